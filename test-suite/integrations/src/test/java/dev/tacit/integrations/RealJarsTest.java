package dev.tacit.integrations;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tacit.testing.ChildJvm;
import dev.tacit.testing.ChildProcess.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.analysis.Analyzer;
import org.objectweb.asm.tree.analysis.BasicVerifier;

class RealJarsTest {
  private static final Pattern REFLECTIVE_CALL =
      Pattern.compile(
          "java/lang/reflect/Field\\.(get|set(?!Accessible).*)"
              + "|java/lang/Class\\.getDeclared(Constructors|Fields)"
              + "|java/lang/invoke/MethodHandles\\$Lookup\\.(find|unreflect)(Getter|Setter|VarHandle)"
              + "|sun/misc/Unsafe\\.objectFieldOffset");

  /** Loads and links, and so verifies, every class of some jars. Prints those that it could not. */
  static final class LinkAll {
    public static void main(String[] jars) throws IOException {
      for (String jar : jars) {
        for (String name : classesIn(Path.of(jar))) {
          try {
            // Listing a class's fields makes the JVM link it.
            var unused =
                Class.forName(name.replace('/', '.'), false, LinkAll.class.getClassLoader())
                    .getDeclaredFields();
          } catch (NoClassDefFoundError | ClassNotFoundException needsAnOptionalLibrary) {
            System.out.println(name);
          }
        }
      }
    }

    static List<String> classesIn(Path jar) throws IOException {
      try (JarFile file = new JarFile(jar.toFile())) {
        return Collections.list(file.entries()).stream()
            .map(JarEntry::getName)
            .filter(name -> name.endsWith(".class") && !name.contains("-"))
            .map(name -> name.substring(0, name.length() - ".class".length()))
            .toList();
      }
    }
  }

  @Test
  void onlyReflectiveClassesChangeAndEachStillVerifies(@TempDir Path dump) throws Exception {
    List<Path> jars =
        Jars.matching(
            "spring-(core|beans|context|aop|expression|web|webmvc|jdbc|boot)-\\d"
                + "|jackson-(core|databind)|guava|kotlin-stdlib|gson");

    // Naming the packages turns off the shortcut for well-known libraries.
    Result linking =
        ChildJvm.of(LinkAll.class, jars.stream().map(Path::toString).toArray(String[]::new))
            .agentOptions("packages=org:com:kotlin:tools,dump=" + dump)
            .run()
            .assertSuccess();

    assertThat(linking.stderr()).isEmpty();
    Set<String> unlinked = Set.copyOf(linking.lines());
    List<String> all = new ArrayList<>();
    List<String> changed = new ArrayList<>();
    List<String> reflective = new ArrayList<>();
    for (Path jar : jars) {
      try (JarFile file = new JarFile(jar.toFile())) {
        for (String name : LinkAll.classesIn(jar)) {
          all.add(name);
          if (reflects(parse(file.getInputStream(file.getEntry(name + ".class")).readAllBytes()))) {
            reflective.add(name);
          }
          Path rewritten = dump.resolve(name + ".class");
          if (Files.exists(rewritten)) {
            changed.add(name);
            verifyWithoutLoading(parse(Files.readAllBytes(rewritten)));
          }
        }
      }
    }
    System.out.printf(
        "%d classes, %d changed, %d of those not linkable here%n",
        all.size(), changed.size(), changed.stream().filter(unlinked::contains).count());
    assertThat(all).hasSizeGreaterThan(10_000);
    assertThat(unlinked).hasSizeLessThan(all.size() / 8);
    assertThat(changed).hasSizeGreaterThan(30).isEqualTo(reflective);
  }

  private static ClassNode parse(byte[] bytes) {
    ClassNode node = new ClassNode();
    new ClassReader(bytes).accept(node, ClassReader.SKIP_DEBUG);
    return node;
  }

  private static boolean reflects(ClassNode type) {
    for (MethodNode method : type.methods) {
      for (AbstractInsnNode instruction : method.instructions) {
        if (instruction instanceof MethodInsnNode call
            && REFLECTIVE_CALL.matcher(call.owner + "." + call.name).matches()) {
          return true;
        }
      }
    }
    return false;
  }

  /** Also covers the classes that the JVM could not link for want of an optional library. */
  private static void verifyWithoutLoading(ClassNode type) throws Exception {
    for (MethodNode method : type.methods) {
      new Analyzer<>(new BasicVerifier()).analyze(type.name, method);
    }
  }
}

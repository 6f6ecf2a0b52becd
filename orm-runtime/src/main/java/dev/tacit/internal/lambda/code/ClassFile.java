package dev.tacit.internal.lambda.code;

import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.net.URLConnection;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.MethodNode;

/**
 * A class as its compiler wrote it. The loader's resource has none of the calls that agents add
 * while loading, ours included.
 */
final class ClassFile {
  // Kept on the class itself, so that both are collected with their loader.
  private static final ClassValue<ClassFile> FILES =
      new ClassValue<>() {
        @Override
        protected ClassFile computeValue(Class<?> type) {
          return new ClassFile(type);
        }
      };

  private final Class<?> type;
  private final ClassReader reader;
  private final Map<String, MethodCode> methods = new ConcurrentHashMap<>();

  private ClassFile(Class<?> type) {
    this.type = type;
    try {
      this.reader = new ClassReader(read(type));
    } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
      throw new Untranslatable(
          "is in " + type.getName() + ", whose class file cannot be parsed (" + e + ")",
          "Compile it for an older release, or upgrade Tacit.");
    }
  }

  static ClassFile of(Class<?> type) {
    return FILES.get(type);
  }

  MethodCode method(String name, String descriptor) {
    String signature = name.concat(descriptor);
    MethodCode code = methods.get(signature);
    if (code == null) {
      code = parse(signature);
      methods.put(signature, code);
    }
    return code;
  }

  private MethodCode parse(String signature) {
    Finder finder = new Finder(signature);
    reader.accept(finder, ClassReader.SKIP_FRAMES);
    if (finder.found == null || !matchesLoadedClass(finder.signatures)) {
      throw new Untranslatable(
          "is in " + type.getName() + ", whose class file does not match the class that is running",
          "Restart after recompiling, and keep one copy of that class on the class path.");
    }
    return new MethodCode(type, finder.source, finder.found);
  }

  // Agents add methods, but they remove none and add no lambdas.
  private boolean matchesLoadedClass(Set<String> inFile) {
    Set<String> missing = new HashSet<>(inFile);
    for (Method method : Members.declaredMethods(type)) {
      String signature = method.getName().concat(Type.getMethodDescriptor(method));
      if (!missing.remove(signature) && signature.startsWith("lambda$")) {
        return false;
      }
    }
    return missing.isEmpty() && reader.getClassName().equals(Type.getInternalName(type));
  }

  private static byte[] read(Class<?> type) {
    String problem = "its class loader does not offer the class file as a resource";
    try (InputStream in = open(type, Type.getInternalName(type).concat(".class"))) {
      if (in != null) {
        return in.readAllBytes();
      }
    } catch (IOException e) {
      problem = e.toString();
    }
    throw new Untranslatable(
        "is in " + type.getName() + ", whose code cannot be read: " + problem,
        "Move the code to a class that is loaded from a class file, or use where(path, value).");
  }

  private static @Nullable InputStream open(Class<?> type, String resource) throws IOException {
    // A loader that prefers its own classes may still hand out its parent's resources first.
    if (type.getClassLoader() instanceof URLClassLoader loader
        && loader.getParent() != null
        && loader.getParent().getResource(resource) != null) {
      URL own = loader.findResource(resource);
      if (own != null) {
        URLConnection connection = own.openConnection();
        connection.setUseCaches(false);
        return connection.getInputStream();
      }
    }
    return type.getResourceAsStream("/".concat(resource));
  }

  private static final class Finder extends ClassVisitor {
    private final String wanted;
    private final Set<String> signatures = new HashSet<>();
    private @Nullable String source;
    private @Nullable MethodNode found;

    Finder(String wanted) {
      super(Opcodes.ASM9);
      this.wanted = wanted;
    }

    @Override
    public void visitSource(@Nullable String source, @Nullable String debug) {
      this.source = source;
    }

    @Override
    public @Nullable MethodVisitor visitMethod(
        int access, String name, String descriptor, String generic, String[] exceptions) {
      String signature = name.concat(descriptor);
      if (name.charAt(0) != '<') {
        signatures.add(signature);
      }
      if (!signature.equals(wanted)) {
        return null;
      }
      found = new MethodNode(Opcodes.ASM9, access, name, descriptor, null, null);
      return found;
    }
  }
}

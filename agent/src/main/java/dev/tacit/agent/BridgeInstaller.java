package dev.tacit.agent;

import java.lang.instrument.Instrumentation;
import java.lang.invoke.MethodHandles;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.commons.ClassRemapper;
import org.objectweb.asm.commons.SimpleRemapper;

/**
 * Defines a copy of the {@link Bridge} in {@code java.lang}, the one place that every class loader
 * and module can see. Extending the boot class path would do too, but it makes the JVM print a
 * warning and give up class data sharing.
 */
final class BridgeInstaller {
  private static final String ORIGINAL = "dev/tacit/agent/Bridge";
  private static final String COPY = "java/lang/$TacitBridge";

  private final @Nullable Instrumentation instrumentation;
  private volatile boolean installed;

  /** Without instrumentation, rewritten code calls the original, in the agent's own loader. */
  BridgeInstaller(@Nullable Instrumentation instrumentation) {
    this.instrumentation = instrumentation;
  }

  /** Returns the name for rewritten code to call. Many programs never need the bridge. */
  String install() {
    if (instrumentation == null) {
      return ORIGINAL;
    }
    // No lock, since callers hold class loading locks. Losing the race is harmless.
    if (!installed) {
      try {
        define(instrumentation);
      } catch (ReflectiveOperationException | LinkageError failure) {
        try {
          Class.forName(COPY.replace('/', '.'), false, null);
        } catch (ClassNotFoundException e) {
          throw new CannotRewriteException("the reflection hooks cannot be installed: " + failure);
        }
      }
      installed = true;
    }
    return COPY;
  }

  private static void define(Instrumentation instrumentation) throws ReflectiveOperationException {
    ClassWriter copy = new ClassWriter(0);
    new ClassReader(ownClassFile(ORIGINAL))
        .accept(new ClassRemapper(copy, new SimpleRemapper(Opcodes.ASM9, ORIGINAL, COPY)), 0);
    // Opening java.lang to the agent's module would open it to the whole class path.
    Class<?> definer =
        new PrivateLoader().define(ownClassFile("dev/tacit/agent/BridgeInstaller$Definer"));
    instrumentation.redefineModule(
        Object.class.getModule(),
        Set.of(),
        Map.of(),
        Map.of("java.lang", Set.of(definer.getModule())),
        Set.of(),
        Map.of());
    ((MethodHandles.Lookup) definer.getMethod("inJavaLang").invoke(null))
        .defineClass(copy.toByteArray());
  }

  private static byte[] ownClassFile(String name) {
    return Objects.requireNonNull(
        ClassFiles.find(BridgeInstaller.class.getClassLoader(), name), name);
  }

  private static final class PrivateLoader extends ClassLoader {
    PrivateLoader() {
      super(null);
    }

    Class<?> define(byte[] bytes) {
      return defineClass(null, bytes, 0, bytes.length);
    }
  }

  /** Runs in a module of its own, the only one to which {@code java.lang} is opened. */
  public static final class Definer {
    private Definer() {}

    /** Returns the right to define classes in {@code java.lang}. */
    public static MethodHandles.Lookup inJavaLang() throws IllegalAccessException {
      return MethodHandles.privateLookupIn(Object.class, MethodHandles.lookup());
    }
  }
}

package dev.tacit.agent;

import java.io.IOException;
import java.lang.instrument.ClassFileTransformer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.ProtectionDomain;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;

/** Hands each class that loads to the {@link Weaver}, and lets no failure pass in silence. */
final class Transformer implements ClassFileTransformer {
  private final ClassLoader platform = ClassLoader.getPlatformClassLoader();
  private final Weaver weaver;
  private final AgentOptions options;
  private final Failures failures;

  Transformer(Weaver weaver, AgentOptions options, Failures failures) {
    this.weaver = weaver;
    this.options = options;
    this.failures = failures;
  }

  @Override
  @SuppressWarnings("ReferenceEquality")
  public byte @Nullable [] transform(
      @Nullable ClassLoader loader,
      @Nullable String name,
      @Nullable Class<?> redefined,
      @Nullable ProtectionDomain domain,
      byte[] bytes) {
    if (loader == null
        || loader == platform
        || (name != null
            && (name.startsWith("dev/tacit/agent/") || options.scope().ignores(name)))) {
      return null;
    }
    try {
      Weaver.Result result = weaver.rewrite(loader, bytes, redefined);
      if (result == null) {
        return null;
      }
      show(result);
      return result.bytes();
    } catch (Throwable failure) {
      String message = describe(name, bytes, failure);
      return failures.add(message) ? null : unloadable(name, message);
    }
  }

  private void show(Weaver.Result result) {
    if (options.verbose()) {
      System.err.println(
          "[tacit] Rewrote " + result.name().replace('/', '.') + ": " + result.summary());
    }
    Path directory = options.dumpDirectory();
    if (directory != null) {
      try {
        Path file = directory.resolve(result.name() + ".class");
        Files.createDirectories(file.getParent());
        Files.write(file, result.bytes());
      } catch (IOException | RuntimeException e) {
        System.err.println("[tacit] Cannot dump " + result.name() + " to " + directory + ": " + e);
      }
    }
  }

  private static String describe(@Nullable String name, byte[] bytes, Throwable failure) {
    int version = ClassFiles.majorVersion(bytes);
    return "The Tacit agent could not rewrite "
        + (name == null ? "a class defined without a name" : name.replace('/', '.'))
        + ", so its changes would go unseen: "
        + (failure instanceof CannotRewriteException ? failure.getMessage() : failure.toString())
        + (version > ClassFiles.NEWEST_KNOWN
            ? ". Its class file has version "
                + version
                + " (Java "
                + (version - 44)
                + "), which is newer than this agent: upgrade Tacit, or compile with --release "
                + (ClassFiles.NEWEST_KNOWN - 44)
            : "")
        + ". See docs/troubleshooting.md#a-class-could-not-be-rewritten";
  }

  /**
   * Makes a class file that the JVM rejects with an error that quotes the message. A transformer
   * has no other way to stop a class: its exceptions are dropped, and the class loads unchanged.
   */
  private static byte[] unloadable(@Nullable String name, String message) {
    ClassWriter writer = new ClassWriter(0);
    String illegalSuperclass = message.substring(0, Math.min(message.length(), 2000));
    writer.visit(
        Opcodes.V17, Opcodes.ACC_SUPER, name == null ? "?" : name, null, illegalSuperclass, null);
    return writer.toByteArray();
  }
}

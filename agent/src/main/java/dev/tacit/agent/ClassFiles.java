package dev.tacit.agent;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;

/** Reads class files as bytes. */
final class ClassFiles {
  static final int NEWEST_KNOWN = Opcodes.V25;

  private ClassFiles() {}

  /**
   * Finds a class file among a loader's resources. {@code Class.forName} would load the class in
   * the middle of a transform, and it would miss its own.
   */
  static byte @Nullable [] find(ClassLoader loader, String name) {
    try (InputStream in = open(loader, name.concat(".class"))) {
      return in == null ? null : in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot read the class file of " + name, e);
    }
  }

  @SuppressWarnings("ReferenceEquality")
  private static @Nullable InputStream open(ClassLoader loader, String resource)
      throws IOException {
    if (loader.getParent() == ClassLoader.getPlatformClassLoader()
        && loader.getClass().getClassLoader() == null) {
      // Asking the loader would first search every module of the JDK.
      InputStream own = loader.getUnnamedModule().getResourceAsStream(resource);
      if (own != null) {
        return own;
      }
    }
    return loader.getResourceAsStream(resource);
  }

  /**
   * Opens a class file of any version. ASM refuses a newer one outright, though the format rarely
   * changes, and what it really cannot read still makes it throw.
   */
  static ClassReader reader(byte[] bytes) {
    if (majorVersion(bytes) <= NEWEST_KNOWN) {
      return new ClassReader(bytes);
    }
    byte[] older = bytes.clone();
    older[4] = 0;
    older[5] = 0;
    older[6] = 0;
    older[7] = (byte) NEWEST_KNOWN;
    return new ClassReader(older);
  }

  /** Undoes what {@link #reader} did to the version. */
  static byte[] withVersionOf(byte[] original, byte[] rewritten) {
    System.arraycopy(original, 4, rewritten, 4, 4);
    return rewritten;
  }

  static int majorVersion(byte[] bytes) {
    return bytes.length < 8 ? 0 : ((bytes[6] & 0xFF) << 8) | (bytes[7] & 0xFF);
  }
}

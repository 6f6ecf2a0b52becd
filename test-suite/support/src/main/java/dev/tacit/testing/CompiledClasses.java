package dev.tacit.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;

/** What {@link JavaSources} compiled. Closing deletes it. */
public final class CompiledClasses implements AutoCloseable {
  private final Path classes;
  private final Path temporary;
  private final URLClassLoader loader;

  CompiledClasses(Path classes, Path temporary) throws IOException {
    this.classes = classes;
    this.temporary = temporary;
    loader =
        new URLClassLoader(
            new URL[] {classes.toUri().toURL()}, CompiledClasses.class.getClassLoader());
  }

  /** The class path entry that holds the classes. */
  public Path directory() {
    return classes;
  }

  /** A loader of these classes, whose parent is the tests' loader. */
  public ClassLoader loader() {
    return loader;
  }

  public Class<?> load(String binaryName) {
    return load(binaryName, Object.class);
  }

  public <T> Class<? extends T> load(String binaryName, Class<T> supertype) {
    try {
      return loader.loadClass(binaryName).asSubclass(supertype);
    } catch (ClassNotFoundException e) {
      throw new AssertionError("No class " + binaryName + " was compiled", e);
    }
  }

  @Override
  public void close() {
    try {
      loader.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    TempFiles.delete(temporary);
  }
}

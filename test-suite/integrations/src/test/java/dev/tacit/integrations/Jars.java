package dev.tacit.integrations;

import dev.tacit.Orm;
import dev.tacit.testing.ChildJvm;
import dev.tacit.testing.Project;
import java.io.File;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Picks entries from the tests' class path, so that a child JVM has only what its case needs. */
final class Jars {
  private Jars() {}

  /** The jars whose names start with a match of the pattern. */
  static List<Path> matching(String pattern) {
    List<Path> found =
        Project.testClassPath().stream()
            .filter(entry -> entry.getFileName().toString().matches("(" + pattern + ").*\\.jar"))
            .toList();
    if (found.isEmpty()) {
      throw new AssertionError("No jar on the class path matches " + pattern);
    }
    return found;
  }

  static Path of(Class<?> type) {
    try {
      return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new AssertionError(e);
    }
  }

  /** Tacit's runtime with its dependencies, and then the given entries. */
  static List<Path> runtimeAnd(Path... more) {
    List<Path> entries = new ArrayList<>(List.of(of(Orm.class)));
    entries.addAll(
        matching("HikariCP|slf4j-api|gson|asm-\\d|asm-tree|postgresql-|sqlite-jdbc|jspecify"));
    entries.addAll(List.of(more));
    return entries;
  }

  /** A JVM with the runtime and the tests' own classes, and no framework. */
  static ChildJvm program(Class<?> main, String... arguments) {
    return ChildJvm.of(main, arguments).classPath(runtimeAnd(of(main)));
  }

  static String joined(List<Path> entries) {
    return entries.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator));
  }
}

package dev.tacit.testing;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Where the build keeps what tests need. */
public final class Project {
  private Project() {}

  /** The top directory of the checkout. */
  public static Path root() {
    return existing("tacit.root");
  }

  public static Path agentJar() {
    return existing("tacit.agent.jar");
  }

  /** The class path of the running tests, which does not hold the agent. */
  public static List<Path> testClassPath() {
    return Pattern.compile(File.pathSeparator)
        .splitAsStream(System.getProperty("java.class.path"))
        .map(Path::of)
        .filter(Files::exists)
        .toList();
  }

  static String joined(List<Path> paths) {
    return paths.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator));
  }

  private static Path existing(String property) {
    String path = System.getProperty(property, "");
    if (path.isEmpty() || !Files.exists(Path.of(path))) {
      throw new IllegalStateException(
          "Nothing is at " + property + "='" + path + "'. Run the tests with mvn verify.");
    }
    return Path.of(path);
  }
}

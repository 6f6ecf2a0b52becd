package dev.tacit.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.opentest4j.TestAbortedException;

/** An installed JDK. */
public record Jdk(Path home, int version) {
  private static final Pattern VERSION = Pattern.compile("(?m)^JAVA_VERSION=\"(\\d+)");

  /** The JDK that runs the tests. */
  public static Jdk current() {
    return new Jdk(Path.of(System.getProperty("java.home")), Runtime.version().feature());
  }

  /**
   * Looks at the current JDK, at {@code JAVA_HOME_<version>}, and at the current JDK's neighbours.
   */
  public static Optional<Jdk> find(int version) {
    List<Path> homes = new ArrayList<>(List.of(current().home));
    String named = System.getenv("JAVA_HOME_" + version);
    if (named != null) {
      homes.add(Path.of(named));
    }
    try (Stream<Path> neighbours = Files.list(current().home.resolve(".."))) {
      neighbours.map(Path::normalize).sorted().forEach(homes::add);
      for (Path home : homes) {
        if (versionAt(home) == version) {
          return Optional.of(new Jdk(home, version));
        }
      }
      return Optional.empty();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** As {@link #find}, but skips the calling test if there is no such JDK. */
  public static Jdk orSkip(int version) {
    return find(version)
        .orElseThrow(
            () -> new TestAbortedException("No JDK " + version + ": set JAVA_HOME_" + version));
  }

  /** The path of a tool such as {@code java} or {@code javac}. */
  public Path tool(String name) {
    return home.resolve("bin").resolve(name);
  }

  private static int versionAt(Path home) throws IOException {
    Path release = home.resolve("release");
    if (!Files.isRegularFile(release)) {
      return 0;
    }
    Matcher found = VERSION.matcher(Files.readString(release));
    return found.find() ? Integer.parseInt(found.group(1)) : 0;
  }
}

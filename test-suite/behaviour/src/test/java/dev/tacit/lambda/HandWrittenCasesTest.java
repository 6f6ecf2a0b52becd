package dev.tacit.lambda;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tacit.lambda.cases.Main;
import dev.tacit.testing.ChildJvm;
import dev.tacit.testing.CompiledClasses;
import dev.tacit.testing.DatabaseKind;
import dev.tacit.testing.JavaSources;
import dev.tacit.testing.Jdk;
import dev.tacit.testing.OnBothDatabases;
import dev.tacit.testing.Project;
import dev.tacit.testing.TestDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.jdt.internal.compiler.tool.EclipseCompiler;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The cases of the {@code cases} package, as each compiler and launcher builds them. */
class HandWrittenCasesTest {
  private static final int AT_LEAST = 450;
  private static final Pattern HEADER = Pattern.compile("(?m)^(package|import) .*\\R");

  private static final String JAVA_25_CASES =
      """
      package dev.tacit.lambda.cases;

      import dev.tacit.lambda.cases.Town.*;

      class Java25Cases {
        static void main(String[] urls) {
          for (String url : urls) {
            System.out.println(Main.run(url, o -> { patterns(o); Main.allCases(o); }));
          }
        }

        static void patterns(Oracle o) {
          o.filters(p -> switch (p.favourite) {
            case null -> p.active;
            case Puppy _ -> true;
            case Dog dog when dog.tricks > 1 -> true;
            case Cat cat when cat.lives > 3 && p.age > 0 -> cat.legs > 0;
            default -> false;
          });
          o.filters(p -> switch (p.favourite) { case Dog _ -> false; case Pet pet -> pet.legs > 1; });
          o.filters(p -> switch (p.wanted) {
            case null -> true;
            case ADMIN -> false;
            case Role role when role.level > p.age -> true;
            default -> false;
          });
          o.filters(p -> switch (p.nick) {
            case null -> p.active;
            case "Ada", "Bo" -> true;
            case String nick when nick.length() > 4 -> true;
            default -> false;
          });
          o.filters(p -> p.address instanceof Address(String city, _, int floor)
              && floor > 0 && city.equals("Oslo"));
          o.filters(p -> switch (p.extras.get("x")) {
            case String text -> text.isEmpty();
            case Long number -> number > 3;
            case null, default -> false;
          });
          o.filters(p -> p.tags.getFirst().equals("red"));
          o.filters(p -> p.tags.getLast().equals("red"));
        }
      }
      """;

  @OnBothDatabases
  void passAsTheBuildCompiledThem(TestDatabase db) {
    assertThat(Main.run(db.url(), Main::allCases)).isGreaterThan(AT_LEAST);
  }

  @Test
  void passWhenCompiledByJavac25() throws IOException {
    Jdk jdk = Jdk.orSkip(25);
    String[] sources =
        Stream.concat(Stream.of(JAVA_25_CASES), sources().stream()).toArray(String[]::new);
    try (CompiledClasses classes = JavaSources.of(sources).jdk(jdk).compile()) {
      passOnEachDatabase(
          ChildJvm.launching("dev.tacit.lambda.cases.Java25Cases")
              .jdk(jdk)
              .prependClassPath(classes.directory()));
    }
  }

  @Test
  void passWhenCompiledByEclipse() throws IOException {
    try (CompiledClasses classes =
        JavaSources.of(sources().toArray(String[]::new))
            .compiler(new EclipseCompiler())
            .options("-g", "-proc:none", "-nowarn", "-source", "17", "-target", "17")
            .compile()) {
      passOnEachDatabase(ChildJvm.of(Main.class).prependClassPath(classes.directory()));
    }
  }

  @Test
  void passUnderTheSourceLauncher(@TempDir Path directory) throws IOException {
    Set<String> imports = new TreeSet<>();
    StringBuilder classes = new StringBuilder();
    for (String source : sources()) {
      HEADER.matcher(source).results().forEach(line -> imports.add(line.group()));
      classes.append(
          HEADER
              .matcher(source)
              .replaceAll("")
              .replaceFirst("(?m)^(public )?final class", "static $0"));
    }
    imports.removeIf(line -> line.startsWith("package"));
    // Nested, the classes get new names, so that none can come from the class path instead.
    String program =
        """
        package launched;
        %s
        class Program {
          public static void main(String[] urls) { Main.main(urls); }
          %s
        }
        """
            .formatted(String.join("", imports), classes)
            .replace(Main.class.getPackageName(), "launched.Program");
    Path file =
        Files.writeString(
            Files.createDirectory(directory.resolve("launched")).resolve("Main.java"), program);

    passOnEachDatabase(ChildJvm.launching(file.toString()));
  }

  private static void passOnEachDatabase(ChildJvm jvm) {
    List<TestDatabase> databases =
        DatabaseKind.enabled().stream().map(DatabaseKind::create).toList();
    try {
      databases.forEach(db -> jvm.args(db.url()));
      assertThat(jvm.run().assertSuccess().lines())
          .hasSameSizeAs(databases)
          .allSatisfy(checks -> assertThat(Integer.parseInt(checks)).isGreaterThan(AT_LEAST));
    } finally {
      databases.forEach(TestDatabase::close);
    }
  }

  private static List<String> sources() throws IOException {
    List<String> sources = new ArrayList<>();
    Path directory =
        Project.root().resolve("test-suite/behaviour/src/test/java/dev/tacit/lambda/cases");
    try (Stream<Path> files = Files.list(directory)) {
      for (Path file : files.sorted().toList()) {
        sources.add(Files.readString(file));
      }
    }
    return sources;
  }
}

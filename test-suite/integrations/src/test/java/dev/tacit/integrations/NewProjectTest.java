package dev.tacit.integrations;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tacit.testing.ChildProcess;
import dev.tacit.testing.Project;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Builds a project outside the checkout from the text of the docs, with the jars built here. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "The documented commands are for a Unix shell")
@Timeout(300)
class NewProjectTest {
  private static final String README_SECTION = "Use it in your project";
  private static final String VISIT_TEST =
      """
      import dev.tacit.Orm;
      import org.junit.jupiter.api.*;

      class VisitTest {
        @Test
        void seesAChange() {
          try (Orm orm = Orm.open("jdbc:sqlite::memory:", Main.Visit.class)) {
            Main.Visit visit = new Main.Visit();
            visit.guest = "Ada";
            orm.flush();
            visit.guest = "Grace";
            Assertions.assertEquals(
                1, orm.find(Main.Visit.class).where(v -> v.guest.equals("Grace")).count());
          }
        }
      }
      """;
  private static final String JUNIT =
      """
      <dependency><groupId>org.junit.jupiter</groupId><artifactId>junit-jupiter</artifactId>
        <version>%s</version><scope>test</scope></dependency>
      """
          .formatted(Test.class.getPackage().getImplementationVersion());
  private static final String SUREFIRE_WITHOUT_OPTIONS =
      """
      <build><plugins><plugin>
        <artifactId>maven-surefire-plugin</artifactId><version>3.5.6</version>
      </plugin></plugins></build>
      """;

  @TempDir Path repository;
  @TempDir Path project;
  private String pom;

  @BeforeEach
  void followTheReadme() throws IOException {
    installIntoAPrivateRepository();
    pom = blocks("README.md", README_SECTION, "xml").get(0);
    write("pom.xml", pom);
    write("src/main/java/Main.java", blocks("README.md", README_SECTION, "java").get(0));
  }

  /** JUnit would warn of each link that it has to delete itself. */
  @AfterEach
  void unlinkTheBuildsRepository() throws IOException {
    try (Stream<Path> entries = Files.walk(repository, 2)) {
      for (Path link : entries.filter(Files::isSymbolicLink).toList()) {
        Files.delete(link);
      }
    }
  }

  @Test
  void theReadmesProjectStoresAndReadsData() throws IOException {
    String commands = blocks("README.md", README_SECTION, "sh").get(1);
    String onceMore = commands.substring(commands.indexOf("java "));

    assertThat(run(commands + onceMore)).containsSubsequence("Visits: 1", "Visits: 2");
  }

  @Test
  void aTestNeedsOneDependencyAndNoJvmOption() throws IOException {
    assertTestPasses(blocks("docs/setup.md", "Tests", "xml").get(0), SUREFIRE_WITHOUT_OPTIONS);
  }

  @Test
  void orElseTheDocumentedFlag() throws IOException {
    assertTestPasses("", blocks("docs/setup.md", "Tests", "xml").get(1));
  }

  private void assertTestPasses(String dependency, String build) throws IOException {
    write("src/test/java/VisitTest.java", VISIT_TEST);
    write(
        "pom.xml", pom.replace("</dependencies>", JUNIT + dependency + "</dependencies>" + build));

    assertThat(run("mvn -B test")).contains("Tests run: 1, Failures: 0, Errors: 0, Skipped: 0");
  }

  private static List<String> blocks(String page, String heading, String language)
      throws IOException {
    String text = Files.readString(Project.root().resolve(page));
    assertThat(text).contains("\n## " + heading + "\n");
    String section = text.split("\n## " + heading + "\n", 2)[1].split("\n## ", 2)[0];
    return Pattern.compile("(?s)```" + language + "\n(.*?)```")
        .matcher(section)
        .results()
        .map(block -> block.group(1))
        .toList();
  }

  private void write(String name, String text) throws IOException {
    Files.createDirectories(project.resolve(name).getParent());
    Files.writeString(project.resolve(name), text);
  }

  private String run(String commands) {
    ProcessBuilder shell = new ProcessBuilder("sh", "-ec", commands).directory(project.toFile());
    Map<String, String> environment = shell.environment();
    String javaHome = System.getProperty("java.home");
    environment.put("JAVA_HOME", javaHome);
    environment.put(
        "PATH",
        String.join(
            File.pathSeparator,
            javaHome + "/bin",
            System.getProperty("maven.home") + "/bin",
            environment.get("PATH")));
    environment.merge(
        "MAVEN_OPTS",
        "-XX:TieredStopAtLevel=1 -Dmaven.repo.local=" + repository,
        (theirs, ours) -> theirs + " " + ours);
    environment.remove("MAVEN_PROJECTBASEDIR");
    try (ChildProcess child = ChildProcess.start(shell)) {
      return child.awaitExit(Duration.ofMinutes(4)).assertSuccess().stdout();
    }
  }

  /** Links in the build's own repository, but for Tacit, which must not be installed there. */
  private void installIntoAPrivateRepository() throws IOException {
    Path shared =
        Path.of(
            System.getProperty(
                "tacit.repository", System.getProperty("user.home") + "/.m2/repository"));
    linkAllBut("dev", shared, repository);
    linkAllBut("tacit", shared.resolve("dev"), Files.createDirectory(repository.resolve("dev")));

    String version =
        Pattern.compile("<version>(.*?)<").matcher(pomOf(".")).results().toList().get(0).group(1);
    install(".", "tacit-parent", version, null);
    install("agent", "tacit-agent", version, "tacit-agent.jar");
    install("agent/junit", "tacit-junit", version, "tacit-junit-" + version + ".jar");
    install("orm-runtime", "tacit-runtime", version, "tacit-runtime-" + version + ".jar");
  }

  private static String pomOf(String module) throws IOException {
    return Files.readString(Project.root().resolve(module).resolve("pom.xml"));
  }

  private void install(String module, String artifact, String version, String jar)
      throws IOException {
    Path directory =
        Files.createDirectories(repository.resolve("dev/tacit/" + artifact + "/" + version));
    Files.writeString(directory.resolve(artifact + "-" + version + ".pom"), pomOf(module));
    if (jar != null) {
      Files.copy(
          Project.root().resolve(module).resolve("target").resolve(jar),
          directory.resolve(artifact + "-" + version + ".jar"));
    }
  }

  private static void linkAllBut(String name, Path from, Path to) throws IOException {
    if (!Files.isDirectory(from)) {
      return;
    }
    try (Stream<Path> entries = Files.list(from)) {
      for (Path entry : entries.filter(entry -> !entry.endsWith(name)).toList()) {
        Files.createSymbolicLink(to.resolve(entry.getFileName()), entry);
      }
    }
  }
}

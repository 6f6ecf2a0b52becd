package dev.tacit.integrations;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tacit.Orm;
import dev.tacit.integrations.diary.Diary;
import dev.tacit.integrations.diary.Note;
import dev.tacit.testing.ChildJvm;
import dev.tacit.testing.ChildProcess.Result;
import dev.tacit.testing.CompiledClasses;
import dev.tacit.testing.JavaSources;
import dev.tacit.testing.Jdk;
import dev.tacit.testing.OnSqlite;
import dev.tacit.testing.Project;
import dev.tacit.testing.TestDatabase;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.jar.JarFile;
import java.util.stream.Collectors;
import org.junit.jupiter.api.io.TempDir;

/** The ways to start the agent, its options, and how each way fails. */
class StartingTest {
  @TempDir Path directory;

  private static ChildJvm diary(TestDatabase db) {
    return Jars.program(Diary.class, db.url());
  }

  private static Result assertWorks(ChildJvm diary, TestDatabase db) {
    Result result = diary.run().assertSuccess();
    assertThat(result.lines()).containsExactly("1");
    assertThat(db.numbers("select stars from note")).containsExactly(5L);
    return result;
  }

  private static void assertOpenFails(ChildJvm program, TestDatabase db, String... message) {
    Result result = program.run();
    assertThat(result.exitCode()).isEqualTo(1);
    assertThat(result.stderr().substring(result.stderr().indexOf("dev.tacit.MappingException")))
        .contains(message);
    assertThat(db.tableNames()).isEmpty();
  }

  @OnSqlite
  void withoutTheAgentOpenShowsTheFlag(TestDatabase db) {
    assertOpenFails(diary(db).withoutAgent(), db, "-javaagent:");
    assertOpenFails(
        diary(db).withoutAgent().prependClassPath(Project.agentJar()),
        db,
        "-javaagent:" + Project.agentJar());
  }

  @OnSqlite
  void givingTheAgentTwiceIsHarmless(TestDatabase db) {
    ChildJvm twice = diary(db).jvmArgs("-javaagent:" + Project.agentJar());

    assertThat(assertWorks(twice, db).stderr()).isEmpty();
  }

  @OnSqlite
  void theDocumentedCommandPrintsNoWarningOnJdk25(TestDatabase db) {
    ChildJvm documented =
        diary(db)
            .jdk(Jdk.orSkip(25))
            .withoutDefaultOptions()
            .jvmArgs("--enable-native-access=ALL-UNNAMED");

    assertThat(assertWorks(documented, db).stderr()).isEmpty();
  }

  @OnSqlite
  void anAgentOfAnotherVersionIsRefused(TestDatabase db) throws Exception {
    Path other = Files.copy(Project.agentJar(), directory.resolve("other.jar"));
    String version;
    try (JarFile jar = new JarFile(other.toFile())) {
      version = jar.getManifest().getMainAttributes().getValue("Implementation-Version");
    }
    String otherVersion = version.replaceAll("\\d", "9");
    try (FileSystem jar = FileSystems.newFileSystem(other)) {
      Path main = jar.getPath("dev/tacit/agent/TacitAgent.class");
      String bytes = Files.readString(main, ISO_8859_1);
      assertThat(bytes.contains(version)).as("TacitAgent.VERSION is " + version).isTrue();
      Files.writeString(main, bytes.replace(version, otherVersion), ISO_8859_1);
    }

    assertOpenFails(
        diary(db).withoutAgent().jvmArgs("-javaagent:" + other),
        db,
        "agent is version " + otherVersion,
        "runtime is version " + version);
  }

  @OnSqlite
  void anExecutableJarCanStartTheAgentItself(TestDatabase db) throws Exception {
    String libraries =
        Jars.runtimeAnd().stream().map(p -> p.toUri().toString()).collect(Collectors.joining(" "));
    Map<String, String> manifest =
        Map.of(
            "Main-Class",
            Diary.class.getName(),
            "Launcher-Agent-Class",
            "dev.tacit.agent.TacitAgent",
            "Class-Path",
            libraries);
    Path jar =
        JarBuilder.write(
            directory.resolve("diary.jar"),
            manifest,
            List.of(Project.agentJar(), Jars.of(Diary.class)),
            "dev/");
    ChildJvm plain = ChildJvm.launching("-jar", jar.toString(), db.url()).classPath(List.of());

    assertThat(assertWorks(plain.withoutAgent(), db).stderr()).isEmpty();
  }

  @OnSqlite
  void optionsLimitListAndDumpWhatIsRewritten(TestDatabase db) {
    String options = "packages=dev.tacit.integrations.diary,verbose,dump=" + directory;

    assertThat(assertWorks(diary(db).agentOptions(options), db).stderr())
        .contains("Rewrote " + Note.class.getName() + ": entity")
        .contains("Rewrote " + Diary.class.getName() + ": 1 writes, 0 reads");
    assertThat(directory.resolve("dev/tacit/integrations/diary/Note.class")).isNotEmptyFile();
  }

  @OnSqlite
  void anEntityOutsideThePackagesOrAMistypedOptionStopsOpen(TestDatabase db) {
    assertOpenFails(diary(db).agentOptions("packages=other"), db, "Note", "'packages'");
    assertOpenFails(diary(db).agentOptions("verbos"), db, "'verbos'");
  }

  /** Loads the class Huge, before or after it opens an Orm. */
  static final class LoadHuge {
    public static void main(String[] args) throws Exception {
      if (args[1].equals("before")) {
        Class.forName("Huge");
      }
      try (Orm orm = Orm.open(args[0], Note.class)) {
        Class.forName("Huge");
      }
    }
  }

  @OnSqlite
  void aClassThatCannotBeRewrittenStopsOpenOrElseItself(TestDatabase db) {
    // The method just fits the JVM's limit of 64 KB, until its reads are hooked.
    String huge =
        "class Huge extends dev.tacit.Entity { Huge next; Object walk(Huge h) { %s return h; } }"
            .formatted("h = h.next;".repeat(12_000));
    try (CompiledClasses classes = JavaSources.of(huge).compile()) {
      assertOpenFails(
          Jars.program(LoadHuge.class, db.url(), "before").prependClassPath(classes.directory()),
          db,
          "could not rewrite Huge",
          "Huge.walk");

      Result after =
          Jars.program(LoadHuge.class, db.url(), "after")
              .prependClassPath(classes.directory())
              .run();
      assertThat(after.stderr()).containsPattern("ClassFormatError.*could not rewrite Huge");
      assertThat(after.exitCode()).isEqualTo(1);
    }
  }
}

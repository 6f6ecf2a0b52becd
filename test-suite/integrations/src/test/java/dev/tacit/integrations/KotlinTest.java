package dev.tacit.integrations;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tacit.testing.ChildJvm;
import dev.tacit.testing.OnBothDatabases;
import dev.tacit.testing.TestDatabase;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;

class KotlinTest {
  @TempDir static Path classes;

  private static List<Path> classPath() {
    return Jars.runtimeAnd(Jars.matching("kotlin-stdlib").get(0), classes);
  }

  @BeforeAll
  static void compile() throws Exception {
    Path source = Path.of(KotlinTest.class.getResource("/kotlin/Club.kt").toURI());
    ChildJvm.launching("org.jetbrains.kotlin.cli.jvm.K2JVMCompiler")
        .args("-no-stdlib", "-no-reflect", "-jvm-target", "17", "-d", classes.toString())
        .args("-cp", Jars.joined(classPath()), source.toString())
        .classPath(Jars.matching("kotlin|annotations-"))
        .withoutAgent()
        .run()
        .assertSuccess();
  }

  @OnBothDatabases
  void nullableTypesLateinitDataClassesAndLambdasWork(TestDatabase db) {
    List<String> lines =
        ChildJvm.launching("ClubKt", db.url()).classPath(classPath()).run().assertSuccess().lines();

    assertThat(lines)
        .filteredOn(line -> line.contains(" refused: "))
        .satisfiesExactly(
            any -> assertThat(any).contains("any refused", "Club.kt:", "stream()"),
            regex -> assertThat(regex).contains("Regex.matches", "Club.kt:", "Where.sql"),
            missing -> assertThat(missing).contains("Member.name", "required"));
    assertThat(lines)
        .filteredOn(line -> !line.contains(" refused: "))
        .containsExactly(
            "loaded: #1 null [Badge(label=first, level=1)] Address(city=London, tags=[])",
            "equals: 1",
            "path: 1",
            "nullable: 1",
            "lateinit: 1",
            "stream: 1",
            "number: 1");
    assertThat(db.texts("select name from member")).containsExactlyInAnyOrder("Ada", "#1");
    assertThat(db.text("select address from member where nickname = 'Countess'"))
        .contains("Ockham");
    assertThat(db.count("member___badges_jt")).isEqualTo(2);
  }
}

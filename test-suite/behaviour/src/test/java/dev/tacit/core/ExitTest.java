package dev.tacit.core;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tacit.Entity;
import dev.tacit.Orm;
import dev.tacit.Unique;
import dev.tacit.testing.Await;
import dev.tacit.testing.ChildJvm;
import dev.tacit.testing.ChildProcess;
import dev.tacit.testing.OnBothDatabases;
import dev.tacit.testing.TestDatabase;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.time.Instant;

/** What becomes of queued changes when the JVM ends without {@code close()}. */
class ExitTest {
  static class Note extends Entity {
    @Unique String text;

    Note(String text) {
      this.text = text;
    }
  }

  static class Draft extends Entity {
    String title;
  }

  static final class Program {
    public static void main(String[] args) throws Exception {
      Orm.builder()
          .url(args[0])
          .entities(Note.class, Draft.class)
          .flushDelay(Duration.ofHours(1))
          .open();
      Note note = new Note("queued");
      Instant created = note.updatedAt();
      switch (args[1]) {
        case "exit" -> System.exit(0);
        case "hook" ->
            Runtime.getRuntime()
                .addShutdownHook(new Thread(() -> writeAfterTacitsHook(note, created)));
        case "unsavable" -> {
          new Note("queued");
          new Draft();
          new Draft();
        }
        case "wait" -> {
          System.out.println("ready");
          System.in.read();
        }
        default -> {}
      }
    }

    private static void writeAfterTacitsHook(Note note, Instant created) {
      Await.until(() -> !note.updatedAt().equals(created));
      Await.until(
          () ->
              Thread.getAllStackTraces().keySet().stream()
                  .noneMatch(thread -> thread.getName().equals("tacit-exit")));
      note.text = "changed";
      note.text = "changed again";
      new Note("late");
    }
  }

  private static ChildJvm program(TestDatabase db, String ending) {
    return ChildJvm.of(Program.class, db.url(), ending);
  }

  @OnBothDatabases
  void returningFromMainSaves(TestDatabase db) {
    assertThat(program(db, "return").run().assertSuccess().stderr()).isEmpty();

    assertThat(db.texts("select text from note")).containsExactly("queued");
  }

  @OnBothDatabases
  void systemExitSaves(TestDatabase db) {
    assertThat(program(db, "exit").run().assertSuccess().stderr()).isEmpty();

    assertThat(db.texts("select text from note")).containsExactly("queued");
  }

  @OnBothDatabases
  void sigtermSaves(TestDatabase db) {
    ChildProcess child = program(db, "wait").start();
    child.awaitLine("ready");
    assertThat(db.count("note")).isZero();

    child.terminate();

    assertThat(db.texts("select text from note")).containsExactly("queued");
  }

  @OnBothDatabases
  void changesInAUsersShutdownHookAreSaved(TestDatabase db) {
    assertThat(program(db, "hook").run().assertSuccess().stderr()).isEmpty();

    assertThat(db.texts("select text from note order by text"))
        .containsExactly("changed again", "late");
  }

  @OnBothDatabases
  void whatCannotBeSavedIsCountedAndExplained(TestDatabase db) {
    String stderr = program(db, "unsavable").run().stderr();

    assertThat(stderr).contains("NOT saved", "2 Draft", "1 Note", "Draft.title", "Note.text");
    assertThat(db.count("note")).isOne();
  }

  @OnBothDatabases
  void aLockedDatabaseDelaysTheExitOnlySoLong(TestDatabase db) throws SQLException {
    ChildProcess child = program(db, "wait").jvmArgs("-Dtacit.patience.seconds=3").start();
    child.awaitLine("ready");
    try (Connection other = db.connect();
        Statement statement = other.createStatement()) {
      statement.execute(db.isSqlite() ? "begin immediate" : "begin; lock table note");

      assertThat(child.terminate().stderr()).contains("NOT saved: 1 Note");
    }
  }
}

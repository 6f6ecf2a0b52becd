package dev.tacit.schema;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tacit.Entity;
import dev.tacit.Orm;
import dev.tacit.RenamedFrom;
import dev.tacit.Unique;
import dev.tacit.testing.Await;
import dev.tacit.testing.ChildJvm;
import dev.tacit.testing.ChildProcess;
import dev.tacit.testing.OnBothDatabases;
import dev.tacit.testing.OnPostgres;
import dev.tacit.testing.Statements;
import dev.tacit.testing.TestDatabase;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A change of schema beside other processes, and one that is cut short. */
class StartingTogetherTest {
  static class Item extends Entity {
    @RenamedFrom("name")
    @Nullable String title;

    long size;
    int stock = 5;
    @Unique int worker = -1;
    List<Item> parts = new ArrayList<>();
  }

  /** Opens when told to, and stops for good at a statement that starts with a given text. */
  static class Starter {
    public static void main(String[] args) throws IOException {
      Statements sql = new Statements();
      Consumer<String> stall =
          statement -> {
            if (args.length > 2 && statement.startsWith(args[2])) {
              System.out.println("stalled");
              new CompletableFuture<Void>().join();
            }
          };
      System.out.println("ready");
      System.in.read();
      try (Orm orm =
          Orm.builder().url(args[0]).entities(Item.class).onStatement(sql.andThen(stall)).open()) {
        new Item().worker = Integer.parseInt(args[1]);
      }
      System.out.println(sql.ddl().isEmpty() ? "followed" : "changed");
    }
  }

  private final Version first = Version.item("String name; int size;");

  private static List<String> startThree(TestDatabase db, int firstWorker) {
    List<ChildProcess> children = new ArrayList<>();
    for (int i = 0; i < 3; i++) {
      children.add(ChildJvm.of(Starter.class, db.url(), "" + (firstWorker + i)).start());
    }
    children.forEach(child -> child.awaitLine("ready"));
    children.forEach(child -> child.send(""));
    return children.stream().map(c -> c.awaitExit().assertSuccess().lines().get(1)).toList();
  }

  @OnBothDatabases
  void ofSeveralJvmsOnAnEmptyDatabaseOneCreatesTheSchema(TestDatabase db) {
    assertThat(startThree(db, 1)).containsExactlyInAnyOrder("changed", "followed", "followed");

    assertThat(db.numbers("select worker from item order by 1")).containsExactly(1L, 2L, 3L);
  }

  @OnBothDatabases
  void aKillInTheMiddleLeavesTheOldSchemaWhichOneOfSeveralJvmsThenChanges(TestDatabase db) {
    first.storeItem(db, "name", "pen", "size", 3);
    List<String> before = Contents.of(db);
    // On SQLite, the table is dropped by then and its rows are only in the copy.
    String stallAt = db.isSqlite() ? "insert into \"item\"" : "create index";
    ChildProcess child = ChildJvm.of(Starter.class, db.url(), "1", stallAt).start();
    child.send("");
    child.awaitLine("stalled");

    child.kill();

    assertThat(Contents.of(db)).isEqualTo(before);
    assertThat(startThree(db, 1)).containsExactlyInAnyOrder("changed", "followed", "followed");
    assertThat(db.rows("select title, size, stock from item where worker = -1"))
        .containsExactly(List.of("pen", 3L, 5L));
    assertThat(db.count("item")).isEqualTo(4);
  }

  @OnBothDatabases
  void anUnchangedModelStartsWhileAnotherProcessWrites(TestDatabase db) throws SQLException {
    first.storeItem(db, "name", "pen");

    try (Connection other = db.connect();
        Statement statement = other.createStatement()) {
      other.setAutoCommit(false);
      statement.execute("update item set name = 'ink'");
      statement.execute("update tacit_schema set state = state");

      assertThat(first.open(db).values("Item", "name")).containsExactly("pen");
    }
  }

  @OnPostgres
  void aChangeThatWaitsForATableLetsQueriesThroughAndTriesAgain(TestDatabase db) throws Exception {
    first.storeItem(db, "name", "pen");
    Version next = first.with("int size", "long size");
    CompletableFuture<App> opening;

    try (Connection other = db.connect();
        Statement statement = other.createStatement()) {
      other.setAutoCommit(false);
      statement.execute("update item set size = 7");
      opening = CompletableFuture.supplyAsync(() -> next.open(db));
      Await.until(() -> db.number("select count(*) from pg_locks where not granted") > 0);

      assertThat(db.number("select size from item")).isZero();
      other.commit();
    }

    assertThat(opening.get().values("Item", "size")).containsExactly(7L);
  }
}

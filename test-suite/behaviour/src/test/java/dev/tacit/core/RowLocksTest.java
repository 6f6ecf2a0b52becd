package dev.tacit.core;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tacit.Entity;
import dev.tacit.Orm;
import dev.tacit.OrmException;
import dev.tacit.Unique;
import dev.tacit.testing.OnPostgres;
import dev.tacit.testing.Statements;
import dev.tacit.testing.TestDatabase;
import dev.tacit.testing.Threads;
import java.sql.Connection;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;

/** Changes outside a transaction that meet another's locks wait, and hold up nothing else. */
class RowLocksTest {
  static class Shelf extends Entity {
    @Unique String label;
    int load;

    Shelf(String label) {
      this.label = label;
    }
  }

  static class Box extends Entity {
    final Shelf shelf;

    Box(Shelf shelf) {
      this.shelf = shelf;
    }
  }

  static class Visit extends Entity {}

  private final List<OrmException> errors = new CopyOnWriteArrayList<>();
  private final Statements sql = new Statements();
  private Orm orm;

  @BeforeEach
  void open(TestDatabase db) {
    orm =
        db.closeAfterTest(
            Orm.builder()
                .url(db.url())
                .entities(Box.class, Visit.class)
                .flushDelay(Duration.ofHours(1))
                .onStatement(sql)
                .onError(errors::add)
                .open());
  }

  /** Makes the changes under another connection's lock, and saves and reads another table. */
  private void whileLocked(TestDatabase db, String lock, Runnable changes) throws Exception {
    try (Connection other = db.connect();
        Statement statement = other.createStatement()) {
      statement.execute("begin; " + lock);
      changes.run();
      for (long visits = 1; visits <= 2; visits++) {
        new Visit();
        assertThat(Threads.start(() -> orm.find(Visit.class).count()).get(15, SECONDS))
            .isEqualTo(visits);
      }
      sql.clear();
    }
    orm.flush();
    assertThat(errors).isEmpty();
  }

  @OnPostgres
  void aNewObjectWaitsWithTheLockedOneThatItRefersTo(TestDatabase db) throws Exception {
    whileLocked(db, "lock table shelf in exclusive mode", () -> new Box(new Shelf("new")));

    assertThat(db.count("box")).isOne();
  }

  @OnPostgres
  void manyLockedRowsAreNotWaitedForOrWrittenOneByOne(TestDatabase db) throws Exception {
    List<Shelf> shelves =
        orm.transaction(() -> IntStream.range(0, 64).mapToObj(i -> new Shelf("s" + i)).toList());

    whileLocked(
        db, "select 1 from shelf for update", () -> shelves.forEach(shelf -> shelf.load = 1));

    assertThat(db.number("select sum(load) from shelf")).isEqualTo(64);
    assertThat(sql.writes()).hasSizeLessThan(30);
  }

  @OnPostgres
  void aValueThatALockedRowGivesUpIsNoDuplicate(TestDatabase db) throws Exception {
    Shelf old = orm.transaction(() -> new Shelf("top"));

    whileLocked(
        db,
        "select 1 from shelf for share",
        () -> {
          old.label = "bottom";
          new Shelf("top");
        });

    assertThat(db.texts("select label from shelf order by label")).containsExactly("bottom", "top");
  }
}

package dev.tacit.types;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tacit.Entity;
import dev.tacit.IdType;
import dev.tacit.Index;
import dev.tacit.Orm;
import dev.tacit.OrmException;
import dev.tacit.testing.OnBothDatabases;
import dev.tacit.testing.TestDatabase;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeEach;

/** Rows that someone adds to Tacit's own tables with plain SQL. */
class HandWrittenRowsTest {
  private static final Instant DUE = Instant.parse("2024-03-01T10:15:00Z");

  static class Task extends Entity {
    @Index Instant due = DUE;
    boolean done = true;
    BigDecimal cost = new BigDecimal("9.5");
    int points;
    Samples.Size size = Samples.Size.SMALL;
    List<Integer> steps = new ArrayList<>();
    @Nullable LocalDate day;
  }

  private Orm orm;

  @BeforeEach
  void open(TestDatabase db) {
    Orm.Builder builder = Orm.builder().url(db.url()).defaultIdType(IdType.BIGINT);
    orm = db.closeAfterTest(builder.entities(Task.class).open());
  }

  private static void insert(TestDatabase db, String due, String done, String cost) {
    db.execute(
        "insert into task (due, done, cost, points, size, steps) values (%s, %s, %s, 1, 'SMALL', '[ 1 ]')"
            .formatted(due, done, cost));
  }

  @OnBothDatabases
  void theyLoadCompareAndUpdateLikeOurOwn(TestDatabase db) {
    new Task();
    orm.flush();
    insert(db, "'2024-03-01T10:15:00Z'", "true", "9.5");
    insert(db, "'2024-03-01 12:15+02:00'", "'true'", "'9.50'");
    insert(db, db.isSqlite() ? "1709288100" : "to_timestamp(1709288100)", "'t'", "'95e-1'");
    new Task();

    List<Task> tasks =
        orm.find(Task.class)
            .where("due", DUE)
            .where("done", true)
            .where("cost", new BigDecimal("9.5"))
            .list();
    orm.transaction(() -> tasks.forEach(task -> task.steps.add(2)));

    assertThat(tasks)
        .hasSize(5)
        .allMatch(t -> t.due.equals(DUE) && t.done && t.updatedAt() != null);
    assertThat(db.number("select count(*) from task where cast(steps ->> 1 as text) = '2'"))
        .isEqualTo(3);
  }

  @OnBothDatabases
  void anEditByHandIsSeenByTheNextQuery(TestDatabase db) {
    Task task = new Task();
    orm.flush();
    db.execute("update task set points = 3, steps = '[4]'");

    orm.find(Task.class).list();

    assertThat(task.points).isEqualTo(3);
    assertThat(task.steps).containsExactly(4);
  }

  @OnBothDatabases
  void anUnreadableValueNamesTableColumnAndKey(TestDatabase db) {
    assertUnreadable(db, "size", "'HUGE'", "'HUGE' is not a constant");
    assertUnreadable(db, "steps", "'{}'", "an array");
    assertUnreadable(db, "steps", "'[\"one\"]'", "$[0]");
    assertUnreadable(db, "steps", "'[1.5]'", "whole number");
    assertUnreadable(db, "steps", "'null'", "null");
    assertUnreadable(db, "cost", "'NaN'", "number");
    if (db.isSqlite()) {
      assertUnreadable(db, "steps", "'[1,'", "not valid JSON");
      assertUnreadable(db, "points", "'many'", "whole number");
      assertUnreadable(db, "points", "3000000000", "range of int");
      assertUnreadable(db, "done", "2", "boolean");
      assertUnreadable(db, "day", "'01/02/2024'", "ambiguous");
      assertUnreadable(db, "day", "''", "ISO");
    }
  }

  private void assertUnreadable(TestDatabase db, String column, String value, String cause) {
    db.execute("delete from task");
    insert(db, "'2024-03-01'", "true", "1");
    db.execute("update task set id = 4711, " + column + " = " + value);

    // A second attempt must not find a half-filled object.
    for (int attempt = 0; attempt < 2; attempt++) {
      assertThatThrownBy(() -> orm.get(Task.class, 4711L))
          .isInstanceOf(OrmException.class)
          .hasMessageContainingAll("task", column, "4711", cause);
    }
  }
}

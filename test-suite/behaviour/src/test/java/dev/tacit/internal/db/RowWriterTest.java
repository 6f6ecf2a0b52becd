package dev.tacit.internal.db;

import static dev.tacit.internal.db.Databases.commit;
import static dev.tacit.internal.db.Databases.failureOf;
import static dev.tacit.internal.db.Databases.logged;
import static dev.tacit.internal.db.Databases.open;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tacit.internal.db.SqlFailure.Kind;
import dev.tacit.testing.OnBothDatabases;
import dev.tacit.testing.OnPostgres;
import dev.tacit.testing.Statements;
import dev.tacit.testing.TestDatabase;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.stream.LongStream;
import org.junit.jupiter.api.BeforeEach;

class RowWriterTest {
  /** One size for each way of writing, on either database. */
  private static final int[] SIZES = {
    1, 5, SqliteRowWriter.ROWS_PER_INSERT * 2 + 3, PostgresRowWriter.FEWEST_FOR_COPY + 1
  };

  private final Statements statements = new Statements();
  private Database database;
  private RowWriter writer;
  private Column id;
  private Column name;
  private Column version;

  @BeforeEach
  void createTable(TestDatabase db) {
    db.execute(
        "create table \"user\" (id bigint primary key, \"from\" text not null unique"
            + (db.isPostgres() ? " deferrable" : "")
            + ", v bigint default 1)");
    database = open(db, statements);
    writer = RowWriter.of(database.dialect());
    id = number("id");
    name = new Column("from", ColumnForm.text(database.dialect()));
    version = number("v");
  }

  @OnPostgres
  void theMeansDependOnTheNumberOfRows(TestDatabase db) {
    for (int size : SIZES) {
      db.execute("delete from \"user\"");
      insert("user", users(size));
      assertThat(db.count("user")).isEqualTo(size);
    }
    assertThat(statements.all())
        .satisfiesExactly(
            sql -> assertThat(sql).contains(" values "),
            sql -> assertThat(sql).contains(" values "),
            sql -> assertThat(sql).contains("unnest"),
            sql -> assertThat(sql).startsWith("copy"));
  }

  @OnBothDatabases
  void aRefusedInsertPointsAtItsRow(TestDatabase db) {
    db.execute("insert into \"user\" values (-1, 'hunter2', 1)");
    for (int size : SIZES) {
      for (int culprit : new int[] {size / 2, size - 1}) {
        List<Object[]> rows = users(size);
        rows.get(culprit)[1] = "hunter2";
        assertBlames(failureOf(() -> insert("user", rows)), Kind.UNIQUE, "from", culprit);
        rows.get(culprit)[1] = null;
        assertBlames(failureOf(() -> insert("user", rows)), Kind.REFUSED, "from", culprit);
        rows.set(culprit, new Object[] {-1L, "fine"});
        assertBlames(failureOf(() -> insert("user", rows)), Kind.UNIQUE, "id", culprit);
      }
    }
    assertThat(db.count("user")).isEqualTo(1);
  }

  @OnBothDatabases
  void ofTwoNewRowsWithOneUniqueValueTheLaterIsBlamed(TestDatabase db) {
    for (int size : new int[] {SIZES[1], SIZES[2], SIZES[3]}) {
      List<Object[]> rows = users(size);
      rows.get(3)[1] = rows.get(1)[1];
      assertBlames(failureOf(() -> insert("user", rows)), Kind.UNIQUE, "from", 3);
    }
  }

  @OnBothDatabases
  void updatesAndDeletesReportTheRowsThatMatchedNothing(TestDatabase db) {
    for (int size : new int[] {5, PostgresWrite.ROWS_PER_ARRAY + 20}) {
      db.execute("delete from \"user\"");
      insert("user", users(size));
      db.execute("update \"user\" set v = 9 where id in (1, ?)", size - 1);
      List<Object[]> updates = rows(size, i -> new Object[] {"new " + i, i, 1L});
      updates.add(3, new Object[] {"second with the same key", 2L, 1L});

      BitSet missed =
          result(c -> writer.update(c, "user", List.of(name), "v", List.of(id, version), updates));

      assertThat(missed.stream()).containsExactly(1, 3, size);
      assertThat(db.number("select count(*) from \"user\" where \"from\" = 'new ' || id and v = 2"))
          .isEqualTo(size - 2);

      db.execute("update \"user\" set v = null where id = 0");
      List<Object[]> deletes = rows(size, i -> new Object[] {i, i == 0 ? null : (Long) 2L});
      assertThat(result(c -> writer.delete(c, "user", List.of(id, version), deletes)).stream())
          .containsExactly(1, size - 1);
      assertThat(db.count("user")).isEqualTo(2);
    }
  }

  @OnBothDatabases
  void aRefusedUpdatePointsAtItsRow(TestDatabase db) {
    insert("user", users(40));
    for (int size : new int[] {4, 20}) {
      List<Object[]> updates = rows(size, i -> new Object[] {i == 2 ? "user 39" : "new " + i, i});
      assertBlames(failureOf(() -> rename("user", updates)), Kind.UNIQUE, "from", 2);
    }
  }

  @OnBothDatabases
  void duplicatesAreSkippedOnRequest(TestDatabase db) {
    db.execute("create table links (id bigint, \"from\" text, primary key (id, \"from\"))");
    for (int size : SIZES) {
      commit(database, c -> writer.insert(c, "links", List.of(id, name), users(size), true));
      assertThat(db.count("links")).isEqualTo(size);
    }
  }

  @OnBothDatabases
  void appendsFollowTheHighestPositionOfEachOwner(TestDatabase db) {
    db.execute("create table list (id bigint, \"from\" text, v bigint, primary key (id, v))");
    for (int size : SIZES) {
      db.execute("delete from list");
      db.execute("insert into list values (0, 'old', 5000)");
      List<Object[]> links = rows(size, i -> new Object[] {i % 2, "link " + i, 100L});
      commit(database, c -> writer.append(c, "list", id, name, version, 10, links));

      for (List<Object> row : db.rows("select \"from\", v from list where \"from\" <> 'old'")) {
        long i = Long.parseLong(row.get(0).toString().substring("link ".length()));
        assertThat(row.get(1)).isEqualTo((i % 2 == 0 ? 5010 : 100) + i / 2 * 10);
      }
      assertThat(db.count("list")).isEqualTo(size + 1);
    }
  }

  @OnBothDatabases
  void rowsCanTradeUniqueValuesButNotDuplicateThem(TestDatabase db) {
    db.execute("create table theirs (id bigint primary key, \"from\" varchar(12) not null unique)");
    for (String table : List.of("user", "theirs")) {
      insert(table, users(3));
      swap(table, "user 1", "user 0");
      assertThat(failureOf(() -> swap(table, "user 0", "user 2")).kind()).isEqualTo(Kind.UNIQUE);
      assertThat(db.texts("select \"from\" from \"" + table + "\" order by id"))
          .containsExactly("user 1", "user 0", "user 2");
    }
  }

  @OnBothDatabases
  void foreignKeysCanBePutOffUntilTheCommit(TestDatabase db) {
    db.execute("create table child (id bigint references \"user\" deferrable, \"from\" text)");
    commit(
        database,
        c -> {
          writer.deferForeignKeys(c);
          writer.insert(c, "child", List.of(id, name), users(1), false);
          writer.lockTable(c, "user");
          writer.insert(c, "user", List.of(id, name), users(1), false);
        });
    assertThat(db.count("child")).isEqualTo(1);
    assertThat(failureOf(() -> insert("child", users(2))).kind()).isEqualTo(Kind.FOREIGN_KEY);
  }

  @OnBothDatabases
  void aViewIsWrittenThrough(TestDatabase db) {
    db.execute("create view people as select id, \"from\" from \"user\"");
    if (db.isSqlite()) {
      db.execute(
          """
          create trigger i instead of insert on people
            begin insert into "user" values (new.id, new."from", 1); end;
          create trigger u instead of update on people
            begin update "user" set "from" = new."from" where id = old.id; end""");
    }
    insert("people", users(SIZES[3]));
    assertThat(rename("people", rows(20, i -> new Object[] {"new " + i, i - 1})).stream())
        .containsExactly(0);
    assertThat(db.count("user")).isEqualTo(SIZES[3]);
  }

  @OnBothDatabases
  void aRowThatATriggerDropsIsRefused(TestDatabase db) {
    db.execute(
        db.isSqlite()
            ? "create trigger d before insert on \"user\" when new.id = 0"
                + " begin select raise(ignore); end"
            : "create function d() returns trigger language plpgsql as 'begin return null; end';"
                + " create trigger d before insert on \"user\" for each row when (new.id = 0)"
                + " execute function d()");
    for (int size : SIZES) {
      assertThat(failureOf(() -> insert("user", users(size)))).hasMessageContaining("dropped");
    }
  }

  @OnPostgres
  void copyIsNotUsedWhereItWouldFailOrSkipARule(TestDatabase db) {
    db.execute(
        """
        create table narrow (id int, "from" text);
        create table secured (id bigint, "from" text);
        alter table secured enable row level security;
        create table ruled (id bigint, "from" text);
        create rule r as on insert to ruled do also insert into "user" values (new.id, new."from")""");
    for (String table : List.of("narrow", "secured", "ruled")) {
      insert(table, users(SIZES[3]));
      assertThat(db.count(table)).isEqualTo(SIZES[3]);
    }
    assertThat(db.count("user")).isEqualTo(SIZES[3]);
    assertThat(statements.all()).noneMatch(sql -> sql.startsWith("copy"));
  }

  private static void assertBlames(SqlFailure failure, Kind kind, String column, int row) {
    assertThat(List.of(failure.kind(), failure.table(), failure.columns(), failure.row()))
        .as(failure.getMessage())
        .containsExactly(kind, "user", List.of(column), row);
    assertThat(logged(failure)).doesNotContain("hunter2");
  }

  private void swap(String table, String first, String second) {
    List<Object[]> updates = List.of(new Object[] {first, 0L}, new Object[] {second, 1L});
    try (SqlConnection c = database.begin(false)) {
      Runnable update = () -> writer.update(c, table, List.of(name), null, List.of(id), updates);
      writer.swapping(c, table, id, List.of(0L, 1L), List.of(name), update);
      c.commit();
    }
  }

  private void insert(String table, List<Object[]> rows) {
    commit(database, c -> writer.insert(c, table, List.of(id, name), rows, false));
  }

  private BitSet rename(String table, List<Object[]> rows) {
    return result(c -> writer.update(c, table, List.of(name), null, List.of(id), rows));
  }

  private BitSet result(Function<SqlConnection, BitSet> write) {
    try (SqlConnection connection = database.begin(false)) {
      BitSet missed = write.apply(connection);
      connection.commit();
      return missed;
    }
  }

  private Column number(String column) {
    return new Column(column, ColumnForm.int64(database.dialect()));
  }

  private static List<Object[]> users(int count) {
    return rows(count, i -> new Object[] {i, "user " + i});
  }

  private static List<Object[]> rows(int count, LongFunction<Object[]> row) {
    return new ArrayList<>(LongStream.range(0, count).mapToObj(row).toList());
  }
}

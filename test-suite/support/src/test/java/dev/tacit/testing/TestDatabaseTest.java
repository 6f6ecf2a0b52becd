package dev.tacit.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class TestDatabaseTest {
  @OnBothDatabases
  void readsWhatAScriptWrote(TestDatabase db) {
    assertThat(db.tableNames()).isEmpty();

    db.execute(
        "create table \"user\" (id integer, name text); create index by_name on \"user\" (name)");
    db.execute("insert into \"user\" values (?, ?), (?, ?)", 1, "Åda", 2, null);

    assertThat(db.tableNames()).containsExactly("user");
    assertThat(db.columnNames("user")).containsExactly("id", "name");
    assertThat(db.indexNames("user")).containsExactly("by_name");
    assertThat(db.count("user")).isEqualTo(2);
    assertThat(db.numbers("select id from \"user\" order by id")).containsExactly(1L, 2L);
    assertThat(db.text("select name from \"user\" where id = ?", 2)).isNull();
    assertThat(db.rows("select * from \"user\" where id = 1")).containsExactly(List.of(1L, "Åda"));
  }

  @OnBothDatabases
  void refusesToPassOffNothingAsAnAnswer(TestDatabase db) {
    assertThatThrownBy(() -> db.text("select 1 where 1 = 0")).hasMessageContaining("got 0");
    assertThatThrownBy(() -> db.number("select null")).hasMessageContaining("NULL");
    assertThatThrownBy(() -> db.columnNames("absent")).hasMessageContaining("no table absent");
    assertThatThrownBy(() -> db.execute("nonsense")).hasCauseInstanceOf(SQLException.class);
  }

  @OnBothDatabases
  void closesEveryResourceInReverseAndReportsFailures(TestDatabase db) {
    List<String> closed = new ArrayList<>();
    TestDatabase other = db.another();
    other.closeAfterTest(() -> closed.add("first"));
    other.closeAfterTest(
        () -> {
          throw new IOException("unsaved");
        });
    other.closeAfterTest(() -> closed.add("last"));

    assertThatThrownBy(other::close).hasMessageContaining("unsaved");
    assertThat(closed).containsExactly("last", "first");
  }

  @OnPostgres
  void aReusedDatabaseKeepsNothingOfItsLastTest(TestDatabase db) throws SQLException {
    TestDatabase first = db.another();
    first.execute("create table a (id int); create schema other");
    first.execute(
        "alter database "
            + first.text("select current_database()")
            + " set timezone = 'Asia/Tokyo'");
    try (Connection leaked = first.connect();
        Statement statement = leaked.createStatement()) {
      statement.execute("begin; lock table a");
      first.close();
      TestDatabase second = db.another();

      assertThat(second.tableNames()).isEmpty();
      assertThat(second.number("select count(*) from pg_namespace where nspname = 'other'"))
          .isZero();
      assertThat(second.number("select count(*) from pg_db_role_setting")).isZero();
      assertThat(leaked.isValid(5)).isFalse();
      assertThatThrownBy(first::connect).hasMessageContaining("does not exist");
    }
  }

  @OnPostgres
  void postgresSortsTextUnlikeJava(TestDatabase db) {
    assertThat(db.texts("select * from (values ('B'), ('a')) t order by 1"))
        .containsExactly("a", "B");
    assertThat(db.text("show server_encoding")).isEqualTo("UTF8");
  }

  @Test
  void aPropertyRunsOnEachKindAndNamesTheOneThatFailed() {
    List<DatabaseKind> kinds = new ArrayList<>();
    TestDatabase.onBoth(db -> kinds.add(db.kind()));

    assertThat(kinds).isEqualTo(DatabaseKind.enabled());
    assertThatThrownBy(() -> TestDatabase.onBoth(db -> db.count("absent")))
        .hasMessageStartingWith("On " + kinds.get(0));
  }

  @Test
  void aPrivateServerComesBackOnItsPortWithItsData() {
    try (PostgresServer server = PostgresServer.start()) {
      TestDatabase db = server.database();
      db.execute("create table kept as select 1");

      server.stop();
      assertThatThrownBy(db::connect).isInstanceOf(SQLException.class);
      server.restart();

      assertThat(db.count("kept")).isEqualTo(1);
    }
  }
}

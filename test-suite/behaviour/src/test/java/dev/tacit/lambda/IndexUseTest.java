package dev.tacit.lambda;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tacit.Orm;
import dev.tacit.QueryPredicate;
import dev.tacit.lambda.cases.Residents;
import dev.tacit.lambda.cases.Town;
import dev.tacit.lambda.cases.Town.Person;
import dev.tacit.lambda.cases.Town.Role;
import dev.tacit.testing.OnBothDatabases;
import dev.tacit.testing.TestDatabase;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;

/** Asks each database for its plan of simple conditions. */
class IndexUseTest {
  private Orm orm;
  private Person someone;

  @BeforeEach
  void open(TestDatabase db) {
    orm = db.closeAfterTest(Town.at(db.url()).open());
    someone = orm.transaction(() -> new Residents(1).moveIn(3)).get(0);
  }

  @OnBothDatabases
  void simpleConditionsSearchAnIndex(TestDatabase db) throws SQLException {
    String name = someone.name;
    Person boss = someone;
    long wide = 7;
    List<Integer> ids = List.of(1, 2);
    Instant now = Instant.now();

    assertSearches(db, "id", p -> p.id == 7);
    assertSearches(db, "id", p -> ids.contains(p.id));
    assertSearches(db, "name", p -> p.getName().equals(name));
    assertSearches(db, "name", p -> name == null || name.equals(p.name));
    assertSearches(db, "name", p -> p.name.startsWith(name));
    assertSearches(db, "age", p -> p.age >= 18 && p.age < 30 && p.active);
    assertSearches(db, "age", p -> p.age == wide);
    assertSearches(db, "age", p -> p.age == 1 || p.age == 5);
    assertSearches(db, "rank", p -> p.rank == 3);
    assertSearches(db, "rank", p -> p.rank == null);
    assertSearches(db, "rank", p -> Objects.equals(p.rank, 3));
    assertSearches(db, "role", p -> p.role == Role.ADMIN);
    assertSearches(
        db,
        "role",
        p ->
            switch (p.role) {
              case ADMIN, GUEST -> true;
              case MEMBER -> false;
            });
    assertSearches(
        db, "joined", p -> p.joined.isAfter(now.minusSeconds(60)) && p.joined.isBefore(now));
    assertSearches(db, "boss_id", p -> boss.equals(p.boss));
    assertSearches(db, "boss_id", p -> p.boss.id == 7);
  }

  @OnBothDatabases
  void aComputedValueDoesNot(TestDatabase db) throws SQLException {
    assertThat(plan(db, p -> p.age * 2 == 14)).doesNotContainPattern(search("age"));
  }

  private void assertSearches(TestDatabase db, String column, QueryPredicate<Person> filter)
      throws SQLException {
    assertThat(plan(db, filter)).containsPattern(search(column));
  }

  private static String search(String column) {
    String onSqlite =
        column.equals("id") ? "(INTEGER PRIMARY KEY|.*\\(id=)" : "INDEX person__" + column;
    return "SEARCH t USING " + onSqlite + "|Index Cond: \\(+" + column + "\\b";
  }

  private String plan(TestDatabase db, QueryPredicate<Person> filter) throws SQLException {
    String listing = orm.find(Person.class).where(filter).toSql();
    // A scan in key order would be a fair plan too, with a table this small.
    String sql = listing.substring(0, listing.lastIndexOf(" order by "));
    StringBuilder plan = new StringBuilder(sql);
    try (Connection connection = db.connect();
        Statement statement = connection.createStatement();
        ResultSet lines =
            statement.executeQuery(
                db.isSqlite() ? "explain query plan " + sql : explainOnPostgres(statement, sql))) {
      while (lines.next()) {
        plan.append('\n').append(lines.getString(db.isSqlite() ? 4 : 1));
      }
    }
    return plan.toString();
  }

  private static String explainOnPostgres(Statement statement, String sql) throws SQLException {
    AtomicInteger count = new AtomicInteger();
    String numbered =
        Pattern.compile("\\?").matcher(sql).replaceAll(mark -> "\\$" + count.incrementAndGet());
    statement.execute("set enable_seqscan = off; set plan_cache_mode = force_generic_plan");
    statement.execute("prepare filter as " + numbered);
    String nulls = String.join(", ", Collections.nCopies(count.get(), "null"));
    return "explain execute filter" + (nulls.isEmpty() ? "" : "(" + nulls + ")");
  }
}

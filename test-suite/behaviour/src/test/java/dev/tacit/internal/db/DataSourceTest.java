package dev.tacit.internal.db;

import static dev.tacit.internal.db.Databases.commit;
import static dev.tacit.internal.db.Databases.failureOf;
import static dev.tacit.internal.db.Databases.open;
import static dev.tacit.internal.db.Databases.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.zaxxer.hikari.HikariDataSource;
import dev.tacit.OrmException;
import dev.tacit.internal.db.SqlFailure.Kind;
import dev.tacit.testing.OnBothDatabases;
import dev.tacit.testing.OnPostgres;
import dev.tacit.testing.TestDatabase;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.postgresql.ds.PGSimpleDataSource;
import org.sqlite.SQLiteDataSource;

class DataSourceTest {
  private static final String TABLE =
      "create table t (n integer primary key, parent integer references t)";

  @OnBothDatabases
  void aPoolsConnectionGetsTheNeededSettingsAndGoesBackAsItCame(TestDatabase db)
      throws SQLException {
    db.execute(TABLE);
    HikariDataSource pool = pool(db, 1);
    pool.setAutoCommit(false);
    String before = settings(db, pool);

    try (Database database = open(pool)) {
      commit(database, "insert into t values (1, null)");
      assertThat(failureOf(() -> commit(database, "insert into t values (2, 9)")).kind())
          .isEqualTo(Kind.FOREIGN_KEY);
      try (SqlConnection connection = database.beginBehind()) {
        connection.commit();
      }
      assertThat(text(database, "select count(*) from t")).isEqualTo("1");
      db.execute("insert into t values (3, null)");
      assertThat(text(database, "select count(*) from t")).isEqualTo("2");
      assertThat(pool.getHikariPoolMXBean().getActiveConnections()).isZero();
    }

    assertThat(settings(db, pool)).isEqualTo(before);
  }

  @OnBothDatabases
  void anUnpooledSourceIsPooledAndItsWrappersSeeTheStatements(TestDatabase db) {
    db.execute(TABLE);
    List<String> calls = new CopyOnWriteArrayList<>();
    try (Database database = open(spy(DataSource.class, unpooled(db.url()), calls));
        SqlConnection forcesThePoolToStart = database.borrow()) {
      calls.clear();
      for (int n = 0; n < 20; n++) {
        commit(database, "insert into t values (" + n + ", null)");
      }
      assertThat(Collections.frequency(calls, "getConnection")).isBetween(1, 3);
      assertThat(Collections.frequency(calls, "executeLargeUpdate")).isEqualTo(20);
    }
    assertThat(db.count("t")).isEqualTo(20);
  }

  @OnPostgres
  void deadConnectionsOfAPoolAreReplaced(TestDatabase db) {
    db.execute(TABLE);
    try (Database database = open(pool(db, 2))) {
      try (SqlConnection one = database.borrow();
          SqlConnection other = database.borrow()) {
        assertThat(text(one, "select 1")).isEqualTo(text(other, "select 1"));
      }
      OutageTest.endOtherSessions(db);
      commit(database, "insert into t values (1, null)");
    }
    assertThat(db.count("t")).isEqualTo(1);
  }

  @Test
  void aSourceOfSeparateInMemoryDatabasesIsRefused() {
    assertThatThrownBy(() -> open(unpooled("jdbc:sqlite::memory:")))
        .isInstanceOf(OrmException.class)
        .hasMessageContaining("Give Tacit the URL jdbc:sqlite::memory:");
  }

  private static HikariDataSource pool(TestDatabase db, int size) {
    HikariDataSource pool = db.closeAfterTest(new HikariDataSource());
    pool.setJdbcUrl(db.url());
    pool.setMaximumPoolSize(size);
    return pool;
  }

  private static DataSource unpooled(String url) {
    if (url.startsWith("jdbc:sqlite:")) {
      SQLiteDataSource source = new SQLiteDataSource();
      source.setUrl(url);
      return source;
    }
    PGSimpleDataSource source = new PGSimpleDataSource();
    source.setUrl(url);
    return source;
  }

  private static String settings(TestDatabase db, DataSource pool) throws SQLException {
    String sql =
        db.isSqlite()
            ? "select foreign_keys || ' ' || timeout from pragma_foreign_keys, pragma_busy_timeout"
            : "select pg_backend_pid() || ' ' || current_setting('lock_timeout')";
    try (Connection connection = pool.getConnection();
        Statement statement = connection.createStatement();
        ResultSet row = statement.executeQuery(sql)) {
      row.next();
      return row.getString(1) + connection.getAutoCommit() + connection.getNetworkTimeout();
    }
  }

  private static <T> T spy(Class<T> type, Object target, List<String> calls) {
    return type.cast(
        Proxy.newProxyInstance(
            DataSourceTest.class.getClassLoader(),
            new Class<?>[] {type},
            (proxy, method, arguments) -> {
              calls.add(method.getName());
              try {
                Object result = method.invoke(target, arguments);
                Class<?> returned = method.getReturnType();
                return returned == Connection.class || Statement.class.isAssignableFrom(returned)
                    ? spy(returned, result, calls)
                    : result;
              } catch (InvocationTargetException e) {
                throw e.getCause();
              }
            }));
  }
}

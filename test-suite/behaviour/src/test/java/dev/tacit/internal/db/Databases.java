package dev.tacit.internal.db;

import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.tacit.testing.TestDatabase;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.function.Consumer;
import javax.sql.DataSource;

/** Shorthands for the tests of the connection layer. */
final class Databases {
  private Databases() {}

  static Database open(TestDatabase db) {
    return db.closeAfterTest(open(db.url()));
  }

  static Database open(TestDatabase db, Consumer<String> onStatement) {
    return db.closeAfterTest(
        Database.open(new DatabaseSettings(db.url(), null, null, null, onStatement)));
  }

  static Database open(String url) {
    return Database.open(new DatabaseSettings(url, null, null, null, null));
  }

  static Database open(DataSource source) {
    return Database.open(new DatabaseSettings(null, null, null, source, null));
  }

  static String text(SqlConnection connection, String sql) {
    return connection.query(new Sql(sql), row -> row.next() ? row.getString(1) : "no row");
  }

  static String text(Database database, String sql) {
    try (SqlConnection connection = database.borrow()) {
      return text(connection, sql);
    }
  }

  static void commit(Database database, String sql) {
    commit(database, connection -> connection.execute(new Sql(sql)));
  }

  static void commit(Database database, Consumer<SqlConnection> work) {
    try (SqlConnection connection = database.begin(false)) {
      work.accept(connection);
      connection.commit();
    }
  }

  static SqlFailure failureOf(Runnable action) {
    SqlFailure failure = catchThrowableOfType(SqlFailure.class, action::run);
    if (failure == null) {
      throw new AssertionError("Expected a SqlFailure");
    }
    return failure;
  }

  /** Returns what a log would show: the messages of all causes. */
  static String logged(Throwable thrown) {
    StringWriter text = new StringWriter();
    thrown.printStackTrace(new PrintWriter(text));
    return text.toString();
  }
}

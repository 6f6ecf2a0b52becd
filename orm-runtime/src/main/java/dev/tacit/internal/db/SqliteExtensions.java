package dev.tacit.internal.db;

import dev.tacit.internal.db.expr.SqliteCallback;
import dev.tacit.internal.db.form.SqliteFunctions;
import java.sql.Connection;
import java.sql.SQLException;

/** The functions and collations that Tacit's queries use on SQLite. */
final class SqliteExtensions {
  private SqliteExtensions() {}

  /** Runs once for each physical connection, which is the driver's own. */
  static void install(Connection connection) throws SQLException {
    SqliteFunctions.install(connection);
    SqliteCallback.install(connection);
  }
}

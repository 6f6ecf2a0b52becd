package dev.tacit.internal.db;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;
import org.postgresql.PGConnection;

/** Sets up connections to PostgreSQL. Nothing is ever set for a whole session. */
final class PostgresBackend implements Backend {
  /** What was found out when a connection was first seen. */
  private record Traits(boolean readCommitted, boolean behindPooler) {}

  private final boolean keepPrepareThreshold;
  private final Map<Connection, Traits> borrowed = Collections.synchronizedMap(new WeakHashMap<>());

  PostgresBackend(boolean keepPrepareThreshold) {
    this.keepPrepareThreshold = keepPrepareThreshold;
  }

  @Override
  public Dialect dialect() {
    return Dialect.POSTGRES;
  }

  @Override
  public Link adopt(Connection connection) throws SQLException {
    PostgresLink link = new PostgresLink(connection, unwrap(connection));
    return configure(link, examine(link));
  }

  @Override
  public Link borrow(Connection connection) throws SQLException {
    PostgresLink link = new PostgresLink(connection, unwrap(connection));
    Traits traits = borrowed.get(link.physical());
    if (traits == null) {
      try {
        traits = examine(link);
      } catch (SQLException e) {
        if (!link.isBrokenBy(e)) {
          throw e;
        }
        // Its first statement will fail in the same way, and is then run on another connection.
        return link;
      }
      borrowed.put(link.physical(), traits);
    }
    return configure(link, traits);
  }

  @Override
  public Connection unwrap(Connection connection) throws SQLException {
    return (Connection) connection.unwrap(PGConnection.class);
  }

  @Override
  public SqlFailure failure(SQLException e, @Nullable String statement) {
    return PostgresErrors.failure(e, statement);
  }

  private Link configure(PostgresLink link, Traits traits) {
    link.defaultsToReadCommitted = traits.readCommitted();
    if (traits.behindPooler() && !keepPrepareThreshold) {
      // A named statement is session state. A pooler that does not track those would run one
      // client's statement for another.
      link.driver().setPrepareThreshold(0);
    }
    return link;
  }

  private static Traits examine(PostgresLink link) throws SQLException {
    try (Statement statement = link.physical().createStatement();
        ResultSet row =
            statement.executeQuery(
                "select current_setting('transaction_isolation'), pg_backend_pid()")) {
      row.next();
      // A pooler greets its client with a made-up process id.
      return new Traits(
          row.getString(1).equals("read committed"),
          row.getInt(2) != link.driver().getBackendPID());
    }
  }
}

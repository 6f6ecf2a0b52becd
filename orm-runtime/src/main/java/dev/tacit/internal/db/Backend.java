package dev.tacit.internal.db;

import java.sql.Connection;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** What differs between the databases in the handling of connections. One serves one Database. */
interface Backend {
  Dialect dialect();

  /** Prepares a new connection that Tacit keeps until it closes it. */
  Link adopt(Connection connection) throws SQLException;

  /** Prepares a connection from the application's pool, which must go back as it came. */
  Link borrow(Connection connection) throws SQLException;

  /** Returns the driver's own connection behind any wrappers. */
  Connection unwrap(Connection connection) throws SQLException;

  SqlFailure failure(SQLException e, @Nullable String statement);

  /** Waits for the turn to write, where the database has only one writer at a time. */
  default void lockWriter() {}

  default void unlockWriter() {}

  /** Frees what is left once all connections are closed. */
  default void close() {}
}

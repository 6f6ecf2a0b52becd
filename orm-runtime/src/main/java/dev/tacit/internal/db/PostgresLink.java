package dev.tacit.internal.db;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.concurrent.Executor;
import org.postgresql.PGConnection;
import org.postgresql.PGStatement;

/** A connection to PostgreSQL. The driver sends BEGIN together with the first statement. */
final class PostgresLink extends Link {
  /** JDBC asks for an executor along with a network timeout; the driver never uses it. */
  static final Executor SAME_THREAD =
      new Executor() {
        @Override
        public void execute(Runnable task) {
          task.run();
        }
      };

  // A write-behind batch is bounded and waits for no lock, so this much silence is an outage.
  private static final int WRITE_BEHIND_SILENCE_MILLIS = 120_000;
  private static final int ROWS_PER_FETCH = 10_000;
  private static final int ALIVE_CHECK_SECONDS = 5;

  boolean defaultsToReadCommitted;

  private final Connection physical;
  private final boolean cameInAutoCommit;
  private final int cameWithPrepareThreshold;
  private boolean silenceLimited;

  PostgresLink(Connection connection, Connection physical) throws SQLException {
    super(connection);
    this.physical = physical;
    cameInAutoCommit = connection.getAutoCommit();
    cameWithPrepareThreshold = driver().getPrepareThreshold();
    if (!cameInAutoCommit) {
      connection.setAutoCommit(true);
    }
  }

  PGConnection driver() {
    return (PGConnection) physical;
  }

  /** Makes statements fail if the server says nothing for this long, until the transaction ends. */
  void limitSilence(int millis) throws SQLException {
    if (silenceLimited || physical.getNetworkTimeout() == 0) {
      physical.setNetworkTimeout(SAME_THREAD, millis);
      silenceLimited = true;
    }
  }

  @Override
  void begin(Purpose purpose) throws SQLException {
    connection.setAutoCommit(false);
    if (purpose == Purpose.WRITE_BEHIND) {
      limitSilence(WRITE_BEHIND_SILENCE_MILLIS);
    }
    // Connection.setTransactionIsolation would set it for the session.
    if (purpose == Purpose.SERIALIZABLE) {
      runCached("set transaction isolation level serializable");
    } else if (!defaultsToReadCommitted) {
      runCached("set transaction isolation level read committed");
    }
  }

  @Override
  void commit() throws SQLException {
    connection.commit();
  }

  @Override
  void end(boolean committed) throws SQLException {
    if (!committed) {
      connection.rollback();
    }
    connection.setAutoCommit(true);
    if (silenceLimited) {
      physical.setNetworkTimeout(SAME_THREAD, 0);
      silenceLimited = false;
    }
  }

  /** The server would answer a COMMIT with a rollback, and the driver would call that success. */
  @Override
  Aftermath afterFailureInTransaction() {
    return Aftermath.NEEDS_ROLLBACK_TO_SAVEPOINT;
  }

  @Override
  boolean isBrokenBy(SQLException e) {
    try {
      return PostgresErrors.breaksConnection(e) || physical.isClosed();
    } catch (SQLException closed) {
      return true;
    }
  }

  @Override
  boolean isAlive() {
    try {
      return physical.isValid(ALIVE_CHECK_SECONDS);
    } catch (SQLException e) {
      return false;
    }
  }

  @Override
  void cancel() throws SQLException {
    driver().cancelQuery();
  }

  /** Only a plan that knows the array of "= any" hashes it. Any other searches it for each row. */
  @Override
  void planForEachRun(PreparedStatement query) throws SQLException {
    query.unwrap(PGStatement.class).setPrepareThreshold(0);
  }

  /** The driver keeps a cursor open only inside a transaction. */
  @Override
  AutoCloseable fetchInPieces(PreparedStatement query) throws SQLException {
    int fetchSize = query.getFetchSize();
    boolean autoCommit = connection.getAutoCommit();
    query.setFetchSize(ROWS_PER_FETCH);
    connection.setAutoCommit(false);
    return () -> {
      try {
        // This commits, or rolls back if the query failed.
        connection.setAutoCommit(autoCommit);
        query.setFetchSize(fetchSize);
      } catch (SQLException e) {
        physical.close();
      }
    };
  }

  @Override
  void restore() throws SQLException {
    driver().setPrepareThreshold(cameWithPrepareThreshold);
    if (!cameInAutoCommit) {
      connection.setAutoCommit(false);
    }
  }

  @Override
  Connection physical() {
    return physical;
  }
}

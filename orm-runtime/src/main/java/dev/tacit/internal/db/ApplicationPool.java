package dev.tacit.internal.db;

import java.sql.Connection;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** The application's own pool. Tacit holds none of its connections between two uses. */
final class ApplicationPool implements LinkSource {
  private final Backend backend;
  private final Connector pool;
  private volatile boolean lastLoanEndedWell;
  private volatile boolean closed;

  ApplicationPool(Backend backend, Connector pool) {
    this.backend = backend;
    this.pool = pool;
  }

  @Override
  public Link take() throws SQLException {
    if (closed) {
      throw new SQLException("the Orm is closed", "08003");
    }
    boolean interrupted = Thread.interrupted();
    Connection connection = null;
    try {
      connection = pool.connect();
      return backend.borrow(connection);
    } catch (SQLException | RuntimeException e) {
      lastLoanEndedWell = false;
      Link.closeQuietly(connection);
      throw e;
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /** A data source cannot say whether it has one ready, so this goes by how the last loan went. */
  @Override
  public @Nullable Link takeIfIdle() throws SQLException {
    return lastLoanEndedWell ? take() : null;
  }

  @Override
  public void giveBack(Link link) {
    link.closeStatements();
    try {
      link.restore();
    } catch (SQLException e) {
      discard(link);
      return;
    }
    lastLoanEndedWell = true;
    Link.closeQuietly(link.connection);
  }

  /** Closing the physical connection is the one way to have any pool drop it. */
  @Override
  public void discard(Link link) {
    lastLoanEndedWell = false;
    Link.closeQuietly(link.physical());
    try {
      // Lets the pool's wrapper see that it is closed.
      link.connection.createStatement().close();
    } catch (SQLException expected) {
      // HikariCP evicts a connection on this exception. Other pools check before the next loan.
    }
    Link.closeQuietly(link.connection);
  }

  @Override
  public void close() {
    closed = true;
  }
}

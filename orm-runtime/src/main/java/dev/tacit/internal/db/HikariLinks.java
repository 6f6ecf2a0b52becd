package dev.tacit.internal.db;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.pool.HikariPool;
import java.io.PrintWriter;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.sql.SQLTransientConnectionException;
import java.util.Iterator;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.logging.Logger;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/**
 * A HikariCP pool of links. Statements bypass HikariCP's wrappers, which would close them at the
 * end of each loan.
 */
final class HikariLinks {
  private static final long WAIT_STEP_MILLIS = 500;
  private static final long BUSY_WAIT_SECONDS = 30;
  private static final long UNREACHABLE_WAIT_SECONDS = 3;

  private final Backend backend;
  private final Connector connector;
  private final HikariConfig config;
  private final HikariPool pool;
  private final Map<Connection, Link> links = new ConcurrentHashMap<>();
  private volatile @Nullable SQLException lastConnectFailure;
  private volatile boolean closed;

  HikariLinks(Backend backend, Connector connector, int size) {
    this.backend = backend;
    this.connector = connector;
    QuietSlf4j.start();
    config = new HikariConfig();
    config.setPoolName("tacit");
    config.setDataSource(new Source());
    config.setMaximumPoolSize(size);
    config.setMinimumIdle(0);
    config.setInitializationFailTimeout(-1);
    config.validate();
    pool = new HikariPool(config);
  }

  /** Waits long for a connection that is in use, but not for a server that is away. */
  Link take() throws SQLException {
    long start = System.nanoTime();
    boolean interrupted = false;
    try {
      while (true) {
        try {
          return linkOf(pool.getConnection(WAIT_STEP_MILLIS));
        } catch (SQLException e) {
          if (Thread.interrupted()) {
            interrupted = true;
          } else if (!(e instanceof SQLTransientConnectionException)) {
            throw e;
          }
          checkWorthWaiting(TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - start));
        }
      }
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  static void giveBack(Link link) {
    Connection lease = link.lease;
    link.lease = null;
    Link.closeQuietly(lease);
  }

  boolean hasIdle() {
    return pool.getIdleConnections() > 0;
  }

  /** Closes the idle connections now, and the others as they come back. */
  void evictAll() {
    if (!closed) {
      pool.softEvictConnections();
    }
  }

  void resize(int size) {
    config.setMaximumPoolSize(size);
  }

  void close() {
    closed = true;
    boolean interrupted = Thread.interrupted();
    try {
      pool.shutdown();
    } catch (InterruptedException e) {
      interrupted = true;
    }
    // SQLite's driver ignores the abort with which the pool ends connections that are in use.
    for (Connection connection : links.keySet()) {
      Link.closeQuietly(connection);
    }
    links.clear();
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private Link linkOf(Connection lease) throws SQLException {
    Link link = links.get(lease.unwrap(Connection.class));
    if (link == null) {
      Link.closeQuietly(lease);
      throw new SQLTransientConnectionException("the pooled connection was closed", "08003");
    }
    link.lease = lease;
    return link;
  }

  private void checkWorthWaiting(long waitedSeconds) throws SQLException {
    if (closed) {
      throw new SQLException("the Orm is closed", "08003");
    }
    SQLException failure = lastConnectFailure;
    boolean empty = pool.getTotalConnections() == 0;
    if (failure != null && empty && waitedSeconds >= UNREACHABLE_WAIT_SECONDS) {
      throw failure;
    }
    if (waitedSeconds >= BUSY_WAIT_SECONDS) {
      throw new SQLException(
          "no connection became free within "
              + BUSY_WAIT_SECONDS
              + " s ("
              + pool.getThreadsAwaitingConnection()
              + " more threads wait). Keep transactions short, or pass a larger pool to"
              + " dataSource()",
          "08001");
    }
  }

  private Connection connect() throws SQLException {
    for (Iterator<Link> known = links.values().iterator(); known.hasNext(); ) {
      if (known.next().physical().isClosed()) {
        known.remove();
      }
    }
    Connection connection = null;
    try {
      connection = connector.connect();
      links.put(connection, backend.adopt(connection));
      lastConnectFailure = null;
      return connection;
    } catch (SQLException e) {
      Link.closeQuietly(connection);
      lastConnectFailure = e;
      throw e;
    }
  }

  /** The connector, in the shape that HikariCP takes. */
  private final class Source implements DataSource {
    @Override
    public Connection getConnection() throws SQLException {
      return connect();
    }

    @Override
    public Connection getConnection(String user, String password) throws SQLException {
      return connect();
    }

    /** The seconds for which a closing pool waits for a connection that is being made. */
    @Override
    public int getLoginTimeout() {
      return 1;
    }

    @Override
    public void setLoginTimeout(int seconds) {}

    @Override
    public @Nullable PrintWriter getLogWriter() {
      return null;
    }

    @Override
    public void setLogWriter(PrintWriter writer) {}

    @Override
    public Logger getParentLogger() throws SQLFeatureNotSupportedException {
      throw new SQLFeatureNotSupportedException();
    }

    @Override
    public <T> T unwrap(Class<T> type) throws SQLException {
      throw new SQLFeatureNotSupportedException();
    }

    @Override
    public boolean isWrapperFor(Class<?> type) {
      return false;
    }
  }
}

package dev.tacit.internal.db;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Map;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;
import org.sqlite.SQLiteConnection;
import org.sqlite.SQLiteConnectionConfig;
import org.sqlite.core.CoreStatement;
import org.sqlite.core.DB;

/**
 * A connection to SQLite. Transactions are begun and ended in SQL: the driver's own commit begins
 * the next transaction at once, which would take the write lock again.
 */
final class SqliteLink extends Link {
  private final SQLiteConnection physical;
  private final SQLiteConnectionConfig driver;
  private final SqliteBackend backend;
  private final boolean cameInAutoCommit;
  private final boolean cameWithGeneratedKeys;
  private final int cameWithBusyTimeout;
  private final Map<PreparedStatement, String[]> columnNames = new WeakHashMap<>();
  private boolean foreignKeysKeptOn;
  private @Nullable Boolean foreignKeysToRestore;
  private boolean inTransaction;

  SqliteLink(Connection connection, SQLiteConnection physical, SqliteBackend backend)
      throws SQLException {
    super(connection);
    this.physical = physical;
    this.backend = backend;
    driver = physical.getConnectionConfig();
    cameInAutoCommit = connection.getAutoCommit();
    cameWithGeneratedKeys = driver.isGetGeneratedKeys();
    cameWithBusyTimeout = physical.getBusyTimeout();
    physical.setBusyTimeout(WriterLock.WAIT_MILLIS);
    if (!cameInAutoCommit) {
      connection.setAutoCommit(true);
    }
    // Otherwise the driver runs a query after each insert.
    driver.setGetGeneratedKeys(false);
  }

  void keepForeignKeysOn() throws SQLException {
    setForeignKeys(true);
    foreignKeysKeptOn = true;
  }

  @Override
  void begin(Purpose purpose) throws SQLException {
    boolean wanted = purpose != Purpose.MIGRATION;
    boolean present = foreignKeysKeptOn || hasForeignKeysOn();
    if (present != wanted) {
      foreignKeysToRestore = present;
      setForeignKeys(wanted);
    }
    // Only a flag. While it is set, the driver tries a BEGIN and a COMMIT after each statement.
    driver.setAutoCommit(false);
    takeWriteLock();
    inTransaction = true;
  }

  @Override
  void commit() throws SQLException {
    runCached("commit");
    inTransaction = false;
  }

  @Override
  void end(boolean committed) throws SQLException {
    if (inTransaction && afterFailureInTransaction() == Aftermath.USABLE) {
      runCached("rollback");
    }
    inTransaction = false;
    driver.setAutoCommit(true);
    if (foreignKeysToRestore != null) {
      setForeignKeys(foreignKeysToRestore);
      foreignKeysToRestore = null;
    }
  }

  /**
   * SQLite rolls back by itself after some failures: a full disk, an interrupt, a trigger's
   * RAISE(ROLLBACK). The driver cannot be asked, but BEGIN only works outside a transaction.
   */
  @Override
  Aftermath afterFailureInTransaction() {
    if (!inTransaction) {
      return Aftermath.ROLLED_BACK;
    }
    try {
      runOnce("begin");
    } catch (SQLException e) {
      boolean stillOpen = String.valueOf(e.getMessage()).contains("within a transaction");
      return stillOpen ? Aftermath.USABLE : abandon();
    }
    try {
      runOnce("rollback");
      inTransaction = false;
      return Aftermath.ROLLED_BACK;
    } catch (SQLException e) {
      return abandon();
    }
  }

  @Override
  boolean isBrokenBy(SQLException e) {
    return !isAlive();
  }

  @Override
  boolean isAlive() {
    return !physical.getDatabase().isClosed();
  }

  @Override
  void cancel() throws SQLException {
    if (isAlive()) {
      physical.getDatabase().interrupt();
    }
  }

  /** Goes past JDBC, unless the application's pool has wrapped the statement to watch it. */
  @Override
  <R extends @Nullable Object> R query(PreparedStatement query, Sql sql, ResultReader<R> reader)
      throws SQLException {
    if (!(query instanceof CoreStatement bare)) {
      return super.query(query, sql, reader);
    }
    String[] names = columnNames.get(query);
    if (names == null) {
      names = bare.pointer.safeRun(DB::column_names);
      columnNames.put(query, names);
    }
    return SqliteRows.query(bare, names, sql.plainValues(), reader);
  }

  /**
   * Runs a statement that returns no rows, with values as SQLite takes them, and returns how many
   * rows it changed.
   */
  long update(PreparedStatement statement, @Nullable Object[] plainValues) throws SQLException {
    if (statement instanceof CoreStatement bare) {
      return bare.getDatabase().executeUpdate(bare, plainValues);
    }
    for (int i = 0; i < plainValues.length; i++) {
      statement.setObject(i + 1, plainValues[i]);
    }
    return statement.executeLargeUpdate();
  }

  /** SQLite always does. */
  @Override
  @Nullable AutoCloseable fetchInPieces(PreparedStatement query) {
    return null;
  }

  @Override
  void restore() throws SQLException {
    driver.setGetGeneratedKeys(cameWithGeneratedKeys);
    if (!cameInAutoCommit) {
      connection.setAutoCommit(false);
    }
    physical.setBusyTimeout(cameWithBusyTimeout);
  }

  @Override
  SQLiteConnection physical() {
    return physical;
  }

  /** Returns a count that grows with each changed row, also with those that triggers change. */
  long totalChanges() throws SQLException {
    return physical.getDatabase().total_changes();
  }

  // The state of the transaction is unknown, and closing is sure to end it.
  private Aftermath abandon() {
    closeQuietly(physical);
    return Aftermath.ROLLED_BACK;
  }

  // SQLite's own wait sleeps up to 100 ms at a time, so it would miss the short gaps that a busy
  // process leaves. It would also pin a virtual thread.
  private void takeWriteLock() throws SQLException {
    WriterLock lock = backend.writerLock();
    physical.getDatabase().busy_timeout(0);
    try {
      while (true) {
        try {
          runCached("begin immediate");
          return;
        } catch (SQLException e) {
          if (!SqliteErrors.isBusy(e) || !lock.awaitOtherProcess()) {
            throw e;
          }
        }
      }
    } finally {
      physical.getDatabase().busy_timeout(WriterLock.WAIT_MILLIS);
    }
  }

  private boolean hasForeignKeysOn() throws SQLException {
    try (Statement statement = connection.createStatement();
        ResultSet setting = statement.executeQuery("pragma foreign_keys")) {
      return setting.next() && setting.getBoolean(1);
    }
  }

  private void setForeignKeys(boolean on) throws SQLException {
    runOnce(on ? "pragma foreign_keys = on" : "pragma foreign_keys = off");
  }
}

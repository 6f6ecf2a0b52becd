package dev.tacit.internal.db;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A physical connection, set up for Tacit, with its prepared statements. One thread at a time. */
abstract class Link {
  static final int CACHED_STATEMENTS = 128;
  private static final int LONGEST_CACHED_TEXT = 32_768;

  /** What statements go through, so that the application's wrappers see them. */
  final Connection connection;

  /** What to close to give this connection back to the pool that lent it, if one did. */
  @Nullable Connection lease;

  // Least recently used first. A statement in use is absent, so a nested query can have the same
  // text.
  private final Map<String, PreparedStatement> idleStatements = new LinkedHashMap<>();

  Link(Connection connection) {
    this.connection = connection;
  }

  /** How a transaction is to be begun. */
  enum Purpose {
    ORDINARY,
    SERIALIZABLE,
    WRITE_BEHIND,
    MIGRATION
  }

  abstract void begin(Purpose purpose) throws SQLException;

  abstract void commit() throws SQLException;

  /** Ends the transaction, rolling it back unless it is committed, and undoes {@link #begin}. */
  abstract void end(boolean committed) throws SQLException;

  /** What a failed statement has left of its transaction. */
  enum Aftermath {
    USABLE,
    NEEDS_ROLLBACK_TO_SAVEPOINT,
    ROLLED_BACK
  }

  abstract Aftermath afterFailureInTransaction();

  /** Returns whether this failure makes the connection useless, where a new one might work. */
  abstract boolean isBrokenBy(SQLException e);

  /** Returns false if an idle connection has died. */
  abstract boolean isAlive();

  /** Stops the running statement. Any thread may call this. */
  abstract void cancel() throws SQLException;

  /** Makes a query fetch its rows as they are read. Closing the result undoes that. */
  abstract @Nullable AutoCloseable fetchInPieces(PreparedStatement query) throws SQLException;

  /** Puts back the settings with which the application's pool lent this connection. */
  abstract void restore() throws SQLException;

  /** Returns the driver's own connection. */
  abstract Connection physical();

  /** Returns a statement that the caller must {@link #keep} or close. */
  final PreparedStatement prepare(String text) throws SQLException {
    PreparedStatement statement = idleStatements.remove(text);
    return statement != null ? statement : connection.prepareStatement(text);
  }

  /** Binds and runs a query, and hands its rows to the reader. */
  <R extends @Nullable Object> R query(PreparedStatement query, Sql sql, ResultReader<R> reader)
      throws SQLException {
    sql.bindTo(query);
    AutoCloseable cursor = sql.isInPieces() ? fetchInPieces(query) : null;
    try (ResultSet rows = query.executeQuery()) {
      return reader.read(rows);
    } finally {
      closeQuietly(cursor);
    }
  }

  /** Has a query planned for its values each time, where the database would reuse one plan. */
  void planForEachRun(PreparedStatement query) throws SQLException {}

  /** Caches a statement that ran well. SQLite's driver closes some that fail, without saying so. */
  final void keep(String text, PreparedStatement statement) throws SQLException {
    if (text.length() > LONGEST_CACHED_TEXT) {
      statement.close();
      return;
    }
    statement.clearParameters();
    closeQuietly(idleStatements.put(text, statement));
    if (idleStatements.size() > CACHED_STATEMENTS) {
      Iterator<PreparedStatement> oldest = idleStatements.values().iterator();
      closeQuietly(oldest.next());
      oldest.remove();
    }
  }

  /** Runs a frequent statement that has neither parameters nor rows. */
  final void runCached(String text) throws SQLException {
    PreparedStatement statement = prepare(text);
    try {
      statement.executeUpdate();
    } catch (SQLException e) {
      closeQuietly(statement);
      throw e;
    }
    keep(text, statement);
  }

  /** Runs a statement as it is written: a question mark is no placeholder. */
  final void runOnce(String text) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.setEscapeProcessing(false);
      statement.execute(text);
    }
  }

  final int cachedStatements() {
    return idleStatements.size();
  }

  final void closeStatements() {
    for (PreparedStatement statement : idleStatements.values()) {
      closeQuietly(statement);
    }
    idleStatements.clear();
  }

  /** Closes what is being thrown away, where a failure to close changes nothing. */
  static void closeQuietly(@Nullable AutoCloseable resource) {
    if (resource == null) {
      return;
    }
    try {
      resource.close();
    } catch (Exception e) {
      // The message may repeat that of a failed statement, with its values.
      System.getLogger("dev.tacit")
          .log(System.Logger.Level.DEBUG, "Closing failed with " + e.getClass().getName());
    }
  }
}

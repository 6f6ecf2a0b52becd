package dev.tacit.internal.db;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Collections;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.sqlite.SQLiteConnection;

/** Sets up connections to one SQLite file, and takes turns at writing it. */
final class SqliteBackend implements Backend {
  private final @Nullable TemporaryDatabaseFile temporaryFile;
  private final Set<SQLiteConnection> extended =
      Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));
  private final Map<String, Long> highestReservedKeys = new ConcurrentHashMap<>();
  // Set by the first connection, before the database is shared.
  private @Nullable WriterLock writerLock;

  SqliteBackend(@Nullable TemporaryDatabaseFile temporaryFile) {
    this.temporaryFile = temporaryFile;
  }

  @Override
  public Dialect dialect() {
    return Dialect.SQLITE;
  }

  @Override
  public Link adopt(Connection connection) throws SQLException {
    SqliteLink link = link(connection);
    link.keepForeignKeysOn();
    SqliteExtensions.install(link.physical());
    return link;
  }

  @Override
  public Link borrow(Connection connection) throws SQLException {
    SqliteLink link = link(connection);
    if (!extended.contains(link.physical())) {
      SqliteExtensions.install(link.physical());
      extended.add(link.physical());
    }
    return link;
  }

  @Override
  public SQLiteConnection unwrap(Connection connection) throws SQLException {
    return connection.unwrap(SQLiteConnection.class);
  }

  @Override
  public SqlFailure failure(SQLException e, @Nullable String statement) {
    return SqliteErrors.failure(e, statement);
  }

  @Override
  public void lockWriter() {
    writerLock().lock();
  }

  @Override
  public void unlockWriter() {
    writerLock().unlock();
  }

  @Override
  public void close() {
    if (writerLock != null) {
      writerLock.leave();
    }
    if (temporaryFile != null) {
      temporaryFile.delete();
    }
  }

  WriterLock writerLock() {
    return Objects.requireNonNull(writerLock);
  }

  /** Returns, by table, the highest key handed out, which a rollback does not take back. */
  Map<String, Long> highestReservedKeys() {
    return highestReservedKeys;
  }

  private SqliteLink link(Connection connection) throws SQLException {
    SqliteLink link = new SqliteLink(connection, unwrap(connection), this);
    if (writerLock == null) {
      try {
        writerLock = WriterLock.join(fileOf(connection));
        switchToWriteAheadLog(link);
      } catch (SQLException e) {
        link.restore();
        throw e;
      }
    }
    return link;
  }

  private static String fileOf(Connection connection) throws SQLException {
    try (Statement statement = connection.createStatement();
        ResultSet main = statement.executeQuery("pragma database_list")) {
      String file = main.next() ? main.getString(3) : null;
      if (file == null || file.isEmpty()) {
        throw new SQLException(
            "its connections lead to in-memory databases, which they cannot share. Give Tacit the"
                + " URL jdbc:sqlite::memory: instead, or use a file.");
      }
      return file;
    }
  }

  private static void switchToWriteAheadLog(SqliteLink link) throws SQLException {
    long deadline = WriterLock.deadline();
    while (true) {
      try {
        link.runOnce("pragma journal_mode = wal");
        return;
      } catch (SQLException e) {
        if (SqliteErrors.isReadOnly(e)) {
          // Reads work in any journal mode, and writes will fail with their own message.
          return;
        }
        // SQLite does not wait by itself when two connections make this switch at once.
        if (!SqliteErrors.isBusy(e) || !WriterLock.pauseBefore(deadline)) {
          throw e;
        }
      }
    }
  }
}

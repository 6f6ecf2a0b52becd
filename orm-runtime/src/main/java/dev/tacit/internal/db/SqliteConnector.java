package dev.tacit.internal.db;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.Properties;
import org.jspecify.annotations.Nullable;
import org.sqlite.JDBC;
import org.sqlite.SQLiteOpenMode;

/** Opens connections to a SQLite URL. */
final class SqliteConnector implements Connector {
  static final String PREFIX = "jdbc:sqlite:";

  /** The most that one connection caches. SQLite's own 2 MB suit a phone. */
  private static final int PAGE_CACHE_KIB = 16 * 1024;

  private final String url;
  private final @Nullable TemporaryDatabaseFile temporaryFile;
  private final Properties properties = new Properties();

  SqliteConnector(String url) {
    if (isInMemory(url)) {
      temporaryFile = new TemporaryDatabaseFile();
      this.url = PREFIX + temporaryFile.path();
      properties.setProperty("synchronous", "off");
    } else {
      temporaryFile = null;
      this.url = url;
      if (JdbcUrls.parameter(url, "synchronous") == null) {
        properties.setProperty("synchronous", "full");
      }
    }
    if (JdbcUrls.parameter(url, "open_mode") == null) {
      // The driver locks each connection itself, so SQLite's lock on every call is pure cost.
      int mode =
          SQLiteOpenMode.READWRITE.flag | SQLiteOpenMode.CREATE.flag | SQLiteOpenMode.NOMUTEX.flag;
      properties.setProperty("open_mode", Integer.toString(mode));
    }
    if (JdbcUrls.parameter(url, "cache_size") == null) {
      properties.setProperty("cache_size", Integer.toString(-PAGE_CACHE_KIB));
    }
    properties.setProperty("busy_timeout", Integer.toString(WriterLock.WAIT_MILLIS));
  }

  /** Returns the file that stands in for an in-memory database, if the URL asks for one. */
  @Nullable TemporaryDatabaseFile temporaryFile() {
    return temporaryFile;
  }

  @Override
  public Connection connect() throws SQLException {
    try {
      return JDBC.createConnection(url, properties);
    } catch (IllegalArgumentException e) {
      throw new SQLException("a parameter of the URL is wrong: " + e.getMessage(), e);
    }
  }

  private static boolean isInMemory(String url) {
    String name = JdbcUrls.address(url).substring(PREFIX.length()).trim();
    return name.isEmpty()
        || name.equals(":memory:")
        || name.equals("file::memory:")
        || "memory".equals(JdbcUrls.parameter(url, "mode"));
  }
}

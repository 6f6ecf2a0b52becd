package dev.tacit.testing;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import org.opentest4j.TestAbortedException;

/** The Chinook sample data. Without it, each method skips the test that calls it. */
public final class Chinook {
  private static final String SQLITE_FILE = "Chinook_Sqlite.sqlite";

  private Chinook() {}

  /** The directory that the system property {@code tacit.chinook} names. */
  public static Path directory() {
    String directory = System.getProperty("tacit.chinook", "");
    if (directory.isEmpty() || !Files.isRegularFile(Path.of(directory, SQLITE_FILE))) {
      throw new TestAbortedException(
          "No Chinook data: set -Dtacit.chinook to the directory of " + SQLITE_FILE);
    }
    return Path.of(directory).toAbsolutePath();
  }

  /** The original SQLite file. Copy it before writing to it. */
  public static Path sqliteFile() {
    return directory().resolve(SQLITE_FILE);
  }

  /** Opens a read-only connection to the original. */
  public static Connection connect() throws SQLException {
    return DriverManager.getConnection(
        "jdbc:sqlite:" + sqliteFile().toUri() + "?immutable=1&mode=ro");
  }
}

package dev.tacit.testing;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Properties;
import org.jspecify.annotations.Nullable;
import org.opentest4j.TestAbortedException;

/**
 * An empty database for one test, and a view of it that does not go through Tacit.
 *
 * <p>Each helper opens a connection of its own, so it sees only what is committed. SQL that fails
 * throws an {@link IllegalStateException} caused by the {@link SQLException}.
 */
public final class TestDatabase implements AutoCloseable {
  /** A test body that is given a database. */
  @FunctionalInterface
  public interface Body {
    void run(TestDatabase db) throws Exception;
  }

  private interface Reading<T extends @Nullable Object> {
    T from(ResultSet row) throws SQLException;
  }

  private static final String SQLITE = "jdbc:sqlite:";

  private final String url;
  private final Deque<AutoCloseable> resources = new ArrayDeque<>();

  TestDatabase(String url, AutoCloseable cleanUp) {
    this.url = url;
    resources.push(cleanUp);
  }

  /** A SQLite file, not yet created, in a temporary directory. */
  public static TestDatabase sqlite() {
    Path directory = TempFiles.newDirectory("sqlite");
    return new TestDatabase(
        SQLITE + directory.resolve("test.db"), () -> TempFiles.delete(directory));
  }

  /** A database on the server that this JVM's tests share. */
  public static TestDatabase postgres() {
    return SharedPostgres.get().lend();
  }

  /** Runs the body on an empty database of each kind, for property tests. */
  public static void onBoth(Body body) {
    for (DatabaseKind kind : DatabaseKind.enabled()) {
      try (TestDatabase db = kind.create()) {
        body.run(db);
      } catch (TestAbortedException skipped) {
        throw skipped;
      } catch (Exception | AssertionError e) {
        throw new AssertionError("On " + kind + ": " + e, e);
      }
    }
  }

  /** The JDBC URL, which needs no further credentials. */
  public String url() {
    return url;
  }

  public DatabaseKind kind() {
    return url.startsWith(SQLITE) ? DatabaseKind.SQLITE : DatabaseKind.POSTGRES;
  }

  public boolean isSqlite() {
    return kind() == DatabaseKind.SQLITE;
  }

  public boolean isPostgres() {
    return kind() == DatabaseKind.POSTGRES;
  }

  /** The file of a SQLite database. */
  public Path file() {
    if (!isSqlite()) {
      throw new IllegalStateException("Only a SQLite database has a file");
    }
    return Path.of(url.substring(SQLITE.length()));
  }

  /** A second empty database of the same kind, closed with this one. */
  public TestDatabase another() {
    return closeAfterTest(kind().create());
  }

  /**
   * Has the resource closed before the database goes, last in first out. A failure to close fails
   * the test.
   */
  public synchronized <T extends AutoCloseable> T closeAfterTest(T resource) {
    resources.push(resource);
    return resource;
  }

  /**
   * Opens a connection that the caller closes. On SQLite it checks foreign keys and waits for
   * locks, as PostgreSQL does.
   */
  public Connection connect() throws SQLException {
    Properties settings = new Properties();
    if (isSqlite()) {
      settings.setProperty("foreign_keys", "true");
      settings.setProperty("busy_timeout", "20000");
    }
    return DriverManager.getConnection(url, settings);
  }

  /** Runs and commits a statement, or without parameters a script of several. */
  public void execute(String sql, @Nullable Object... parameters) {
    try (Connection connection = connect()) {
      if (isSqlite() && parameters.length == 0) {
        // Of sqlite-jdbc's methods, only this one goes on after the first statement.
        try (Statement statement = connection.createStatement()) {
          statement.executeUpdate(sql);
        }
      } else {
        try (PreparedStatement statement = connection.prepareStatement(sql)) {
          bind(statement, parameters);
          statement.execute();
        }
      }
    } catch (SQLException e) {
      throw failure(sql, e);
    }
  }

  /** All rows as the driver gives them, except that every whole number is a {@code Long}. */
  public List<List<@Nullable Object>> rows(String sql, @Nullable Object... parameters) {
    return query(sql, parameters, TestDatabase::values);
  }

  /** The first column of every row, as text. */
  public List<@Nullable String> texts(String sql, @Nullable Object... parameters) {
    return query(sql, parameters, row -> row.getString(1));
  }

  /** The first column of every row, each a whole number. */
  public List<Long> numbers(String sql, @Nullable Object... parameters) {
    return texts(sql, parameters).stream()
        .map(text -> toDecimal(sql, text).longValueExact())
        .toList();
  }

  /** The first column of the only row, as text. */
  public @Nullable String text(String sql, @Nullable Object... parameters) {
    List<@Nullable String> texts = texts(sql, parameters);
    if (texts.size() != 1) {
      throw new AssertionError("Expected one row but got " + texts.size() + " from: " + sql);
    }
    return texts.get(0);
  }

  /** The first column of the only row, which is a whole number. */
  public long number(String sql, @Nullable Object... parameters) {
    return decimal(sql, parameters).longValueExact();
  }

  /** The first column of the only row, which is a number. */
  public BigDecimal decimal(String sql, @Nullable Object... parameters) {
    return toDecimal(sql, text(sql, parameters));
  }

  /** The number of rows in a table, whose name is given unquoted. */
  public long count(String table) {
    return number("select count(*) from \"" + table.replace("\"", "\"\"") + "\"");
  }

  /** The sorted names of all tables, Tacit's own included. */
  public List<String> tableNames() {
    return names(
            isSqlite()
                ? "select name from sqlite_master where type = 'table' and name not glob 'sqlite_*'"
                : "select tablename from pg_tables where schemaname = current_schema()")
        .stream()
        .sorted()
        .toList();
  }

  /** The names of a table's columns, in the table's order. */
  public List<String> columnNames(String table) {
    requireTable(table);
    return names(
        isSqlite()
            ? "select name from pragma_table_info(?) order by cid"
            : "select column_name from information_schema.columns"
                + " where table_schema = current_schema() and table_name = ? order by ordinal_position",
        table);
  }

  /** The sorted names of a table's indexes, those behind constraints included. */
  public List<String> indexNames(String table) {
    requireTable(table);
    return names(
            isSqlite()
                ? "select name from pragma_index_list(?)"
                : "select indexname from pg_indexes where schemaname = current_schema() and tablename = ?",
            table)
        .stream()
        .sorted()
        .toList();
  }

  @Override
  public void close() {
    AssertionError failure = null;
    for (AutoCloseable resource = nextResource(); resource != null; resource = nextResource()) {
      try {
        resource.close();
      } catch (Exception | AssertionError e) {
        if (failure == null) {
          failure = new AssertionError("Closing after the test failed: " + e, e);
        } else {
          failure.addSuppressed(e);
        }
      }
    }
    if (failure != null) {
      throw failure;
    }
  }

  @Override
  public String toString() {
    return url;
  }

  private synchronized @Nullable AutoCloseable nextResource() {
    return resources.poll();
  }

  // An empty list for a misspelt table would let "does not contain" pass.
  private void requireTable(String table) {
    List<String> tables = tableNames();
    if (!tables.contains(table)) {
      throw new AssertionError("There is no table " + table + " among " + tables);
    }
  }

  private List<String> names(String sql, Object... parameters) {
    return query(sql, parameters, row -> row.getString(1));
  }

  private <T extends @Nullable Object> List<T> query(
      String sql, @Nullable Object[] parameters, Reading<T> reading) {
    try (Connection connection = connect();
        PreparedStatement statement = connection.prepareStatement(sql)) {
      bind(statement, parameters);
      try (ResultSet rows = statement.executeQuery()) {
        List<T> result = new ArrayList<>();
        while (rows.next()) {
          result.add(reading.from(rows));
        }
        return result;
      }
    } catch (SQLException e) {
      throw failure(sql, e);
    }
  }

  private static void bind(PreparedStatement statement, @Nullable Object[] parameters)
      throws SQLException {
    for (int i = 0; i < parameters.length; i++) {
      statement.setObject(i + 1, parameters[i]);
    }
  }

  private static List<@Nullable Object> values(ResultSet row) throws SQLException {
    List<@Nullable Object> values = new ArrayList<>();
    for (int column = 1; column <= row.getMetaData().getColumnCount(); column++) {
      Object value = row.getObject(column);
      values.add(value instanceof Integer number ? Long.valueOf(number.longValue()) : value);
    }
    return values;
  }

  private static BigDecimal toDecimal(String sql, @Nullable String text) {
    if (text == null) {
      throw new AssertionError("Expected a number but got NULL from: " + sql);
    }
    return new BigDecimal(text);
  }

  private static IllegalStateException failure(String sql, SQLException cause) {
    return new IllegalStateException(cause.getMessage() + " in: " + sql, cause);
  }
}

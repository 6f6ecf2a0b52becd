package dev.tacit.schema;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.tacit.SchemaException;
import dev.tacit.testing.TestDatabase;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import org.assertj.core.api.AbstractStringAssert;
import org.jspecify.annotations.Nullable;

/** All that a database holds, as lines of text, read without Tacit. */
final class Contents {
  private static final String SQLITE_DEFINITIONS =
      "select name, sql from sqlite_master where name not glob 'sqlite_*'";
  private static final String POSTGRES_DEFINITIONS =
      """
      select table_name, concat_ws(' ', column_name, data_type, character_maximum_length,
          numeric_precision, collation_name, is_nullable, column_default, identity_generation)
        from information_schema.columns where table_schema = 'public'
      union all select tablename, indexdef from pg_indexes where schemaname = 'public'
      union all select conrelid::regclass::text, conname || ' ' || pg_get_constraintdef(oid)
        from pg_constraint where connamespace = 'public'::regnamespace and contype <> 'n'
      """;

  private static final Pattern NO_COLUMN = Pattern.compile("");

  private Contents() {}

  static List<String> definitions(TestDatabase db) {
    return lines(db, List.of(), NO_COLUMN);
  }

  /** The definitions and all rows, but for the receipts, which come and go with each writer. */
  static List<String> of(TestDatabase db) {
    return of(db, NO_COLUMN);
  }

  /** The same without the values of each {@code table.column} that matches. */
  static List<String> of(TestDatabase db, Pattern ignored) {
    List<String> tables = new ArrayList<>(db.tableNames());
    tables.remove("tacit_receipt");
    return lines(db, tables, ignored);
  }

  /** Checks that the action throws and changes nothing, and goes on to the message. */
  static AbstractStringAssert<?> assertRefused(TestDatabase db, Runnable action) {
    List<String> before = of(db);
    SchemaException refusal = catchThrowableOfType(SchemaException.class, action::run);
    assertThat(refusal).as("the refusal").isNotNull();
    assertThat(of(db)).isEqualTo(before);
    return assertThat(refusal.getMessage());
  }

  /** Runs a plan as a migration tool does: in one transaction, on the driver's defaults. */
  static void runByHand(TestDatabase db, List<String> plan) {
    try (Connection connection = DriverManager.getConnection(db.url());
        Statement statement = connection.createStatement()) {
      connection.setAutoCommit(false);
      for (String sql : plan) {
        statement.execute(sql);
      }
      connection.commit();
    } catch (SQLException e) {
      throw new AssertionError("This plan fails:\n" + plan, e);
    }
  }

  private static List<String> lines(TestDatabase db, List<String> tables, Pattern ignored) {
    List<String> lines = new ArrayList<>();
    try (Connection connection = db.connect();
        Statement statement = connection.createStatement()) {
      String definitions = db.isSqlite() ? SQLITE_DEFINITIONS : POSTGRES_DEFINITIONS;
      addLines(lines, "definition", statement.executeQuery(definitions), ignored);
      for (String table : tables) {
        addLines(lines, table, statement.executeQuery("select * from \"" + table + "\""), ignored);
      }
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
    lines.sort(null);
    return lines;
  }

  private static void addLines(List<String> lines, String table, ResultSet rows, Pattern ignored)
      throws SQLException {
    while (rows.next()) {
      StringJoiner line = new StringJoiner(" | ", table + ": ", "");
      for (int i = 1; i <= rows.getMetaData().getColumnCount(); i++) {
        if (!ignored.matcher(table + "." + rows.getMetaData().getColumnName(i)).matches()) {
          line.add(text(rows.getObject(i)));
        }
      }
      lines.add(line.toString());
    }
  }

  private static String text(@Nullable Object value) {
    if (value instanceof byte[] bytes) {
      return "x" + HexFormat.of().formatHex(bytes);
    }
    return value instanceof String text ? "'" + text + "'" : String.valueOf(value);
  }
}

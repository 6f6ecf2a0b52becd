package dev.tacit.internal.db;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes to SQLite, where a statement costs little: row by row, and inserts many at a time. */
final class SqliteRowWriter implements RowWriter {
  static final int ROWS_PER_INSERT = 64;
  private static final int MOST_PARAMETERS = 8_000;
  private static final RowStatements STATEMENTS = new RowStatements(Dialect.SQLITE);

  @Override
  public void insert(
      SqlConnection connection,
      String table,
      List<Column> columns,
      List<@Nullable Object[]> rows,
      boolean ignoreDuplicates) {
    ColumnForm[] forms = RowStatements.forms(columns);
    String single = STATEMENTS.insert(table, columns, ignoreDuplicates);
    int done = 0;
    int group = Math.max(1, Math.min(ROWS_PER_INSERT, MOST_PARAMETERS / forms.length));
    if (rows.size() >= group) {
      int shared = sharedColumns(rows);
      String multiple = STATEMENTS.insertSharing(table, columns, group, shared, ignoreDuplicates);
      SqliteRun run =
          new SqliteRun(multiple, forms, rows, group, 0, rows.size() - rows.size() % group);
      run.shared = shared;
      connection.report(multiple);
      try {
        connection.run(multiple, run);
      } catch (SqlFailure e) {
        throw findCulprit(
            connection,
            table,
            e,
            new SqliteRun(single, forms, rows, 1, run.next, run.next + group));
      }
      if (!ignoreDuplicates && !run.missed.isEmpty()) {
        throw RowStatements.dropped(table, multiple, -1);
      }
      done = run.end;
    }
    BitSet dropped =
        oneByOne(connection, table, new SqliteRun(single, forms, rows, 1, done, rows.size()));
    if (!ignoreDuplicates && !dropped.isEmpty()) {
      throw RowStatements.dropped(table, single, dropped.nextSetBit(0));
    }
  }

  @Override
  public BitSet update(
      SqlConnection connection,
      String table,
      List<Column> set,
      @Nullable String incrementColumn,
      List<Column> where,
      List<@Nullable Object[]> rows) {
    String text = STATEMENTS.update(table, set, incrementColumn, where, rows, null, -1);
    return oneByOne(connection, table, text, RowStatements.concat(set, where), rows);
  }

  @Override
  public BitSet delete(
      SqlConnection connection, String table, List<Column> where, List<@Nullable Object[]> rows) {
    return oneByOne(connection, table, STATEMENTS.delete(table, where, rows, null), where, rows);
  }

  @Override
  public void append(
      SqlConnection connection,
      String table,
      Column owner,
      Column target,
      Column position,
      long step,
      List<@Nullable Object[]> rows) {
    String text = STATEMENTS.append(table, owner, target, position, step);
    List<Column> parameters = List.of(owner, target, position, owner);
    BitSet dropped =
        oneByOne(connection, table, text, parameters, RowStatements.withOwnerAgain(rows));
    if (!dropped.isEmpty()) {
      throw RowStatements.dropped(table, text, dropped.nextSetBit(0));
    }
  }

  /** SQLite checks uniqueness row by row, so the old values are first moved out of the way. */
  @Override
  public void swapping(
      SqlConnection connection,
      String table,
      Column key,
      List<Object> keys,
      List<Column> uniqueColumns,
      Runnable updates) {
    if (!uniqueColumns.isEmpty() && !keys.isEmpty()) {
      Map<String, String> spares = spareValues(connection, table);
      Sql park = new Sql("update " + quote(table));
      for (int i = 0; i < uniqueColumns.size(); i++) {
        String name = uniqueColumns.get(i).name();
        park.append(i == 0 ? " set " : ", ").append(quote(name)).append(" = ");
        park.append(spares.getOrDefault(name.toLowerCase(Locale.ROOT), "null"));
      }
      deferForeignKeys(connection);
      connection.execute(
          park.append(" where ").in(quote(table) + "." + quote(key.name()), key.form(), keys));
    }
    updates.run();
  }

  /** The setting ends with the transaction. */
  @Override
  public void deferForeignKeys(SqlConnection connection) {
    connection.executeUnreported("pragma defer_foreign_keys = on");
  }

  /** The transaction has the whole file already. */
  @Override
  public void lockTable(SqlConnection connection, String table) {}

  @Override
  public String lockRowsSuffix(String alias) {
    return "";
  }

  /** Returns SQL for a value that no other row has, by lower-case name of each required column. */
  private static Map<String, String> spareValues(SqlConnection connection, String table) {
    Sql required =
        new Sql("select name, upper(type) from pragma_table_info(")
            .bind(ColumnForm.text(Dialect.SQLITE), table)
            .append(") where \"notnull\"");
    return connection.queryUnreported(
        required,
        rows -> {
          Map<String, String> spares = new HashMap<>();
          while (rows.next()) {
            // A STRICT table insists on the declared type.
            String spare =
                switch (rows.getString(2)) {
                  case "INT", "INTEGER", "REAL" -> "random()";
                  case "BLOB" -> "randomblob(16)";
                  default -> "'tacit-' || hex(randomblob(16))";
                };
            spares.put(rows.getString(1).toLowerCase(Locale.ROOT), spare);
          }
          return spares;
        });
  }

  /** Counts the columns at the end, such as time and version, that hold one object in all rows. */
  private static int sharedColumns(List<@Nullable Object[]> rows) {
    int width = rows.get(0).length;
    int own = width;
    while (own > 1 && RowStatements.isShared(rows, own - 1)) {
      own--;
    }
    return width - own;
  }

  /** A failed statement leaves nothing behind, so its rows can be tried again singly. */
  private static SqlFailure findCulprit(
      SqlConnection connection, String table, SqlFailure failure, SqliteRun singly) {
    if (failure.isAboutData() && connection.isUsable()) {
      oneByOne(connection, table, singly);
    }
    return failure.inRow(table, -1);
  }

  private static BitSet oneByOne(
      SqlConnection connection,
      String table,
      String text,
      List<Column> parameters,
      List<@Nullable Object[]> rows) {
    ColumnForm[] forms = RowStatements.forms(parameters);
    return oneByOne(connection, table, new SqliteRun(text, forms, rows, 1, 0, rows.size()));
  }

  private static BitSet oneByOne(SqlConnection connection, String table, SqliteRun run) {
    if (run.next == run.end) {
      return run.missed;
    }
    connection.report(run.text);
    try {
      return connection.run(run.text, run);
    } catch (SqlFailure e) {
      throw e.inRow(table, run.next);
    }
  }

  private static String quote(String name) {
    return Dialect.SQLITE.quote(name);
  }
}

package dev.tacit.internal.db;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Writes to PostgreSQL: a few rows as a batch, more as one array per column, and many new ones by
 * binary COPY. Where the table rules out a faster way, the next slower one is taken.
 */
final class PostgresRowWriter implements RowWriter {
  static final int FEWEST_FOR_ARRAYS = 8;
  static final int FEWEST_FOR_COPY = 500;
  private static final RowStatements STATEMENTS = new RowStatements(Dialect.POSTGRES);
  private static final String RETURNING = " returning tacit_new.n";

  @Override
  public void insert(
      SqlConnection connection,
      String table,
      List<Column> columns,
      List<@Nullable Object[]> rows,
      boolean ignoreDuplicates) {
    if (rows.isEmpty()) {
      return;
    }
    PostgresWrite write = new PostgresWrite(connection, table, columns, rows, columns.size());
    String text;
    long inserted;
    if (rows.size() >= FEWEST_FOR_COPY
        && !ignoreDuplicates
        && PostgresTable.current(connection, table).takesCopy(columns)) {
      text = STATEMENTS.target("copy ", table, columns) + " from stdin (format binary)";
      inserted = write.copy(text);
    } else if (suitsArrays(connection, table, columns, rows)) {
      text =
          STATEMENTS.insertInto(table, columns)
              + " select * from "
              + unnest(columns)
              + RowStatements.onDuplicate(ignoreDuplicates);
      inserted = write.insertFromArrays(text);
    } else {
      text = STATEMENTS.insert(table, columns, ignoreDuplicates);
      inserted = (long) rows.size() - write.batch(text).cardinality();
    }
    if (inserted < rows.size() && !ignoreDuplicates) {
      throw RowStatements.dropped(table, text, rows.size() == 1 ? 0 : -1);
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
    List<Column> columns = RowStatements.concat(set, where);
    PostgresWrite write = new PostgresWrite(connection, table, columns, rows, set.size());
    if (!suitsArrays(connection, table, columns, rows)) {
      return write.batch(STATEMENTS.update(table, set, incrementColumn, where, rows, null, -1));
    }
    // The batch's time comes last. Parsing it for each row would take a quarter of the statement.
    int shared = RowStatements.isShared(rows, set.size() - 1) ? set.size() - 1 : -1;
    write.bindOnce(shared);
    return write.matchArrays(
        STATEMENTS.update(
                table, set, incrementColumn, where, rows, numbered(columns, shared), shared)
            + RETURNING,
        incrementColumn != null);
  }

  @Override
  public BitSet delete(
      SqlConnection connection, String table, List<Column> where, List<@Nullable Object[]> rows) {
    PostgresWrite write = new PostgresWrite(connection, table, where, rows, 0);
    return suitsArrays(connection, table, where, rows)
        ? write.matchArrays(
            STATEMENTS.delete(table, where, rows, numbered(where, -1)) + RETURNING, false)
        : write.batch(STATEMENTS.delete(table, where, rows, null));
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
    List<Column> columns = List.of(owner, target, position);
    if (suitsArrays(connection, table, columns, rows)) {
      Map<Object, @Nullable Long> highest =
          highestPositions(connection, table, owner, position, rows);
      insert(connection, table, columns, positioned(rows, highest, step), false);
      return;
    }
    String text = STATEMENTS.append(table, owner, target, position, step);
    List<Column> parameters = List.of(owner, target, position, owner);
    BitSet dropped =
        new PostgresWrite(connection, table, parameters, RowStatements.withOwnerAgain(rows), 2)
            .batch(text);
    if (!dropped.isEmpty()) {
      throw RowStatements.dropped(table, text, dropped.nextSetBit(0));
    }
  }

  @Override
  public void swapping(
      SqlConnection connection,
      String table,
      Column key,
      List<Object> keys,
      List<Column> uniqueColumns,
      Runnable updates) {
    PostgresConstraints.swapping(connection, table, key, keys, uniqueColumns, updates);
  }

  @Override
  public void deferForeignKeys(SqlConnection connection) {
    PostgresConstraints.deferForeignKeys(connection);
  }

  @Override
  public void lockTable(SqlConnection connection, String table) {
    connection.executeUnreported(
        "lock table " + Dialect.POSTGRES.quote(table) + " in exclusive mode");
  }

  /** Unlike "for update", this does not block the insert of a row that refers to a locked one. */
  @Override
  public String lockRowsSuffix(String alias) {
    return " for no key update of " + alias;
  }

  private static boolean suitsArrays(
      SqlConnection connection, String table, List<Column> columns, List<@Nullable Object[]> rows) {
    return rows.size() >= FEWEST_FOR_ARRAYS
        && PostgresTable.cached(connection, table).takesArrays(columns);
  }

  private static String unnest(List<Column> columns) {
    StringBuilder sql = new StringBuilder("unnest(");
    for (int i = 0; i < columns.size(); i++) {
      sql.append(i == 0 ? "" : ", ").append(ValueList.arrayPlaceholder(columns.get(i).form()));
    }
    return sql.append(')').toString();
  }

  /** Returns the rows as a table with the columns c0, c1, ... and their number n, from one. */
  private static String numbered(List<Column> columns, int leftOut) {
    List<Column> arrays = new ArrayList<>();
    StringBuilder names = new StringBuilder();
    for (int i = 0; i < columns.size(); i++) {
      if (i != leftOut) {
        arrays.add(columns.get(i));
        names.append('c').append(i).append(", ");
      }
    }
    return unnest(arrays) + " with ordinality tacit_new(" + names + "n)";
  }

  // A subquery in the insert itself would step over all the rows inserted so far, for each row.
  private static Map<Object, @Nullable Long> highestPositions(
      SqlConnection connection,
      String table,
      Column owner,
      Column position,
      List<@Nullable Object[]> rows) {
    Map<Object, @Nullable Long> highest = new LinkedHashMap<>();
    for (@Nullable Object[] row : rows) {
      highest.put(Objects.requireNonNull(row[0]), null);
    }
    String text =
        "select ("
            + STATEMENTS.highestPosition(table, owner, position, "tacit_new.c0")
            + ") from "
            + numbered(List.of(owner), -1)
            + " order by n";
    return connection.queryUnreported(
        new Sql(text).add(owner.form(), ValueList.of(owner.form(), highest.keySet())),
        result -> {
          for (Map.Entry<Object, @Nullable Long> entry : highest.entrySet()) {
            result.next();
            long value = result.getLong(1);
            entry.setValue(result.wasNull() ? null : value);
          }
          return highest;
        });
  }

  private static List<@Nullable Object[]> positioned(
      List<@Nullable Object[]> rows, Map<Object, @Nullable Long> highest, long step) {
    List<@Nullable Object[]> positioned = new ArrayList<>(rows.size());
    for (@Nullable Object[] row : rows) {
      Object owner = Objects.requireNonNull(row[0]);
      long floor = (Long) Objects.requireNonNull(row[2]);
      Long last = highest.get(owner);
      Long position = last == null ? floor : Math.max(floor, Math.addExact(last, step));
      highest.put(owner, position);
      positioned.add(new @Nullable Object[] {owner, row[1], position});
    }
    return positioned;
  }
}

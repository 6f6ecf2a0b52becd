package dev.tacit.internal.db;

import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Sends one call's rows to PostgreSQL, and points out the row that a failure is about. */
final class PostgresWrite {
  private static final int ROWS_PER_BATCH = 1_000;
  static final int ROWS_PER_ARRAY = 10_000;
  private static final int CHARACTERS_PER_STATEMENT = 4 << 20;

  private interface StatementWork<R> {
    R with(PreparedStatement statement) throws SQLException;
  }

  private final SqlConnection connection;
  private final String table;
  private final List<Column> columns;
  private final ColumnForm[] forms;
  private final List<@Nullable Object[]> rows;
  private final int writtenColumns;
  private int culprit = -1;
  private int shared = -1;

  /** The first {@code writtenColumns} columns are written; the others only find a row. */
  PostgresWrite(
      SqlConnection connection,
      String table,
      List<Column> columns,
      List<@Nullable Object[]> rows,
      int writtenColumns) {
    this.connection = connection;
    this.table = table;
    this.columns = columns;
    this.forms = RowStatements.forms(columns);
    this.rows = rows;
    this.writtenColumns = writtenColumns;
  }

  /** Has this column, if any, go first and as one value, in place of an array. */
  void bindOnce(int column) {
    shared = column;
  }

  /** Runs a statement for each row, and returns the rows that changed nothing. */
  BitSet batch(String text) {
    if (rows.isEmpty()) {
      return new BitSet();
    }
    return prepared(
        text,
        statement -> {
          BitSet missed = new BitSet();
          if (rows.size() == 1) {
            RowStatements.bind(statement, forms, rows.get(0));
            missed.set(0, statement.executeUpdate() == 0);
            return missed;
          }
          for (int start = 0; start < rows.size(); start += ROWS_PER_BATCH) {
            for (int i = start; i < Math.min(rows.size(), start + ROWS_PER_BATCH); i++) {
              RowStatements.bind(statement, forms, rows.get(i));
              statement.addBatch();
            }
            int[] counts = statement.executeBatch();
            for (int i = 0; i < counts.length; i++) {
              missed.set(start + i, counts[i] == 0);
            }
          }
          return missed;
        });
  }

  /** Runs an insert that takes an array for each column, and returns how many rows it added. */
  long insertFromArrays(String text) {
    return prepared(
        text,
        statement -> {
          long inserted = 0;
          for (int start = 0; start < rows.size(); ) {
            start = bindArrays(statement, start, rows.size());
            inserted += statement.executeLargeUpdate();
          }
          return inserted;
        });
  }

  /**
   * Runs a statement that returns the number of each row it matched, and returns the others.
   *
   * @param versioned whether rows with the same key aim at the same stored row, whatever the rest
   */
  BitSet matchArrays(String text, boolean versioned) {
    return prepared(
        text,
        statement -> {
          BitSet missed = new BitSet();
          missed.set(0, rows.size());
          for (int start = 0; start < rows.size(); ) {
            int end = bindArrays(statement, start, firstRepeat(start, versioned));
            try (ResultSet matched = statement.executeQuery()) {
              while (matched.next()) {
                missed.clear(start + (int) matched.getLong(1) - 1);
              }
            }
            start = end;
          }
          return missed;
        });
  }

  /** Runs a binary COPY, and returns how many rows it added. */
  long copy(String text) {
    return run(text, link -> BinaryCopy.send((PostgresLink) link, text, forms, rows));
  }

  // One statement changes a stored row once, by whichever of the rows that aim at it comes to hand.
  private int firstRepeat(int start, boolean versioned) {
    boolean byKey = versioned || forms.length == writtenColumns + 1;
    int limit = Math.min(rows.size(), start + ROWS_PER_ARRAY);
    Set<@Nullable Object> seen = new HashSet<>();
    for (int i = start; i < limit; i++) {
      @Nullable Object[] row = rows.get(i);
      if (!seen.add(
          byKey ? row[writtenColumns] : Arrays.asList(row).subList(writtenColumns, forms.length))) {
        return i;
      }
    }
    return limit;
  }

  /** Binds as many rows as suit one statement, and returns the index after the last. */
  private int bindArrays(PreparedStatement statement, int start, int limit) throws SQLException {
    ValueList[] arrays = new ValueList[forms.length];
    for (int i = 0; i < arrays.length; i++) {
      arrays[i] = new ValueList(forms[i]);
    }
    int end = start;
    long characters = 0;
    while (end < limit && end - start < ROWS_PER_ARRAY && characters < CHARACTERS_PER_STATEMENT) {
      @Nullable Object[] row = rows.get(end++);
      characters = 0;
      for (int i = 0; i < arrays.length; i++) {
        if (i != shared) {
          arrays[i].add(row[i]);
          characters += arrays[i].length();
        }
      }
    }
    int parameter = 1;
    if (shared >= 0) {
      forms[shared].bind(statement, parameter++, rows.get(start)[shared]);
    }
    for (int i = 0; i < arrays.length; i++) {
      if (i != shared) {
        arrays[i].bind(statement, parameter++);
      }
    }
    return end;
  }

  private <R> R prepared(String text, StatementWork<R> work) {
    return run(
        text,
        link -> {
          PreparedStatement statement = link.prepare(text);
          try {
            R result = work.with(statement);
            link.keep(text, statement);
            statement = null;
            return result;
          } finally {
            Link.closeQuietly(statement);
          }
        });
  }

  private <R> R run(String text, SqlConnection.Work<R> work) {
    connection.report(text);
    try {
      return connection.run(
          text,
          link -> {
            try {
              return work.on(link);
            } catch (SQLException e) {
              // Only the driver's exception has the values that give the row away.
              culprit = PostgresCulprit.find(e, table, columns.subList(0, writtenColumns), rows);
              throw e;
            }
          });
    } catch (SqlFailure e) {
      // The table may have changed since it was looked up.
      connection.database().tables.remove(table);
      throw e.inRow(table, culprit);
    }
  }
}

package dev.tacit.internal.db;

import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Writes rows of stored values, by the fastest means that their number and their table allow.
 *
 * <p>The connection must be in a transaction. After a {@link SqlFailure} some of the rows may have
 * been written, so the caller rolls back, to a savepoint or wholly. {@code onStatement} hears of a
 * batch once.
 */
public interface RowWriter {
  static RowWriter of(Dialect dialect) {
    return dialect == Dialect.SQLITE ? new SqliteRowWriter() : new PostgresRowWriter();
  }

  /** Inserts rows. One that the table drops, through a trigger say, is refused. */
  void insert(
      SqlConnection connection,
      String table,
      List<Column> columns,
      List<@Nullable Object[]> rows,
      boolean ignoreDuplicates);

  /**
   * Updates rows, as if one after the other.
   *
   * @param incrementColumn a column to add one to
   * @param where the columns to match, the key first; null matches null
   * @param rows the values of {@code set}, then those of {@code where}
   * @return the indexes of the rows that matched nothing
   */
  BitSet update(
      SqlConnection connection,
      String table,
      List<Column> set,
      @Nullable String incrementColumn,
      List<Column> where,
      List<@Nullable Object[]> rows);

  /** Deletes what matches each row, and returns the indexes of the rows that matched nothing. */
  BitSet delete(
      SqlConnection connection, String table, List<Column> where, List<@Nullable Object[]> rows);

  /**
   * Adds links to the ends of their owners' lists, in order.
   *
   * @param rows an owner, a target and a {@code Long} floor. The position is the floor, or {@code
   *     step} above the owner's highest if that is more.
   */
  void append(
      SqlConnection connection,
      String table,
      Column owner,
      Column target,
      Column position,
      long step,
      List<@Nullable Object[]> rows);

  /**
   * Lets the rows with these keys trade unique values among themselves during {@code updates},
   * which must overwrite those columns of all those rows. Uniqueness is checked before this
   * returns.
   */
  void swapping(
      SqlConnection connection,
      String table,
      Column key,
      List<Object> keys,
      List<Column> uniqueColumns,
      Runnable updates);

  /** Puts off checking foreign keys until the commit, as far as the database allows. */
  void deferForeignKeys(SqlConnection connection);

  /** Keeps other writers out of a table until the transaction ends, without taking a snapshot. */
  void lockTable(SqlConnection connection, String table);

  /** Returns what makes a select lock its rows of one table, with a leading space; or "". */
  String lockRowsSuffix(String alias);
}

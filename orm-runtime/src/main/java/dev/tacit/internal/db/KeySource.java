package dev.tacit.internal.db;

/** Takes numeric keys from the database. {@code onStatement} does not hear of it. */
public interface KeySource {
  static KeySource of(Dialect dialect) {
    return dialect == Dialect.SQLITE ? new SqliteKeySource() : new PostgresKeySource();
  }

  /**
   * Returns whether the connection must be in a transaction. If that is rolled back, other writers
   * may be given the same keys, so those not yet used must be dropped.
   */
  boolean needsWriteLock();

  /** Returns from one to {@code count} unused keys, ascending and above every key in the table. */
  long[] reserve(SqlConnection connection, String table, String keyColumn, int count);

  /** The failure of {@link #reserve} when no key is left. */
  static SqlFailure usedUp(String table) {
    return new SqlFailure(
        SqlFailure.Kind.REFUSED,
        "the keys of table "
            + table
            + " are used up. If its key is an int, widen it to long (IdType.BIGINT)",
        null,
        null);
  }

  /** Makes sure that the database never generates this key or a lower one. */
  void advancePast(SqlConnection connection, String table, String keyColumn, long key);
}

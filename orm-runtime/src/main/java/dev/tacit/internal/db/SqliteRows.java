package dev.tacit.internal.db;

import java.sql.SQLException;
import org.jspecify.annotations.Nullable;
import org.sqlite.core.CoreStatement;
import org.sqlite.core.DB;
import org.sqlite.jdbc4.JDBC4ResultSet;

/**
 * The driver's result set, less what it spends on each run and each value: it fetches all column
 * names again, and locks the connection twice for every call into SQLite.
 */
final class SqliteRows extends JDBC4ResultSet {
  private static final int INTEGER = 1;
  private static final int REAL = 2;
  private static final int NULL = 5;

  private final DB db;
  private final long pointer;

  private SqliteRows(CoreStatement statement, boolean empty, String[] names) throws SQLException {
    super(statement);
    db = statement.getDatabase();
    pointer = statement.pointer.safeRunLong((ignored, address) -> address);
    colsMeta = names;
    cols = names;
    emptyResultSet = empty;
    open = true;
  }

  /** Runs a query whose columns have these names. */
  static <R extends @Nullable Object> R query(
      CoreStatement statement,
      String[] names,
      @Nullable Object[] plainValues,
      ResultReader<R> reader)
      throws SQLException {
    DB db = statement.getDatabase();
    // Closing a statement takes this lock too, so no other thread can free it under the reader.
    synchronized (db) {
      try (SqliteRows rows =
          new SqliteRows(statement, !db.execute(statement, plainValues), names)) {
        return reader.read(rows);
      }
    }
  }

  @Override
  public @Nullable Object getObject(int index) throws SQLException {
    int column = column(index);
    return switch (db.column_type(pointer, column)) {
      case INTEGER -> Long.valueOf(db.column_long(pointer, column));
      case REAL -> Double.valueOf(db.column_double(pointer, column));
      case NULL -> null;
      default -> super.getObject(index);
    };
  }

  @Override
  public byte @Nullable [] getBytes(int index) throws SQLException {
    return db.column_blob(pointer, column(index));
  }

  private int column(int index) throws SQLException {
    if (!open || stmt.pointer.isClosed()) {
      throw new SQLException("the result is closed");
    }
    return markCol(index);
  }
}

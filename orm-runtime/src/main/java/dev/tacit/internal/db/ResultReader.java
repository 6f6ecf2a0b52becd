package dev.tacit.internal.db;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Turns the rows of a query into a result. It starts before the first row. */
@FunctionalInterface
public interface ResultReader<R extends @Nullable Object> {
  R read(ResultSet rows) throws SQLException;

  /** Reads the first column of the first row, which is empty if there is no row or it is NULL. */
  static Optional<String> firstText(ResultSet rows) throws SQLException {
    return rows.next() ? Optional.ofNullable(rows.getString(1)) : Optional.empty();
  }
}

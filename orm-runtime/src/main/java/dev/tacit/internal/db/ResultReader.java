package dev.tacit.internal.db;

import java.sql.ResultSet;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** Turns the rows of a query into a result. It starts before the first row. */
@FunctionalInterface
public interface ResultReader<R extends @Nullable Object> {
  R read(ResultSet rows) throws SQLException;
}

package dev.tacit.internal.query;

import java.sql.ResultSet;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** Reads a whole result. It must run no user code: the connection is still in use. */
@FunctionalInterface
public interface RowsReader<R extends @Nullable Object> {
  R read(ResultSet result, Rows rows) throws SQLException;
}

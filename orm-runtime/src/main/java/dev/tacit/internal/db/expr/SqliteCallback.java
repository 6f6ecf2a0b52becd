package dev.tacit.internal.db.expr;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.DateTimeException;
import org.jspecify.annotations.Nullable;
import org.sqlite.Function;
import org.sqlite.core.Codes;

/**
 * The SQL function through which SQLite has Java compute a {@link ScalarFunction}. There is one for
 * all of them, so that opening a connection loads none of their code.
 */
public final class SqliteCallback extends Function {
  private static final String NAME = "tacit_java";

  private SqliteCallback() {}

  /** Prepares a new connection of the SQLite driver. */
  public static void install(Connection connection) throws SQLException {
    create(connection, NAME, new SqliteCallback(), -1, FLAG_DETERMINISTIC);
  }

  static String call(ScalarFunction function, String arguments) {
    return NAME + "('" + function + "', " + arguments + ")";
  }

  @Override
  protected void xFunc() throws SQLException {
    ScalarFunction function = ScalarFunction.valueOf(value_text(0));
    Object first = argument(1);
    Object second = args() > 2 ? argument(2) : first;
    try {
      give(first == null || second == null ? null : JavaScalars.apply(function, first, second));
    } catch (ArithmeticException | NumberFormatException | DateTimeException e) {
      // Their messages would show the value.
      error(function + " met a value that is unreadable or out of range");
    }
  }

  private @Nullable Object argument(int index) throws SQLException {
    return switch (value_type(index)) {
      case Codes.SQLITE_NULL -> null;
      case Codes.SQLITE_INTEGER -> Long.valueOf(value_long(index));
      case Codes.SQLITE_FLOAT -> Double.valueOf(value_double(index));
      default -> value_text(index);
    };
  }

  private void give(@Nullable Object value) throws SQLException {
    if (value == null) {
      result();
    } else if (value instanceof Long whole) {
      result(whole.longValue());
    } else if (value instanceof Double real && !real.isNaN()) {
      result(real.doubleValue());
    } else {
      result(value.toString());
    }
  }
}

package dev.tacit.internal.db.form;

import dev.tacit.internal.db.StoredType;
import dev.tacit.internal.db.ValueException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import org.jspecify.annotations.Nullable;
import org.sqlite.Function;
import org.sqlite.core.Codes;

/**
 * The SQL functions that let SQLite read a value exactly as Tacit does. Only queries call them,
 * never the schema. They pass an unreadable value through, so that it fails only where its row is
 * read, with the row's key.
 */
public final class SqliteFunctions {
  private static volatile boolean allTextIsUtf8 = true;

  private SqliteFunctions() {}

  /** Prepares a new connection of the SQLite driver. */
  public static void install(Connection connection) throws SQLException {
    Function.create(
        connection, "tacit_value", new Conversion(false), -1, Function.FLAG_DETERMINISTIC);
    Function.create(
        connection, "tacit_order", new Conversion(true), 2, Function.FLAG_DETERMINISTIC);
    try (Statement statement = connection.createStatement();
        ResultSet encoding = statement.executeQuery("pragma encoding")) {
      if (encoding.next() && !"UTF-8".equals(encoding.getString(1))) {
        allTextIsUtf8 = false;
      }
    }
  }

  /** Returns false once this JVM has opened a UTF-16 database, whose bytes need the driver. */
  static boolean allTextIsUtf8() {
    return allTextIsUtf8;
  }

  /** Returns a call that gives a value as the standard form holds it. */
  static String canonical(StoredType type, String expression, @Nullable EpochUnit unit) {
    String unitArgument = unit == null ? "" : ", '" + unit.name() + "'";
    return "tacit_value('" + type.name() + "', " + expression + unitArgument + ")";
  }

  /** Returns a call that gives the sort key of a decimal, a time with an offset, or JSON. */
  static String sortKey(StoredType type, String expression) {
    return "tacit_order('" + type.name() + "', " + expression + ")";
  }

  private static final class Conversion extends Function {
    private final boolean toSortKey;

    Conversion(boolean toSortKey) {
      this.toSortKey = toSortKey;
    }

    @Override
    protected void xFunc() throws SQLException {
      Object raw = argument();
      if (raw == null) {
        result();
        return;
      }
      StoredType type = StoredType.valueOf(value_text(0));
      EpochUnit unit = args() > 2 ? EpochUnit.valueOf(value_text(2)) : null;
      try {
        Object stored = SqliteValues.decode(type, raw, unit);
        give(toSortKey ? sortKey(stored) : SqliteValues.encode(type, stored));
      } catch (ValueException unreadable) {
        give(raw);
      }
    }

    private static String sortKey(Object stored) {
      if (stored instanceof BigDecimal decimal) {
        return SortKeys.decimal(decimal);
      } else if (stored instanceof BigInteger whole) {
        return SortKeys.decimal(new BigDecimal(whole));
      } else if (stored instanceof String json) {
        return JsonKeys.of(json);
      }
      return SortKeys.offsetTime(stored);
    }

    private @Nullable Object argument() throws SQLException {
      return switch (value_type(1)) {
        case Codes.SQLITE_INTEGER -> Long.valueOf(value_long(1));
        case Codes.SQLITE_FLOAT -> Double.valueOf(value_double(1));
        case Codes.SQLITE_TEXT -> value_text(1);
        case Codes.SQLITE_BLOB -> value_blob(1);
        default -> null;
      };
    }

    private void give(Object raw) throws SQLException {
      if (raw instanceof String text) {
        result(text);
      } else if (raw instanceof Long whole) {
        result(whole.longValue());
      } else if (raw instanceof Double real) {
        result(real.doubleValue());
      } else {
        result((byte[]) raw);
      }
    }
  }
}

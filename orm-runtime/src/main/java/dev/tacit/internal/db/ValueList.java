package dev.tacit.internal.db;

import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Types;
import java.util.Collection;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/**
 * Any number of values as one parameter: an array on PostgreSQL, JSON on SQLite. A placeholder for
 * each would hit the drivers' limits, and make a new statement for each count.
 */
final class ValueList {
  /** More than a batch of lazy loads has, since those go by an index and come often. */
  private static final int LONG = 1024;

  private final PlainValues plains;
  private final boolean json;
  private final StringBuilder elements = new StringBuilder();
  private int size;

  ValueList(ColumnForm form) {
    this.plains = new PlainValues(form);
    this.json = form.dialect() == Dialect.SQLITE;
    elements.append(json ? '[' : '{');
  }

  static ValueList of(ColumnForm form, Collection<?> stored) {
    ValueList list = new ValueList(form);
    for (Object value : stored) {
      list.add(value);
    }
    return list;
  }

  /** Returns the placeholder of a PostgreSQL array of this form. */
  static String arrayPlaceholder(ColumnForm form) {
    return "?::" + form.castType() + "[]";
  }

  static String membership(String expression, ColumnForm form) {
    String left = form.equatable(expression);
    if (form.dialect() == Dialect.SQLITE) {
      String element =
          switch (form.storedType()) {
            case LONG, TEXT -> "value";
            default -> "iif(type = 'array', unhex(value ->> 0), value)";
          };
      return left + " in (select " + form.equatable(element) + " from json_each(?))";
    }
    String array = arrayPlaceholder(form);
    return left.equals(expression)
        ? left + " = any(" + array + ")"
        : left
            + " in (select "
            + form.equatable("v")
            + " from unnest(?::"
            + form.comparedType()
            + "[]) v)";
  }

  void add(@Nullable Object stored) {
    if (size++ > 0) {
      elements.append(',');
    }
    Object plain = plains.of(stored);
    if (plain instanceof String text) {
      addQuoted(text);
    } else if (plain instanceof Long number) {
      elements.append(number.longValue());
    } else if (plain instanceof byte[] bytes) {
      // JSON has no blobs. The brackets tell this from a text.
      elements.append("[\"").append(HexFormat.of().formatHex(bytes)).append("\"]");
    } else if (plain instanceof Double number && number.isInfinite()) {
      elements.append(number > 0 ? "9e999" : "-9e999");
    } else {
      elements.append(plain);
    }
  }

  boolean isLong() {
    return size > LONG;
  }

  /** Returns the length of the parameter so far, in characters. */
  int length() {
    return elements.length();
  }

  String text() {
    return elements + (json ? "]" : "}");
  }

  void bind(PreparedStatement statement, int index) throws SQLException {
    if (json) {
      statement.setString(index, text());
    } else {
      // Untyped, so that the server parses it once. A cast from text would run for each row.
      statement.setObject(index, text(), Types.OTHER);
    }
  }

  private void addQuoted(String text) {
    elements.append('"');
    int copied = 0;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '"' || c == '\\') {
        elements.append(text, copied, i).append('\\');
        copied = i;
      } else if (c < ' ' && json) {
        elements.append(text, copied, i).append("\\u").append(HexFormat.of().toHexDigits(c));
        copied = i + 1;
      }
    }
    if (copied == 0) {
      elements.append(text);
    } else {
      elements.append(text, copied, text.length());
    }
    elements.append('"');
  }
}

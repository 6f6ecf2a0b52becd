package dev.tacit.internal.db;

import java.sql.SQLException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.postgresql.util.ServerErrorMessage;

/** Works out which of a statement's rows PostgreSQL refused. In doubt it blames none. */
final class PostgresCulprit {
  private PostgresCulprit() {}

  /** Returns an index into {@code rows}, which start with the values of {@code written}; or -1. */
  static int find(
      SQLException e, String table, List<Column> written, List<@Nullable Object[]> rows) {
    if (rows.size() == 1) {
      return 0;
    }
    ServerErrorMessage server = PostgresErrors.serverMessage(e);
    if (server == null) {
      return -1;
    }
    int line = copyLine(server, table);
    if (line > 0 && line <= rows.size()) {
      return line - 1;
    }
    int[] indexes = indexesOf(PostgresErrors.columns(server), written);
    if (!table.equals(server.getTable()) || indexes.length == 0) {
      return -1;
    }
    String detail = String.valueOf(server.getDetail());
    // From the end: of two rows with the same unique value, the earlier one may be fine.
    for (int row = rows.size() - 1; row >= 0; row--) {
      boolean matches =
          server.getColumn() != null
              ? "23502".equals(server.getSQLState()) && rows.get(row)[indexes[0]] == null
              : quotesKey(detail, key(rows.get(row), written, indexes));
      if (matches) {
        return row;
      }
    }
    return -1;
  }

  // The last line of the context is "COPY table, line 17", in the server's language.
  private static int copyLine(ServerErrorMessage server, String table) {
    if (server.getWhere() == null) {
      return -1;
    }
    Matcher line =
        Pattern.compile("(?m)^COPY " + Pattern.quote(table) + ", \\D*(\\d{1,9})")
            .matcher(server.getWhere());
    return line.find() ? Integer.parseInt(line.group(1)) : -1;
  }

  /** Returns where each name is among the columns, or nothing unless all are. */
  private static int[] indexesOf(List<String> names, List<Column> columns) {
    List<String> all = columns.stream().map(Column::name).toList();
    return all.containsAll(names) ? names.stream().mapToInt(all::indexOf).toArray() : new int[0];
  }

  private static String key(@Nullable Object[] row, List<Column> columns, int[] indexes) {
    StringBuilder key = new StringBuilder();
    for (int i = 0; i < indexes.length; i++) {
      Object value = row[indexes[i]];
      key.append(i == 0 ? "" : ", ");
      key.append(value == null ? "null" : columns.get(indexes[i]).form().plain(value));
    }
    return key.toString();
  }

  // "Key (a, b)=(1, 2) already exists."
  private static boolean quotesKey(String detail, String key) {
    int start = detail.indexOf(")=(") + 3;
    return detail.lastIndexOf(')') == start + key.length() && detail.startsWith(key, start);
  }
}

package dev.tacit.internal.db;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What decides whether a PostgreSQL table can be written in bulk.
 *
 * @param plain false for a view, a foreign table, or a table with rules or row security, all of
 *     which COPY refuses or gets around
 * @param types each column's name in {@code pg_type}; arrays start with an underscore
 */
record PostgresTable(boolean plain, Map<String, String> types) {
  private static final String LOOK_UP =
      "select c.relkind in ('r', 'p') and not c.relhasrules and not c.relrowsecurity,"
          + " a.attname, t.typname from pg_class c"
          + " join pg_attribute a on a.attrelid = c.oid and a.attnum > 0 and not a.attisdropped"
          + " join pg_type t on t.oid = a.atttypid where c.oid = to_regclass(?)";

  /** Returns what was last looked up, which will do to choose between two correct statements. */
  static PostgresTable cached(SqlConnection connection, String name) {
    PostgresTable table = connection.database().tables.get(name);
    return table != null ? table : current(connection, name);
  }

  static PostgresTable current(SqlConnection connection, String name) {
    Sql sql = new Sql(LOOK_UP).add(ColumnForm.text(Dialect.POSTGRES), Dialect.POSTGRES.quote(name));
    PostgresTable table =
        connection.queryUnreported(
            sql,
            rows -> {
              boolean plain = false;
              Map<String, String> types = new HashMap<>();
              while (rows.next()) {
                plain = rows.getBoolean(1);
                types.put(rows.getString(2), rows.getString(3));
              }
              return new PostgresTable(plain, types);
            });
    connection.database().tables.put(name, table);
    return table;
  }

  /** Binary COPY converts nothing, so each form must send exactly its column's type. */
  boolean takesCopy(List<Column> columns) {
    for (Column column : columns) {
      String sent = column.form().binaryType();
      String held = types.get(column.name());
      if (sent == null || !(sent.equals(held) || (sent.equals("text") && "varchar".equals(held)))) {
        return false;
      }
    }
    return plain;
  }

  /** An array of arrays is one flat array to {@code unnest}, and boxes have their own separator. */
  boolean takesArrays(List<Column> columns) {
    for (Column column : columns) {
      String held = types.get(column.name());
      if (held == null || held.startsWith("_") || held.equals("box")) {
        return false;
      }
    }
    return plain;
  }
}

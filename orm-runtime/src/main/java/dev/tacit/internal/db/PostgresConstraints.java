package dev.tacit.internal.db;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Puts off PostgreSQL's checks of constraints, so that a valid final state can be reached. */
final class PostgresConstraints {
  private static final ColumnForm TEXT = ColumnForm.text(Dialect.POSTGRES);
  private static final String DEFERRABLE =
      "select string_agg(distinct format('%s.%I', connamespace::regnamespace, conname), ', ')"
          + " from pg_constraint where condeferrable and not condeferred and ";
  private static final String UNDER_IMMEDIATE_INDEX =
      "select a.attname, a.attnotnull, t.typname, format_type(a.atttypid, a.atttypmod)"
          + " from pg_attribute a join pg_type t on t.oid = a.atttypid"
          + " where a.attrelid = to_regclass(?) and exists (select from pg_index i"
          + " where i.indrelid = a.attrelid and i.indisunique and i.indimmediate"
          + " and (a.attnum = any(i.indkey) or i.indexprs is not null))";

  private PostgresConstraints() {}

  /** "All" would take in Tacit's unique constraints, whose failures then point at no row. */
  static void deferForeignKeys(SqlConnection connection) {
    String condition = "contype = 'f' and pg_table_is_visible(conrelid)";
    set(connection, names(connection, new Sql(DEFERRABLE + condition)), "deferred");
  }

  static void swapping(
      SqlConnection connection,
      String table,
      Column key,
      List<Object> keys,
      List<Column> uniqueColumns,
      Runnable updates) {
    Sql unique = new Sql(DEFERRABLE + "contype in ('u', 'p', 'x') and conrelid = to_regclass(?)");
    String constraints = names(connection, unique.add(TEXT, quote(table)));
    set(connection, constraints, "deferred");
    park(connection, table, key, keys, uniqueColumns);
    updates.run();
    set(connection, constraints, "immediate");
  }

  /** A table that Tacit did not make may have unique indexes that cannot be deferred. */
  private static void park(
      SqlConnection connection, String table, Column key, List<Object> keys, List<Column> columns) {
    Map<String, String> spares =
        connection.queryUnreported(
            new Sql(UNDER_IMMEDIATE_INDEX).add(TEXT, quote(table)),
            rows -> {
              Map<String, String> values = new HashMap<>();
              while (rows.next()) {
                String spare =
                    rows.getBoolean(2) ? spareValue(rows.getString(3), rows.getString(4)) : "null";
                values.put(rows.getString(1), spare);
              }
              return values;
            });
    StringBuilder assignments = new StringBuilder();
    for (Column column : columns) {
      String spare = spares.getOrDefault(column.name(), "");
      if (!spare.isEmpty()) {
        assignments.append(assignments.length() == 0 ? " set " : ", ");
        assignments.append(quote(column.name())).append(" = ").append(spare);
      }
    }
    if (assignments.length() > 0) {
      Sql park = new Sql("update " + quote(table) + assignments + " where ");
      connection.execute(park.in(quote(key.name()), key.form(), keys));
    }
  }

  /** Returns SQL for a value that no other row is likely to have, or "" if the type has too few. */
  private static String spareValue(String type, String declaration) {
    return switch (type) {
      case "text", "varchar", "bpchar", "citext", "uuid", "bytea" ->
          "md5(random()::text)::" + declaration;
      case "int4" -> "-1000000000 - floor(random() * 1e9)";
      case "int8", "float8" -> "-1e15 - floor(random() * 1e15)";
      default -> "";
    };
  }

  private static String names(SqlConnection connection, Sql sql) {
    return connection.queryUnreported(sql, ResultReader::firstText).orElse("");
  }

  private static void set(SqlConnection connection, String constraints, String mode) {
    if (!constraints.isEmpty()) {
      connection.executeUnreported("set constraints " + constraints + " " + mode);
    }
  }

  private static String quote(String name) {
    return Dialect.POSTGRES.quote(name);
  }
}

package dev.tacit.internal.schema;

import static dev.tacit.internal.db.ddl.DdlScript.quote;

import dev.tacit.internal.db.SqlConnection;
import dev.tacit.internal.db.ddl.Queries;
import dev.tacit.internal.db.ddl.SchemaDialect;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Asks whether the stored rows allow a change. Without a connection it finds no rows, which is
 * enough to learn whether there is anything to change.
 */
final class Probes {
  private final @Nullable SqlConnection connection;

  Probes(@Nullable SqlConnection connection) {
    this.connection = connection;
  }

  boolean hasRows(StoredTable table) {
    return any(table, "");
  }

  boolean hasRows(StoredTable table, String condition) {
    return any(table, " where " + condition);
  }

  boolean hasNulls(StoredTable table, StoredColumn column) {
    return hasRows(table, sql(column) + " is null");
  }

  /** Returns true if some row holds anything but null or the column's default. */
  boolean hasValues(StoredTable table, StoredColumn column) {
    String defaultSql = column.catalogue.defaultSql();
    return hasRows(
        table, sql(column) + (defaultSql == null ? " is not null" : " <> " + defaultSql));
  }

  /** Returns true if some value is not a key of the target. */
  boolean hasOrphans(StoredTable table, StoredColumn column, StoredTable target, String key) {
    StoredColumn keyColumn = target.columns.get(key);
    if (target.planned() || keyColumn == null) {
      return hasValues(table, column);
    }
    return hasRows(
        table,
        (sql(column) + " is not null and not exists (select 1 from " + quote(target.originalName))
            + (" o where o." + quote(keyColumn.originalName) + " = " + sql(column) + ")"));
  }

  /** Returns true if two rows agree in all these expressions, and none of them is null. */
  boolean hasDuplicates(StoredTable table, List<String> terms) {
    if (terms.isEmpty()) {
      return any(table, " limit 1 offset 1", "");
    }
    List<String> present = new ArrayList<>();
    for (String term : terms) {
      present.add(term + " is not null");
    }
    return any(
        table,
        (" where " + String.join(" and ", present))
            + (" group by " + String.join(", ", terms) + " having count(*) > 1"));
  }

  /** Names what keeps a column from changing its type. */
  List<String> obstaclesToWidening(StoredTable table, StoredColumn column) {
    return connection == null
        ? List.of()
        : SchemaDialect.of(connection.dialect())
            .dependents(connection, table.originalName, column.originalName, false);
  }

  /** Returns a column as a probe's condition must name it. */
  static String sql(StoredColumn column) {
    return "t." + quote(column.originalName);
  }

  private boolean any(StoredTable table, String clauses) {
    return any(table, clauses, " limit 1");
  }

  private boolean any(StoredTable table, String clauses, String limit) {
    if (connection == null || table.planned()) {
      return false;
    }
    String select = "select 'row' from " + quote(table.originalName) + " t" + clauses + limit;
    return !Queries.texts(connection, select).isEmpty();
  }
}

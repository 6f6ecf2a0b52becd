package dev.tacit.internal.db.ddl;

import static dev.tacit.internal.db.ddl.DdlScript.quote;

import dev.tacit.internal.db.SqlConnection;
import java.util.List;

/**
 * Names what depends on a table or column. PostgreSQL's own refusals keep the names in their
 * detail, which messages leave out because it may quote rows.
 */
final class PostgresDependents {
  private static final String CODE =
      "deptype = 'n' and classid in"
          + " ('pg_rewrite'::regclass, 'pg_trigger'::regclass, 'pg_policy'::regclass)";
  private static final String VIEW = "deptype = 'n' and classid = 'pg_rewrite'::regclass";

  /** Tacit makes no partial index, and dropping a column of its condition drops it unasked. */
  private static final String PARTIAL_INDEX =
      "classid = 'pg_class'::regclass"
          + " and objid in (select indexrelid from pg_index where indpred is not null)";

  private PostgresDependents() {}

  static List<String> ofTable(SqlConnection connection, String table) {
    return find(connection, table, VIEW);
  }

  static List<String> ofColumn(
      SqlConnection connection, String table, String column, boolean dropping) {
    String onColumn =
        "refobjsubid = (select attnum from pg_attribute where attrelid = refobjid and attname = "
            + Queries.literal(column)
            + ")";
    String kinds = dropping ? CODE + " or " + PARTIAL_INDEX : CODE;
    return find(connection, table, onColumn + " and (" + kinds + ")");
  }

  private static List<String> find(SqlConnection connection, String table, String condition) {
    return Queries.texts(
        connection,
        "select distinct replace(pg_describe_object(classid, objid, 0), 'rule _RETURN on ', '')"
            + " from pg_depend where refclassid = 'pg_class'::regclass and refobjid = "
            + (Queries.literal(quote(table)) + "::regclass and " + condition + " order by 1"));
  }
}

package dev.tacit.internal.db.ddl;

import dev.tacit.internal.db.ColumnForm;
import dev.tacit.internal.db.Dialect;
import dev.tacit.internal.db.Sql;
import dev.tacit.internal.db.SqlConnection;
import dev.tacit.internal.db.ddl.CatalogueColumn.Generation;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads {@code pg_catalog}, which unlike the information schema needs no rights on the tables.
 *
 * <p>The queries avoid joins: right after many tables were created, the catalogue's statistics are
 * so far off that the planner picks quadratic ones.
 */
final class PostgresCatalogue implements CatalogueReader {
  private static final String VISIBLE =
      "relnamespace <> 'pg_catalog'::regnamespace and pg_table_is_visible(oid)";

  /** A table, and its columns' names by the numbers that indexes and keys use. */
  private record Numbered(CatalogueTable table, Map<String, String> columnNames) {
    String column(String number) {
      return columnNames.getOrDefault(number, number);
    }
  }

  private PostgresCatalogue() {}

  static CatalogueReader reader() {
    return new PostgresCatalogue();
  }

  @Override
  public Map<String, CatalogueTable> read(SqlConnection connection, Collection<String> names) {
    Map<String, Numbered> byOid =
        connection.queryUnreported(columns(names), PostgresCatalogue::readColumns);
    if (!byOid.isEmpty()) {
      String oids = "{" + String.join(",", byOid.keySet()) + "}";
      connection.queryUnreported(indexes(oids), rows -> readIndexes(rows, byOid));
      connection.queryUnreported(foreignKeys(oids), rows -> readForeignKeys(rows, byOid));
    }
    Map<String, CatalogueTable> tables = new LinkedHashMap<>();
    for (Numbered numbered : byOid.values()) {
      tables.put(numbered.table().name(), numbered.table());
    }
    return tables;
  }

  @Override
  public List<String> tableNames(SqlConnection connection) {
    return Queries.texts(
        connection,
        "select relname from pg_class where relkind in ('r', 'p') and " + VISIBLE + " order by 1");
  }

  private static Sql columns(Collection<String> names) {
    // "offset 0" keeps the lateral subquery an index lookup for each table.
    return new Sql()
        .append("select c.oid, c.relname, c.relkind in ('v', 'm'), a.* from (select oid, relname,")
        .append(" relkind from pg_class where relkind in ('r', 'p', 'v', 'm', 'f') and")
        .append(" lower(relname) in (select lower(n collate \"C\") from json_array_elements_text(")
        .bind(ColumnForm.text(Dialect.POSTGRES), Queries.jsonArray(names))
        .append("::json) n) and " + VISIBLE + ") c, lateral (select attnum, attname,")
        .append(" format_type(atttypid, atttypmod), attnotnull, case when atthasdef then")
        .append(" (select pg_get_expr(adbin, adrelid) from pg_attrdef where adrelid = attrelid")
        .append(" and adnum = attnum) end, attidentity, attgenerated from pg_attribute where")
        .append(" attrelid = c.oid and attnum > 0 and not attisdropped offset 0) a")
        .append(" order by c.relname, a.attnum");
  }

  private static Sql indexes(String oids) {
    return new Sql()
        .append("select indrelid, (select relname from pg_class where oid = indexrelid),")
        .append(" indisprimary, indisunique, indpred is not null or not indisvalid, indnkeyatts,")
        .append(" indkey::text, case when indexprs is not null then")
        .append(" pg_get_expr(indexprs, indrelid) end from pg_index where indrelid = any(")
        .bind(ColumnForm.text(Dialect.POSTGRES), oids)
        .append("::oid[]) order by indexrelid");
  }

  private static Sql foreignKeys(String oids) {
    return new Sql()
        .append("select conrelid, conname, array_to_string(conkey, ' '),")
        .append(" (select relname from pg_class where oid = confrelid), array(select (select")
        .append(" attname::text from pg_attribute where attrelid = confrelid and attnum = k)")
        .append(" from unnest(confkey) k), confdeltype from pg_constraint")
        .append(" where contype = 'f' and conparentid = 0 and conrelid = any(")
        .bind(ColumnForm.text(Dialect.POSTGRES), oids)
        .append("::oid[]) order by oid");
  }

  private static Map<String, Numbered> readColumns(ResultSet rows) throws SQLException {
    Map<String, Numbered> byOid = new LinkedHashMap<>();
    while (rows.next()) {
      String oid = Long.toString(rows.getLong(1));
      Numbered owner = byOid.get(oid);
      if (owner == null) {
        CatalogueTable table = CatalogueTable.empty(rows.getString(2), rows.getBoolean(3));
        owner = new Numbered(table, new HashMap<>());
        byOid.put(oid, owner);
      }
      String name = rows.getString(5);
      String defaultSql = rows.getString(8);
      Generation generation = generation(defaultSql, rows.getString(9), rows.getString(10));
      owner.columnNames().put(Integer.toString(rows.getInt(4)), name);
      owner
          .table()
          .columns()
          .add(
              new CatalogueColumn(
                  name, rows.getString(6), rows.getBoolean(7), defaultSql, generation));
    }
    return byOid;
  }

  private static Generation generation(
      @Nullable String defaultSql, String identity, String generated) {
    if (identity.equals("a")) {
      return Generation.IDENTITY_ALWAYS;
    }
    if (identity.equals("d")) {
      return Generation.IDENTITY;
    }
    if (!generated.isEmpty()) {
      return Generation.COMPUTED;
    }
    return defaultSql != null && defaultSql.startsWith("nextval(")
        ? Generation.SERIAL
        : Generation.NONE;
  }

  private static Map<String, Numbered> readIndexes(ResultSet rows, Map<String, Numbered> byOid)
      throws SQLException {
    while (rows.next()) {
      Numbered owner = byOid.get(Long.toString(rows.getLong(1)));
      if (owner == null) {
        continue;
      }
      boolean primary = rows.getBoolean(3);
      String[] numbers = rows.getString(7).split(" ", -1);
      List<String> terms = new ArrayList<>();
      // The numbers past the key's length are INCLUDE columns, and 0 stands for an expression.
      for (int i = 0, length = rows.getInt(6); i < length; i++) {
        if (numbers[i].equals("0")) {
          terms.add("(" + rows.getString(8) + ")");
        } else {
          String column = owner.column(numbers[i]);
          terms.add(primary ? column : Dialect.POSTGRES.quote(column));
        }
      }
      if (primary) {
        owner.table().primaryKey().addAll(terms);
      } else {
        owner
            .table()
            .indexes()
            .add(
                new CatalogueIndex(
                    rows.getString(2), terms, rows.getBoolean(4), rows.getBoolean(5)));
      }
    }
    return byOid;
  }

  private static Map<String, Numbered> readForeignKeys(ResultSet rows, Map<String, Numbered> byOid)
      throws SQLException {
    while (rows.next()) {
      Numbered owner = byOid.get(Long.toString(rows.getLong(1)));
      if (owner == null) {
        continue;
      }
      List<String> columns = new ArrayList<>();
      for (String number : rows.getString(3).split(" ", -1)) {
        columns.add(owner.column(number));
      }
      List<String> targetColumns = List.of((String[]) rows.getArray(5).getArray());
      OnDelete onDelete =
          switch (rows.getString(6)) {
            case "r" -> OnDelete.RESTRICT;
            case "c" -> OnDelete.CASCADE;
            case "n" -> OnDelete.SET_NULL;
            case "d" -> OnDelete.SET_DEFAULT;
            default -> OnDelete.NO_ACTION;
          };
      owner
          .table()
          .foreignKeys()
          .add(
              new CatalogueForeignKey(
                  rows.getString(2), columns, rows.getString(4), targetColumns, onDelete));
    }
    return byOid;
  }
}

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
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Reads SQLite's catalogue, by joining {@code sqlite_master} to the pragma functions. */
final class SqliteCatalogue implements CatalogueReader {
  // The cross joins fix the order, so that no pragma runs on a table that was not asked for: it
  // would fail on a broken view, or on a virtual table whose module is missing.
  private static final String COLUMNS =
      "select m.name, m.type = 'view', c.name, c.type, c.\"notnull\", c.dflt_value, c.pk, c.hidden"
          + " from sqlite_master m cross join pragma_table_xinfo(m.name) c";
  private static final String INDEXES =
      "select m.name, i.name, i.\"unique\", i.partial, i.origin = 'pk', c.seqno, c.name,"
          + " case when c.name is null then (select sql from sqlite_master where name = i.name) end"
          + " from sqlite_master m cross join pragma_index_list(m.name) i"
          + " cross join pragma_index_info(i.name) c";
  private static final String FOREIGN_KEYS =
      "select m.name, f.id, f.seq, f.\"table\", f.\"from\", f.\"to\", f.on_delete"
          + " from sqlite_master m cross join pragma_foreign_key_list(m.name) f";

  private SqliteCatalogue() {}

  static CatalogueReader reader() {
    return new SqliteCatalogue();
  }

  @Override
  public Map<String, CatalogueTable> read(SqlConnection connection, Collection<String> names) {
    Map<String, CatalogueTable> tables =
        connection.queryUnreported(about(COLUMNS, names), SqliteCatalogue::readColumns);
    if (!tables.isEmpty()) {
      Set<String> withKeyIndex =
          connection.queryUnreported(about(INDEXES, names), rows -> readIndexes(rows, tables));
      connection.queryUnreported(about(FOREIGN_KEYS, names), rows -> readForeignKeys(rows, tables));
      for (CatalogueTable table : tables.values()) {
        if (table.primaryKey().size() == 1 && !withKeyIndex.contains(table.name())) {
          markRowid(table);
        }
      }
    }
    return tables;
  }

  @Override
  public List<String> tableNames(SqlConnection connection) {
    return Queries.texts(
        connection,
        "select name from sqlite_master where type = 'table' and rootpage > 0"
            + " and substr(name, 1, 7) <> 'sqlite_' order by name");
  }

  private static Sql about(String select, Collection<String> names) {
    return new Sql()
        .append(select)
        .append(" where m.type in ('table', 'view') and lower(m.name) in")
        .append(" (select lower(value) from json_each(")
        .bind(ColumnForm.text(Dialect.SQLITE), Queries.jsonArray(names))
        .append("))");
  }

  private static Map<String, CatalogueTable> readColumns(ResultSet rows) throws SQLException {
    Map<String, CatalogueTable> tables = new LinkedHashMap<>();
    while (rows.next()) {
      String tableName = rows.getString(1);
      CatalogueTable table = tables.get(tableName);
      if (table == null) {
        table = CatalogueTable.empty(tableName, rows.getBoolean(2));
        tables.put(tableName, table);
      }
      String name = rows.getString(3);
      Generation generation = rows.getInt(8) == 0 ? Generation.NONE : Generation.COMPUTED;
      table
          .columns()
          .add(
              new CatalogueColumn(
                  name, rows.getString(4), rows.getBoolean(5), rows.getString(6), generation));
      int keyPosition = rows.getInt(7);
      if (keyPosition > 0) {
        while (table.primaryKey().size() < keyPosition) {
          table.primaryKey().add("");
        }
        table.primaryKey().set(keyPosition - 1, name);
      }
    }
    return tables;
  }

  /** Returns the tables whose primary key has an index, and so is not the rowid. */
  private static Set<String> readIndexes(ResultSet rows, Map<String, CatalogueTable> tables)
      throws SQLException {
    Set<String> withKeyIndex = new HashSet<>();
    List<String> terms = new ArrayList<>();
    while (rows.next()) {
      CatalogueTable table = tables.get(rows.getString(1));
      if (table == null) {
        continue; // Created since the columns were read.
      }
      if (rows.getBoolean(5)) {
        withKeyIndex.add(table.name());
        continue;
      }
      int position = rows.getInt(6);
      if (position == 0) {
        terms = new ArrayList<>();
        table
            .indexes()
            .add(
                new CatalogueIndex(
                    rows.getString(2), terms, rows.getBoolean(3), rows.getBoolean(4)));
      }
      String column = rows.getString(7);
      terms.add(
          column != null
              ? Dialect.SQLITE.quote(column)
              : SqliteText.firstList(rows.getString(8)).items().get(position).strip());
    }
    return withKeyIndex;
  }

  private static Map<String, CatalogueTable> readForeignKeys(
      ResultSet rows, Map<String, CatalogueTable> tables) throws SQLException {
    List<String> columns = new ArrayList<>();
    List<String> targetColumns = new ArrayList<>();
    while (rows.next()) {
      CatalogueTable table = tables.get(rows.getString(1));
      if (table == null) {
        continue;
      }
      if (rows.getInt(3) == 0) {
        columns = new ArrayList<>();
        targetColumns = new ArrayList<>();
        OnDelete onDelete = OnDelete.valueOf(rows.getString(7).replace(' ', '_'));
        table
            .foreignKeys()
            .add(
                new CatalogueForeignKey(
                    rows.getString(2), columns, rows.getString(4), targetColumns, onDelete));
      }
      columns.add(rows.getString(5));
      String targetColumn = rows.getString(6);
      if (targetColumn != null) {
        targetColumns.add(targetColumn);
      }
    }
    return tables;
  }

  private static void markRowid(CatalogueTable table) {
    List<CatalogueColumn> columns = table.columns();
    for (int i = 0; i < columns.size(); i++) {
      CatalogueColumn column = columns.get(i);
      if (column.name().equals(table.primaryKey().get(0))) {
        columns.set(
            i,
            new CatalogueColumn(
                column.name(), column.type(), true, column.defaultSql(), Generation.ROWID));
      }
    }
  }
}

package dev.tacit.internal.db.ddl;

import dev.tacit.internal.db.ColumnForm;
import dev.tacit.internal.db.SqlConnection;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** SQLite's DDL. What ALTER TABLE cannot do is gathered into one rebuild for each table. */
final class SqliteScript extends DdlScript {
  /**
   * With foreign keys on, dropping a table deletes its children. The pragma that turns them off is
   * ignored inside a transaction, so the script makes sure.
   */
  private static final String REQUIRE_FOREIGN_KEYS_OFF =
      SqliteRebuild.failIfAny(
          "'Turn foreign keys off before the transaction begins, they are ' || foreign_keys",
          "pragma_foreign_keys where foreign_keys");

  private final Map<String, SqliteRebuild> rebuilds = new LinkedHashMap<>();
  private final List<String> droppedIndexes = new ArrayList<>();
  private boolean dropsTables;

  private SqliteScript() {}

  static DdlScript empty() {
    return new SqliteScript();
  }

  @Override
  public void createTable(TableDefinition table) {
    List<String> definitions = new ArrayList<>();
    for (ColumnDefinition column : table.columns()) {
      boolean counter = table.numbered() && table.primaryKey().contains(column.name());
      definitions.add(
          counter ? quote(column.name()) + " integer primary key autoincrement" : sql(column));
    }
    if (!table.numbered()) {
      definitions.add("primary key (" + quoteAll(table.primaryKey()) + ")");
    }
    // A junction is little more than its key, which a rowid table would store twice.
    String options = table.primaryKey().size() > 1 ? " without rowid" : "";
    add(Phase.CREATE, createTableSql(table.name(), definitions) + options);
  }

  @Override
  public void addColumn(String table, ColumnDefinition column) {
    add(Phase.ADD_COLUMN, alter(table) + "add column " + sql(column));
    rebuild(table).added(sql(column));
  }

  @Override
  public void widen(String table, String column, ColumnForm to) {
    rebuild(table).widen(column, to);
  }

  @Override
  public void fill(String table, String column, String expression) {
    if (!rebuild(table).fillWhileWidening(column, expression)) {
      super.fill(table, column, expression);
    }
  }

  @Override
  public void setNotNull(String table, String column, boolean notNull) {
    rebuild(table).replaceClause(column, "not", notNull ? "not null" : "");
  }

  @Override
  public void setDefault(String table, String column, String defaultSql) {
    rebuild(table).replaceClause(column, "default", "default " + defaultSql);
  }

  @Override
  public void setReference(
      String table, String column, @Nullable CatalogueForeignKey from, @Nullable Reference to) {
    rebuild(table).replaceClause(column, "references", to == null ? "" : to.sql());
  }

  @Override
  public void setPrimaryKey(String table, String tableBefore, List<String> columns) {
    rebuild(table).replacePrimaryKey(columns);
  }

  @Override
  public void createIndex(String table, String name, IndexDefinition index) {
    add(Phase.INDEX, createIndexSql(table, name, index));
  }

  @Override
  public void dropIndex(String table, CatalogueIndex index) {
    add(Phase.DROP_INDEX, "drop index " + quote(index.name()));
    droppedIndexes.add(index.name());
  }

  @Override
  public void dropTables(List<String> tables) {
    dropsTables = true;
    for (String table : tables) {
      add(Phase.DROP, "drop table " + quote(table));
    }
  }

  @Override
  public List<String> statements(SqlConnection connection) {
    SqliteObjects objects = null;
    for (SqliteRebuild rebuild : rebuilds.values()) {
      if (rebuild.needed()) {
        if (objects == null) {
          objects = SqliteObjects.read(connection).without(droppedIndexes);
          objects = objects.after(phase(Phase.RENAME));
        }
        phase(Phase.TIGHTEN).addAll(rebuild.statements(objects));
      }
      if (rebuild.needsCheck()) {
        add(Phase.REFERENCE, rebuild.foreignKeyCheck());
      }
    }
    List<String> statements = inOrder();
    if (objects != null || dropsTables) {
      statements.addAll(0, List.of("pragma foreign_keys = off", REQUIRE_FOREIGN_KEYS_OFF));
      statements.add("pragma foreign_keys = on");
    }
    return statements;
  }

  private SqliteRebuild rebuild(String table) {
    return rebuilds.computeIfAbsent(table, SqliteRebuild::new);
  }

  private static String sql(ColumnDefinition column) {
    Reference reference = column.reference();
    return reference == null ? column.sql() : column.sql() + " " + reference.sql();
  }
}

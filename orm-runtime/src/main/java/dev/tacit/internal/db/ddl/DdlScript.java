package dev.tacit.internal.db.ddl;

import dev.tacit.internal.db.ColumnForm;
import dev.tacit.internal.db.Dialect;
import dev.tacit.internal.db.SqlConnection;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Collects changes in any order, and gives statements in an order that works. The statements have
 * no parameters, so a person can run them too.
 *
 * <p>Apart from {@link #dropIndex}, {@link #dropReplaced} and the renames, which run first and in
 * the order given, all methods take the names that hold after the renames.
 */
public abstract class DdlScript {

  /** The stages of a script, in order. */
  enum Phase {
    DROP_INDEX,
    RENAME,
    CREATE,
    ADD_COLUMN,
    LOOSEN,
    DATA,
    TIGHTEN,
    INDEX,
    REFERENCE,
    DROP,
    RECORD
  }

  private final Map<Phase, List<String>> phases = new TreeMap<>();

  DdlScript() {}

  public abstract void createTable(TableDefinition table);

  public abstract void addColumn(String table, ColumnDefinition column);

  /** Converts a column's values to a form that holds all of them. */
  public abstract void widen(String table, String column, ColumnForm to);

  public abstract void setNotNull(String table, String column, boolean notNull);

  public abstract void setDefault(String table, String column, String defaultSql);

  /** Replaces a column's foreign key. Either side may be absent. */
  public abstract void setReference(
      String table, String column, @Nullable CatalogueForeignKey from, @Nullable Reference to);

  /** Replaces the primary key of a junction, which is called {@code tableBefore} until renamed. */
  public abstract void setPrimaryKey(String table, String tableBefore, List<String> columns);

  public abstract void createIndex(String table, String name, IndexDefinition index);

  public abstract void dropIndex(String table, CatalogueIndex index);

  public abstract void dropTables(List<String> tables);

  /**
   * Returns the statements, without semicolons. Call it once.
   *
   * @param connection sees the schema as it is before the script
   */
  public abstract List<String> statements(SqlConnection connection);

  public void renameTable(String from, String to) {
    add(Phase.RENAME, alter(from) + "rename to " + quote(to));
  }

  public void renameColumn(String table, String from, String to) {
    add(Phase.RENAME, alter(table) + "rename column " + quote(from) + " to " + quote(to));
  }

  /** Drops a table, or one column of it, to make room for a rename. */
  public void dropReplaced(String table, @Nullable String column) {
    add(
        Phase.RENAME,
        column == null
            ? "drop table " + quote(table)
            : alter(table) + "drop column " + quote(column));
  }

  /** Gives a value to the rows that have none in this column. */
  public void fill(String table, String column, String expression) {
    String name = quote(column);
    update(
        "update "
            + quote(table)
            + " set "
            + name
            + " = "
            + expression
            + " where "
            + name
            + " is null");
  }

  /** Changes rows, after columns are added and before constraints are. */
  public void update(String statement) {
    add(Phase.DATA, statement);
  }

  public void dropColumn(String table, String column) {
    add(Phase.DROP, alter(table) + "drop column " + quote(column));
  }

  /** Adds a statement to the very end. */
  public void record(String statement) {
    add(Phase.RECORD, statement);
  }

  final void add(Phase phase, String statement) {
    phase(phase).add(statement);
  }

  final List<String> phase(Phase phase) {
    return phases.computeIfAbsent(phase, p -> new ArrayList<>());
  }

  final List<String> inOrder() {
    List<String> all = new ArrayList<>();
    for (List<String> phase : phases.values()) {
      all.addAll(phase);
    }
    return all;
  }

  static String createTableSql(String table, List<String> definitions) {
    return "create table " + quote(table) + " (\n  " + String.join(",\n  ", definitions) + "\n)";
  }

  static String createIndexSql(String table, String name, IndexDefinition index) {
    return (index.unique() ? "create unique index " : "create index ")
        + quote(name)
        + " on "
        + quote(table)
        + " ("
        + String.join(", ", index.terms())
        + ")";
  }

  static String alter(String table) {
    return "alter table " + quote(table) + " ";
  }

  static String quoteAll(List<String> names) {
    StringJoiner list = new StringJoiner(", ");
    for (String name : names) {
      list.add(quote(name));
    }
    return list.toString();
  }

  /** Quotes a name, which both databases do alike. */
  public static String quote(String name) {
    return Dialect.SQLITE.quote(name);
  }
}

package dev.tacit.internal.schema;

import dev.tacit.SchemaException;
import dev.tacit.internal.db.ColumnForm;
import dev.tacit.internal.db.Dialect;
import dev.tacit.internal.db.Sql;
import dev.tacit.internal.db.SqlConnection;
import dev.tacit.internal.db.ddl.CatalogueIndex;
import dev.tacit.internal.db.ddl.ColumnDefinition;
import dev.tacit.internal.db.ddl.DdlScript;
import dev.tacit.internal.db.ddl.Queries;
import dev.tacit.internal.db.ddl.SchemaDialect;
import dev.tacit.internal.db.ddl.TableDefinition;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * The table {@code tacit_schema}: the storage format's version, and one row for each table,
 * junction, column and index that Tacit created. Every later format must keep the version where it
 * is, in {@code stored_as} of the row whose {@code kind} is {@code format}.
 */
final class Ledger {
  static final String TABLE = "tacit_schema";
  private static final int FORMAT = 1;
  private static final int ROWS_PER_STATEMENT = 200;

  /** The first three are the key; the others are the members of a {@link Note}. */
  private static final List<String> COLUMNS =
      List.of(
          "kind",
          "table_name",
          "name",
          "java_name",
          "stored_as",
          "sql_type",
          "state",
          "former_name",
          "family");

  private static final int KEY_LENGTH = 3;

  private final Dialect dialect;
  private final boolean exists;
  private final Map<List<String>, List<String>> rows = new LinkedHashMap<>();

  private Ledger(Dialect dialect, boolean exists) {
    this.dialect = dialect;
    this.exists = exists;
  }

  /**
   * Reads the ledger, which is empty in a database that has none.
   *
   * @throws SchemaException if the format is newer than this version knows
   */
  static Ledger read(SqlConnection connection, Dialect dialect) {
    Ledger ledger = new Ledger(dialect, SchemaDialect.of(dialect).hasTable(connection, TABLE));
    if (ledger.exists) {
      // The version first, as a newer format may have other columns.
      checkFormat(connection);
      String select = "select " + String.join(", ", COLUMNS) + " from " + TABLE;
      connection.queryUnreported(new Sql(select), ledger::readRows);
    }
    return ledger;
  }

  static void checkFormat(SqlConnection connection) {
    String select = "select stored_as from " + TABLE + " where kind = 'format'";
    for (String version : Queries.texts(connection, select)) {
      if (!version.equals(Integer.toString(FORMAT))) {
        throw new SchemaException(
            "This database is in storage format version "
                + version
                + ", which is newer than the format "
                + FORMAT
                + " that this version of Tacit knows. Nothing was changed. Upgrade Tacit.");
      }
    }
  }

  /** Returns the statement by which a user tells Tacit of a column converted by hand. */
  static String retypeSql(String table, String column, String signature) {
    return ("update " + TABLE + " set stored_as = " + Queries.literal(signature))
        + (" where table_name = " + Queries.literal(table))
        + (" and name = " + Queries.literal(column));
  }

  /** Returns true for a statement that {@link #update} wrote. */
  static boolean isEntry(String statement) {
    return statement.startsWith("insert into " + TABLE)
        || statement.startsWith("delete from " + TABLE);
  }

  private Ledger readRows(ResultSet result) throws SQLException {
    while (result.next()) {
      String[] row = new String[COLUMNS.size()];
      for (int i = 0; i < row.length; i++) {
        row[i] = result.getString(i + 1);
      }
      rows.put(List.of(row[0], row[1], row[2]), List.of(row));
    }
    return this;
  }

  List<String> tableNames() {
    List<String> names = new ArrayList<>();
    for (List<String> key : rows.keySet()) {
      if (key.get(0).equals("table") || key.get(0).equals("junction")) {
        names.add(key.get(1));
      }
    }
    names.sort(null);
    return names;
  }

  boolean hasColumn(String table, String column) {
    return rows.containsKey(List.of("column", table, column));
  }

  /** Gives a table, its columns and its indexes their notes. */
  void describe(StoredTable table) {
    table.note = note("junction", table.name, "");
    table.junction = table.note != null;
    if (table.note == null) {
      table.note = note("table", table.name, "");
    }
    if (table.note != null) {
      for (StoredColumn column : table.columns.values()) {
        column.note = note("column", table.name, column.name);
      }
      for (CatalogueIndex index : table.indexes) {
        if (rows.containsKey(List.of("index", table.name, index.name()))) {
          table.ourIndexes.add(index.name());
        }
      }
    }
  }

  /** Adds what makes the ledger describe these tables. Returns false if it already does. */
  boolean update(Collection<StoredTable> tables, DdlScript script) {
    List<List<String>> wanted = rowsOf(tables);
    if (!exists && wanted.isEmpty()) {
      return false; // A database of existing tables stays untouched.
    }
    Note format = new Note();
    format.storedAs = Integer.toString(FORMAT);
    wanted.add(0, row("format", "", "", format));

    Map<List<String>, List<String>> outdated = new LinkedHashMap<>(rows);
    List<List<String>> missing = new ArrayList<>();
    for (List<String> row : wanted) {
      if (!outdated.remove(List.of(row.get(0), row.get(1), row.get(2)), row)) {
        missing.add(row);
      }
    }
    if (!exists) {
      script.createTable(definition());
    }
    if (outdated.isEmpty() && missing.isEmpty()) {
      return false;
    }
    String key = String.join(", ", COLUMNS.subList(0, KEY_LENGTH));
    String delete = "delete from " + TABLE + " where (" + key + ") in (values";
    record(script, delete, new ArrayList<>(outdated.keySet()), ")");
    String insert = "insert into " + TABLE + " (" + String.join(", ", COLUMNS) + ") values";
    record(script, insert, missing, "");
    return true;
  }

  private static void record(DdlScript script, String start, List<List<String>> all, String end) {
    for (int from = 0; from < all.size(); from += ROWS_PER_STATEMENT) {
      StringJoiner statement = new StringJoiner(",\n  ", start + "\n  ", end);
      for (List<String> row : all.subList(from, Math.min(all.size(), from + ROWS_PER_STATEMENT))) {
        StringJoiner values = new StringJoiner(", ", "(", ")");
        for (String value : row) {
          values.add(Queries.literal(value));
        }
        statement.add(values.toString());
      }
      script.record(statement.toString());
    }
  }

  private static List<List<String>> rowsOf(Collection<StoredTable> tables) {
    List<List<String>> all = new ArrayList<>();
    Note empty = new Note();
    for (StoredTable table : tables) {
      if (table.note != null) {
        all.add(row(table.junction ? "junction" : "table", table.name, "", table.note));
        for (StoredColumn column : table.columns.values()) {
          if (column.note != null) {
            all.add(row("column", table.name, column.name, column.note));
          }
        }
        for (String index : table.ourIndexes) {
          all.add(row("index", table.name, index, empty));
        }
      }
    }
    return all;
  }

  private static List<String> row(String kind, String table, String name, Note note) {
    return List.of(
        kind,
        table,
        name,
        note.javaName,
        note.storedAs,
        note.sqlType,
        note.state,
        note.formerName,
        note.family);
  }

  private @Nullable Note note(String kind, String table, String name) {
    List<String> row = rows.get(List.of(kind, table, name));
    if (row == null) {
      return null;
    }
    Note note = new Note();
    note.javaName = row.get(3);
    note.storedAs = row.get(4);
    note.sqlType = row.get(5);
    note.state = row.get(6);
    note.formerName = row.get(7);
    note.family = row.get(8);
    return note;
  }

  private TableDefinition definition() {
    List<ColumnDefinition> columns = new ArrayList<>();
    for (String name : COLUMNS) {
      columns.add(ColumnDefinition.required(name, ColumnForm.text(dialect)));
    }
    return new TableDefinition(TABLE, columns, COLUMNS.subList(0, KEY_LENGTH), false, List.of());
  }
}

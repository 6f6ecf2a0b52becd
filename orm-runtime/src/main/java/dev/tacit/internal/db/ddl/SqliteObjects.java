package dev.tacit.internal.db.ddl;

import dev.tacit.SchemaException;
import dev.tacit.internal.db.Sql;
import dev.tacit.internal.db.SqlConnection;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import org.sqlite.JDBC;

/** The CREATE statements of a SQLite database. */
final class SqliteObjects {
  private static final String SELECT =
      "select type, name, tbl_name, sql from sqlite_master"
          + " where sql is not null and substr(name, 1, 7) <> 'sqlite_'"
          + " order by type <> 'table', type = 'trigger', rowid";

  private record Definition(String type, String name, String table, String sql) {
    boolean belongsToTable() {
      return type.equals("index") || type.equals("trigger");
    }
  }

  private final List<Definition> definitions;

  private SqliteObjects(List<Definition> definitions) {
    this.definitions = definitions;
  }

  static SqliteObjects read(SqlConnection connection) {
    return connection.queryUnreported(new Sql(SELECT), SqliteObjects::read);
  }

  private static SqliteObjects read(ResultSet rows) throws SQLException {
    List<Definition> definitions = new ArrayList<>();
    while (rows.next()) {
      definitions.add(
          new Definition(
              rows.getString(1), rows.getString(2), rows.getString(3), rows.getString(4)));
    }
    return new SqliteObjects(definitions);
  }

  SqliteObjects without(List<String> indexes) {
    List<Definition> kept = new ArrayList<>(definitions);
    kept.removeIf(d -> d.type().equals("index") && indexes.contains(d.name()));
    return new SqliteObjects(kept);
  }

  /**
   * Returns the definitions as they will read after these renames. Only SQLite knows which words of
   * a trigger mean the renamed thing, so an empty database in memory rehearses them.
   */
  SqliteObjects after(List<String> renames) {
    if (renames.isEmpty()) {
      return this;
    }
    try (Connection scratch = JDBC.createConnection("jdbc:sqlite::memory:", new Properties());
        Statement statement = scratch.createStatement()) {
      for (Definition definition : definitions) {
        recreate(statement, definition);
      }
      for (String rename : renames) {
        statement.executeUpdate(rename);
      }
      try (ResultSet rows = statement.executeQuery(SELECT)) {
        return read(rows);
      }
    } catch (SQLException e) {
      throw new SchemaException(
          "Cannot rename and rebuild tables in one step: "
              + e.getMessage()
              + ". Nothing was changed. Start once with the renames alone, then with the other"
              + " changes.",
          e);
    }
  }

  private static void recreate(Statement statement, Definition definition) throws SQLException {
    try {
      statement.executeUpdate(definition.sql());
    } catch (SQLException e) {
      // A virtual table has already made its shadow tables, or its module is not loaded here.
      if (!definition.type().equals("table")) {
        throw e;
      }
    }
  }

  String tableSql(String table) {
    for (Definition definition : definitions) {
      if (definition.type().equals("table") && definition.name().equalsIgnoreCase(table)) {
        return definition.sql();
      }
    }
    throw new SchemaException(
        "Cannot rebuild the table "
            + table
            + ": its definition needs a function or collation that plain SQLite lacks. Nothing was"
            + " changed. Start once with the renames alone, then with the other changes.");
  }

  /** Returns what DROP TABLE takes with it. */
  List<String> indexesAndTriggers(String table) {
    List<String> statements = new ArrayList<>();
    for (Definition definition : definitions) {
      if (definition.belongsToTable() && definition.table().equalsIgnoreCase(table)) {
        statements.add(definition.sql());
      }
    }
    return statements;
  }

  /** Names the views, and the triggers of other tables, that mention a table. */
  List<String> usersOf(String table, List<String> ignoredTables) {
    List<String> users = new ArrayList<>();
    for (Definition definition : definitions) {
      boolean code = definition.type().equals("view") || definition.type().equals("trigger");
      if (code
          && !ignoredTables.contains(definition.table())
          && SqliteText.mentions(definition.sql(), table)) {
        users.add(definition.type() + " " + definition.name());
      }
    }
    return users;
  }
}

package dev.tacit.internal.db.ddl;

import static dev.tacit.internal.db.ddl.DdlScript.quote;

import dev.tacit.internal.db.ColumnForm;
import dev.tacit.internal.db.StoredType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Changes a SQLite table by making it anew. The new definition is the old text with some clauses
 * replaced, so columns and constraints that the user added stay as they are.
 *
 * <p>The rows wait in a copy. Filling a new table and renaming it would spare one copy, but the
 * rename fails while a view or trigger names the dropped table, unless a legacy pragma is set.
 */
final class SqliteRebuild {
  /** How the message of a failed {@link #foreignKeyCheck} starts. */
  static final String ORPHAN = "A row of ";

  private static final String COPY = "tacit_rebuild";
  private static final String TYPE = "";
  private static final Set<String> TABLE_CONSTRAINTS =
      Set.of("constraint", "primary", "unique", "check", "foreign");

  private final String table;
  private final List<String> addedColumns = new ArrayList<>();

  /** By column, then by the clause's first word: the clause that takes its place. */
  private final Map<String, Map<String, String>> clauses = new HashMap<>();

  private final Map<String, String> conversions = new HashMap<>();
  private @Nullable List<String> primaryKey;
  private boolean filled;

  SqliteRebuild(String table) {
    this.table = table;
  }

  /** Returns a SELECT that raises the message if the source has a row: SQLite has no ASSERT. */
  static String failIfAny(String messageSql, String source) {
    return "select json_extract('{}', " + messageSql + ") from " + source;
  }

  /** Notes a column that ALTER TABLE adds before the rebuild. */
  void added(String definition) {
    addedColumns.add("\n  " + definition);
  }

  void replaceClause(String column, String firstWord, String clause) {
    clauses.computeIfAbsent(column, c -> new LinkedHashMap<>()).put(firstWord, clause);
  }

  void replacePrimaryKey(List<String> columns) {
    primaryKey = columns;
  }

  void widen(String column, ColumnForm to) {
    replaceClause(column, TYPE, to.sqlType());
    replaceClause(column, "collate", to.collation().strip());
    // The other types' affinity does the converting, but floating-point columns have none.
    boolean real = to.storedType() == StoredType.FLOAT || to.storedType() == StoredType.DOUBLE;
    String name = quote(column);
    conversions.put(
        column,
        real ? "iif(typeof(" + name + ") = 'integer', " + name + " * 1.0, " + name + ")" : name);
  }

  /** Takes on a fill if the column is widened: its old affinity might alter the value. */
  boolean fillWhileWidening(String column, String expression) {
    filled = true;
    return conversions.computeIfPresent(
            column, (c, conversion) -> "coalesce(" + conversion + ", " + expression + ")")
        != null;
  }

  boolean needed() {
    return !clauses.isEmpty() || primaryKey != null;
  }

  boolean needsCheck() {
    return filled || needed();
  }

  String foreignKeyCheck() {
    return failIfAny(
        Queries.literal(ORPHAN) + " || \"table\" || ' points at no row of ' || parent",
        "pragma_foreign_key_check(" + Queries.literal(table) + ")");
  }

  List<String> statements(SqliteObjects objects) {
    String original = objects.tableSql(table);
    SqliteText.Parts parts = SqliteText.firstList(original);
    List<String> definitions = parts.items();
    int columnCount = 0;
    while (columnCount < definitions.size() && !isTableConstraint(definitions.get(columnCount))) {
      columnCount++;
    }
    definitions.addAll(columnCount, addedColumns);
    columnCount += addedColumns.size();

    List<String> columns = new ArrayList<>();
    List<String> values = new ArrayList<>();
    for (int i = 0; i < columnCount; i++) {
      List<String> columnClauses = SqliteText.clauses(definitions.get(i));
      String name = SqliteText.unquote(columnClauses.get(0));
      if (!isComputed(columnClauses)) {
        columns.add(quote(name));
        values.add(conversions.getOrDefault(name, quote(name)));
      }
      Map<String, String> replacements = clauses.get(name);
      if (replacements != null) {
        definitions.set(i, "\n  " + replace(columnClauses, replacements));
      }
    }
    for (int i = columnCount; primaryKey != null && i < definitions.size(); i++) {
      if (SqliteText.firstWord(definitions.get(i)).equals("primary")) {
        definitions.set(i, "\n  primary key (" + DdlScript.quoteAll(primaryKey) + ")\n");
      }
    }

    // Full-text indexes and the like refer to rows by their rowid.
    boolean rowid = !SqliteText.mentions(parts.tail(), "rowid");
    boolean counted =
        SqliteText.tokens(String.join(",", definitions)).stream()
            .anyMatch("autoincrement"::equalsIgnoreCase);
    String copied = String.join(", ", columns);
    String name = quote(table);
    List<String> statements = new ArrayList<>();
    statements.add(
        "create table "
            + COPY
            + " as select "
            + (rowid ? "_rowid_ as tacit_rowid, " : "")
            + copied
            + " from "
            + name);
    if (counted) {
      statements.add(moveCounter(table, COPY));
    }
    statements.add("drop table " + name);
    statements.add(parts.join());
    if (counted) {
      statements.add(moveCounter(COPY, table));
    }
    statements.add(
        ("insert into " + name + " (" + (rowid ? "_rowid_, " : "") + copied + ")\n")
            + ("  select " + (rowid ? "tacit_rowid, " : "") + String.join(", ", values))
            + (" from " + COPY + " as " + name));
    statements.add("drop table " + COPY);
    statements.addAll(objects.indexesAndTriggers(table));
    return statements;
  }

  /** Keeps the count of keys handed out, which DROP TABLE would forget. */
  private static String moveCounter(String from, String to) {
    return "update sqlite_sequence set name = "
        + Queries.literal(to)
        + " where name = "
        + Queries.literal(from);
  }

  private static String replace(List<String> columnClauses, Map<String, String> replacements) {
    List<String> kept = new ArrayList<>();
    kept.add(columnClauses.get(0));
    kept.add(replacements.getOrDefault(TYPE, columnClauses.get(1)));
    for (String clause : columnClauses.subList(2, columnClauses.size())) {
      if (!replacements.containsKey(SqliteText.firstWord(clause))) {
        kept.add(clause);
      }
    }
    replacements.forEach(
        (firstWord, clause) -> {
          if (!firstWord.equals(TYPE)) {
            kept.add(clause);
          }
        });
    kept.removeIf(String::isEmpty);
    return String.join(" ", kept);
  }

  private static boolean isTableConstraint(String definition) {
    return TABLE_CONSTRAINTS.contains(SqliteText.firstWord(definition));
  }

  private static boolean isComputed(List<String> columnClauses) {
    return columnClauses.stream().skip(2).anyMatch(c -> SqliteText.firstWord(c).equals("as"));
  }
}

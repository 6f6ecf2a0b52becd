package dev.tacit.internal.model;

import dev.tacit.internal.db.DeclaredColumn;
import dev.tacit.internal.db.ddl.CatalogueColumn;
import dev.tacit.internal.db.ddl.CatalogueForeignKey;
import dev.tacit.internal.db.ddl.CatalogueTable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A table that Tacit did not make, while fields are being matched to its columns. */
final class ExistingTable {
  private final CatalogueTable definition;
  private final Function<String, List<@Nullable Object>> query;
  private final Problems problems;
  private final List<String> columnNames = new ArrayList<>();
  private final Set<String> mapped = new HashSet<>();
  private boolean allFound = true;

  ExistingTable(
      CatalogueTable definition,
      Function<String, List<@Nullable Object>> query,
      Problems problems) {
    this.definition = definition;
    this.query = query;
    this.problems = problems;
    for (CatalogueColumn column : definition.columns()) {
      columnNames.add(column.name());
    }
  }

  String name() {
    return definition.name();
  }

  CatalogueTable definition() {
    return definition;
  }

  /** Names a column for a message. */
  String describe(CatalogueColumn column) {
    return "column \"" + column.name() + "\" of table \"" + name() + "\"";
  }

  /**
   * Takes the column for the first of these names that has one, or else reports the first name.
   *
   * @param annotation where the user can give the name
   */
  @Nullable CatalogueColumn take(List<String> names, Object culprit, String annotation) {
    List<String> matches = List.of();
    for (int i = 0; i < names.size() && matches.isEmpty(); i++) {
      matches = ExistingNames.matches(names.get(i), columnNames);
    }
    if (matches.size() == 1) {
      mapped.add(matches.get(0));
      return definition.column(matches.get(0));
    }
    allFound = false;
    String table = "table \"" + name() + "\"";
    String reason =
        matches.isEmpty()
            ? table
                + " has no column \""
                + names.get(0)
                + "\". "
                + ExistingNames.suggest(names.get(0), columnNames)
            : "its column in " + table + " could be " + ExistingNames.quoted(matches, " or ") + ".";
    problems.add(culprit, reason + " Give the exact name in " + annotation + ".");
    return null;
  }

  DeclaredColumn declared(CatalogueColumn column) {
    return new DeclaredColumn(
        column.type(), new DeclaredColumn.Existing(name(), column.name(), query));
  }

  /** The columns that are by themselves a foreign key to this table. */
  List<String> columnsReferringTo(String table) {
    List<String> found = new ArrayList<>();
    for (CatalogueForeignKey key : definition.foreignKeys()) {
      if (key.columns().size() == 1 && key.targetTable().equalsIgnoreCase(table)) {
        found.add(key.columns().get(0));
      }
    }
    return found;
  }

  /** Refuses a column whose foreign key shows that it holds something else than the type's key. */
  void checkRefersTo(CatalogueColumn column, EntityType target, Key key, Object culprit) {
    CatalogueForeignKey foreignKey = definition.foreignKey(column.name());
    if (foreignKey == null) {
      return;
    }
    boolean sameTable = false;
    for (EntityType type : target.chain) {
      sameTable |= foreignKey.targetTable().equalsIgnoreCase(type.table);
    }
    List<String> columns = foreignKey.targetColumns();
    if (!sameTable
        || !(columns.isEmpty() || columns.get(0).equalsIgnoreCase(key.column().name()))) {
      problems.add(
          culprit,
          describe(column)
              + " refers to \""
              + foreignKey.targetTable()
              + (columns.isEmpty() ? "" : "\".\"" + columns.get(0))
              + "\", not to the key of "
              + target
              + ", \""
              + target.table
              + "\".\""
              + key.column().name()
              + "\". Name another column, or map this one as a plain value.");
    }
  }

  /** A class may map part of a table to read or update it, so this is no reason to stop. */
  void warnIfInsertsFail(Object culprit) {
    List<String> unfilled = new ArrayList<>();
    for (CatalogueColumn column : definition.columns()) {
      if (column.needsValue() && !mapped.contains(column.name())) {
        unfilled.add(column.name());
      }
    }
    if (allFound && !unfilled.isEmpty()) {
      problems.warn(
          culprit,
          "the database will refuse new rows in table \""
              + name()
              + "\", because no field fills "
              + ExistingNames.quoted(unfilled, ", ")
              + " (NOT NULL, no default). To add rows, map each such column or give it a default.");
    }
  }
}

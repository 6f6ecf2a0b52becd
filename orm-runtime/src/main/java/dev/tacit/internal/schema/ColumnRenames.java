package dev.tacit.internal.schema;

import dev.tacit.internal.db.ddl.CatalogueIndex;
import org.jspecify.annotations.Nullable;

/** Renames the columns of one table. */
final class ColumnRenames extends Renames<WantedColumn, StoredColumn> {
  private final StoredTable table;
  private final WantedTable wantedTable;
  private final Probes probes;

  private ColumnRenames(Plan plan, StoredTable table, WantedTable wantedTable, Probes probes) {
    super(plan, table.columns);
    this.table = table;
    this.wantedTable = wantedTable;
    this.probes = probes;
  }

  static void plan(Plan plan, StoredTable table, WantedTable wanted, Probes probes) {
    new ColumnRenames(plan, table, wanted, probes).resolve(wanted.columns());
  }

  @Override
  boolean couldHold(StoredColumn column, WantedColumn wanted) {
    // The names in parentheses are Tacit's own columns.
    return column.ours() && !column.javaName().startsWith("(");
  }

  @Override
  @Nullable StoredColumn undeclaredSource(WantedColumn wanted) {
    if (stays(table.columns.get(wanted.name()))) {
      return null;
    }
    for (StoredColumn column : table.columns.values()) {
      if (column.javaName().equals(wanted.javaName())
          && stays(column)
          && !wantedTable.has(column.name)) {
        return column;
      }
    }
    return null;
  }

  /** This is the column that a start without the annotation added, before the user was warned. */
  @Override
  boolean dropIfEmpty(StoredColumn occupant) {
    if (table.primaryKey.contains(occupant) || probes.hasValues(table, occupant)) {
      return false;
    }
    for (CatalogueIndex index : table.indexesOn(occupant)) {
      if (!table.ourIndexes.contains(index.name())) {
        return false;
      }
    }
    for (CatalogueIndex index : table.indexesOn(occupant)) {
      IndexPlanner.drop(plan, table, index);
    }
    plan.script.dropReplaced(table.name, occupant.name);
    table.columns.remove(occupant.name);
    return true;
  }

  @Override
  void rename(StoredColumn column, String to) {
    plan.script.renameColumn(table.name, column.name, to);
    table.rename(column, to);
  }

  @Override
  String describe(String name) {
    return "column " + table.name + "." + name;
  }
}

package dev.tacit.internal.schema;

import static dev.tacit.internal.db.ddl.DdlScript.quote;

import dev.tacit.SchemaException;
import dev.tacit.internal.db.SqlConnection;
import dev.tacit.internal.db.ddl.CatalogueForeignKey;
import dev.tacit.internal.db.ddl.CatalogueIndex;
import dev.tacit.internal.db.ddl.Queries;
import dev.tacit.internal.db.ddl.SchemaDialect;
import dev.tacit.internal.model.Model;
import dev.tacit.internal.model.Names;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Plans the dropping of leftovers. It is used once, on a picture of every table there is. */
final class Cleaner {
  private final SqlConnection connection;
  private final StoredSchema stored;
  private final SchemaDialect dialect;
  private final Plan plan;
  private final Leftovers leftovers;

  Cleaner(SqlConnection connection, Model model, StoredSchema stored, SchemaDialect dialect) {
    this.connection = connection;
    this.stored = stored;
    this.dialect = dialect;
    Planner planner = new Planner(model, stored, dialect, new Probes(connection));
    plan = planner.plan;
    leftovers = planner.leftovers;
    if (!plan.fits()) {
      throw new SchemaException(
          "Nothing was dropped, because renames are still to be done. Apply schema().plan() first:"
              + Plan.list(plan.refusals.isEmpty() ? plan.mismatches : plan.refusals));
    }
  }

  static List<String> unused(Leftovers leftovers) {
    List<String> names = new ArrayList<>();
    for (StoredTable table : leftovers.tables) {
      names.add(table.originalName);
    }
    leftovers.columns.forEach(
        (table, columns) -> {
          for (StoredColumn column : columns) {
            names.add(table.originalName + "." + column.originalName);
          }
        });
    names.sort(null);
    return List.copyOf(names);
  }

  Plan dropColumns(List<String> names) {
    Set<String> unmatched = new LinkedHashSet<>(names);
    for (Map.Entry<StoredTable, List<StoredColumn>> entry : leftovers.columns.entrySet()) {
      StoredTable table = entry.getKey();
      for (StoredColumn column : entry.getValue()) {
        boolean named = unmatched.remove(table.name + "." + column.name);
        if (named || names.isEmpty() || names.contains(table.name)) {
          dropColumn(table, column);
        }
      }
    }
    for (String name : unmatched) {
      if (stored.table(name) == null) {
        plan.refusals.add(name + " is neither a table nor one of the columns in unused().");
      }
    }
    return finish();
  }

  private void dropColumn(StoredTable table, StoredColumn column) {
    String name = table.name + "." + column.name;
    if (table.primaryKey.contains(column)) {
      plan.refusals.add(name + " is still part of the key. Apply schema().plan() first.");
    }
    for (CatalogueIndex index : table.indexesOn(column)) {
      if (table.ourIndexes.contains(index.name())) {
        IndexPlanner.drop(plan, table, index);
      } else {
        plan.refusals.add(name + " is in your index " + index.name() + ". Drop that first.");
      }
    }
    for (String dependent : dialect.dependents(connection, table.name, column.name, true)) {
      plan.refusals.add(name + " is used by your " + dependent + ". Drop that first.");
    }
    plan.script.dropColumn(table.name, column.name);
    table.columns.remove(column.name);
  }

  Plan dropTables(List<String> names, boolean junctions) {
    Set<StoredTable> doomed = new LinkedHashSet<>();
    for (StoredTable table : leftovers.tables) {
      if (names.isEmpty() && table.junction == junctions) {
        doomed.add(table);
      }
    }
    for (String name : names) {
      StoredTable table = stored.table(name);
      String obstacle = table == null ? "is not there" : obstacle(table, junctions);
      if (table != null && obstacle.isEmpty()) {
        doomed.add(table);
      } else {
        plan.refusals.add("The table " + name + " " + obstacle + ". See unused() for the names.");
      }
    }
    for (StoredTable table : stored.tables.values()) {
      if (table.junction && doomed.contains(table.owner())) {
        doomed.add(table);
      }
    }
    List<String> doomedNames = new ArrayList<>();
    for (StoredTable table : doomed) {
      doomedNames.add(table.name);
      handRowsToSuperclass(table, doomed);
    }
    for (StoredTable table : stored.tables.values()) {
      if (!doomed.contains(table)) {
        cutReferences(table, doomedNames);
      }
    }
    if (!doomed.isEmpty()) {
      for (String dependent : dialect.dependents(connection, doomedNames)) {
        plan.refusals.add("First drop what depends on it: " + dependent + ".");
      }
      plan.script.dropTables(doomedNames);
      doomedNames.forEach(stored.tables::remove);
    }
    return finish();
  }

  /** Returns why a named table cannot be dropped, or "". */
  private String obstacle(StoredTable table, boolean junctions) {
    if (leftovers.isUsed(table)) {
      return "is in use";
    }
    if (!table.ours()) {
      return "was not created by Tacit for a class or field";
    }
    if (table.junction != junctions) {
      return junctions ? "is not a junction" : "is a junction, for dropUnusedJunctions";
    }
    // Whose class is gone, the user may know better than Tacit that nobody needs it.
    return leftovers.tables.contains(table) || (!junctions && !leftovers.classExists(table))
        ? ""
        : "may be in use by another Orm, whose class is still there";
  }

  /** The rows of a dropped subclass live on as objects of the nearest class that stays. */
  private void handRowsToSuperclass(StoredTable table, Set<StoredTable> doomed) {
    StoredTable root = table.root();
    if (table.junction || doomed.contains(root) || !root.columns.containsKey(Names.TYPE)) {
      return;
    }
    List<StoredTable> heirs = table.ancestors();
    heirs.removeAll(doomed);
    StoredTable heir = heirs.get(0);
    String ofThisClass = quote(Names.TYPE) + " = " + Queries.literal(table.name);
    if (heir.note != null
        && heir.note.state.equals(Note.ABSTRACT)
        && new Probes(connection).hasRows(root, ofThisClass)) {
      plan.refusals.add(
          ("The rows of " + table.name + " would be left as objects of the abstract class of ")
              + (heir.name
                  + ". First run: delete from "
                  + quote(root.name)
                  + " where "
                  + ofThisClass));
    }
    plan.script.update(
        ("update " + quote(root.name) + " set " + quote(Names.TYPE) + " = ")
            + (Queries.literal(heir.name) + " where " + ofThisClass));
  }

  /** Leftovers lose their foreign keys to the dropped tables, and keep their values. */
  private void cutReferences(StoredTable table, List<String> doomed) {
    if (table.catalogue == null) {
      return;
    }
    for (CatalogueForeignKey key : table.catalogue.foreignKeys()) {
      if (doomed.stream().noneMatch(key.targetTable()::equalsIgnoreCase)) {
        continue;
      }
      StoredColumn column = table.columns.get(key.columns().get(0));
      boolean subclass = !table.junction && table.primaryKey.contains(column);
      if (column != null
          && column.ours()
          && !subclass
          && (leftovers.tables.contains(table) || leftovers.columnsOf(table).contains(column))) {
        plan.script.setReference(table.name, column.name, key, null);
      } else {
        plan.refusals.add(
            ("The table " + table.name + " refers to " + key.targetTable() + ". Drop it too, or")
                + " drop its foreign key first.");
      }
    }
  }

  private Plan finish() {
    if (!plan.refusals.isEmpty()) {
      throw new SchemaException("Nothing was dropped:" + Plan.list(plan.refusals));
    }
    plan.changesLedger = stored.ledger.update(stored.tables.values(), plan.script);
    return plan;
  }
}

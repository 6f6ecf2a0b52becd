package dev.tacit.internal.schema;

import dev.tacit.internal.db.ddl.CatalogueIndex;
import dev.tacit.internal.db.ddl.ColumnDefinition;
import dev.tacit.internal.db.ddl.IndexDefinition;
import dev.tacit.internal.db.ddl.TableDefinition;
import dev.tacit.internal.model.Names;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Plans indexes and unique keys. They are matched by what they cover and not by name, so a rename
 * rebuilds none, and an index of the user's own serves as well as Tacit's.
 */
final class IndexPlanner {
  private final StoredSchema stored;
  private final Probes probes;
  private final Set<String> takenNames = new HashSet<>();

  IndexPlanner(StoredSchema stored, Probes probes) {
    this.stored = stored;
    this.probes = probes;
  }

  void plan(Plan plan, StoredTable table, TableDefinition wanted, String label) {
    List<CatalogueIndex> surplus = new ArrayList<>(table.indexes);
    for (IndexDefinition index : wanted.indexes()) {
      int match = indexOf(index, surplus, table);
      if (match >= 0) {
        surplus.remove(match);
      } else {
        create(plan, table, index, label);
      }
    }
    for (CatalogueIndex index : surplus) {
      if (table.ourIndexes.contains(index.name()) && !servesLeftoverKey(table, index, wanted)) {
        plan.tolerable.add(
            label + ": the " + kind(index.unique()) + " " + index.name() + " is not asked for");
        drop(plan, table, index);
      }
    }
  }

  static void drop(Plan plan, StoredTable table, CatalogueIndex index) {
    plan.script.dropIndex(table.originalName, index);
    table.indexes.removeIf(other -> other.name().equals(index.name()));
    table.ourIndexes.remove(index.name());
  }

  private static int indexOf(
      IndexDefinition wanted, List<CatalogueIndex> indexes, StoredTable table) {
    List<String> terms = wanted.terms();
    int usersOwn = -1;
    for (int i = 0; i < indexes.size(); i++) {
      CatalogueIndex index = indexes.get(i);
      if (index.unique() == wanted.unique() && !index.partial() && index.terms().equals(terms)) {
        if (table.ourIndexes.contains(index.name())) {
          return i;
        }
        usersOwn = i;
      }
    }
    return usersOwn;
  }

  /** Without its index, a removed relation would make every delete of its target a scan. */
  private static boolean servesLeftoverKey(
      StoredTable table, CatalogueIndex index, TableDefinition wanted) {
    if (index.unique() || index.terms().size() != 1) {
      return false;
    }
    for (ColumnDefinition column : wanted.columns()) {
      if (index.covers(column.name())) {
        return false;
      }
    }
    return table.columns.values().stream()
        .anyMatch(column -> column.foreignKey != null && index.covers(column.name));
  }

  private void create(Plan plan, StoredTable table, IndexDefinition index, String label) {
    List<String> columns = index.columnNames();
    String on = " on " + table.name + " (" + String.join(", ", columns) + ")";
    if (index.unique() && hasDuplicates(table, index)) {
      plan.refusals.add(
          (label + ": the unique key" + on + " cannot be added, because stored rows would be")
              + " duplicates. Change or delete those rows first, or remove @Unique. For a new"
              + " field, give each row its own value with @Column(backfill).");
    } else if (!table.planned()) {
      (index.unique() ? plan.mismatches : plan.tolerable)
          .add(label + ": the " + kind(index.unique()) + on + " is missing");
    }
    String name = freeName(table.name, columns, index.unique() ? "uq" : "ix");
    plan.script.createIndex(table.name, name, index);
    table.ourIndexes.add(name);
  }

  private boolean hasDuplicates(StoredTable table, IndexDefinition index) {
    List<String> terms = new ArrayList<>();
    for (ColumnDefinition definition : index.columns()) {
      StoredColumn column = table.columns.get(definition.name());
      if (column == null) {
        return false;
      }
      Fill fill = column.fill;
      if (!column.planned) {
        terms.add(definition.form().indexed(Probes.sql(column)));
      } else if (fill == null || !fill.constant()) {
        return false; // All null; or known only once it runs, when the database will object.
      }
    }
    return probes.hasDuplicates(table, terms);
  }

  /** An index keeps its name when its table is renamed, so the usual name may be taken. */
  private String freeName(String table, List<String> columns, String suffix) {
    if (takenNames.isEmpty()) {
      for (StoredTable other : stored.tables.values()) {
        takenNames.add(other.name);
        for (CatalogueIndex index : other.indexes) {
          takenNames.add(index.name());
        }
      }
    }
    String name = Names.constraint(table, columns, suffix);
    for (int n = 2; !takenNames.add(name); n++) {
      name = Names.constraint(table, columns, suffix + n);
    }
    return name;
  }

  private static String kind(boolean unique) {
    return unique ? "unique key" : "index";
  }
}

package dev.tacit.internal.schema;

import static dev.tacit.internal.db.ddl.DdlScript.quote;

import dev.tacit.internal.db.ddl.Queries;
import dev.tacit.internal.model.Names;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Renames the tables of classes, then the junctions, whose names follow those of the classes. */
final class TableRenames extends Renames<WantedTable, StoredTable> {
  private final StoredSchema stored;
  private final WantedSchema wanted;
  private final Probes probes;

  private TableRenames(Plan plan, StoredSchema stored, WantedSchema wanted, Probes probes) {
    super(plan, stored.tables);
    this.stored = stored;
    this.wanted = wanted;
    this.probes = probes;
  }

  static void plan(Plan plan, StoredSchema stored, WantedSchema wanted, Probes probes) {
    List<WantedTable> classes = new ArrayList<>();
    List<WantedTable> junctions = new ArrayList<>();
    for (WantedTable table : wanted.tables.values()) {
      (table.junction() ? junctions : classes).add(table);
    }
    new TableRenames(plan, stored, wanted, probes).resolve(classes);
    new TableRenames(plan, stored, wanted, probes).resolve(junctions);
    renameTypeValues(plan, stored);
  }

  @Override
  boolean couldHold(StoredTable table, WantedTable wantedTable) {
    if (!table.ours() || table.junction != wantedTable.junction()) {
      return false;
    }
    return !table.junction || isOwnedBy(table, wantedTable);
  }

  @Override
  @Nullable StoredTable undeclaredSource(WantedTable wantedTable) {
    StoredTable named = stored.table(wantedTable.name());
    if (stays(named) && (!wantedTable.junction() || holds(named, wantedTable))) {
      return null;
    }
    StoredTable inherited = null;
    for (StoredTable table : stored.tables.values()) {
      if (stays(table) && holds(table, wantedTable)) {
        return table.junction || !wanted.used.contains(table.name) ? table : null;
      }
      if (named == null && movedInHierarchy(table, wantedTable)) {
        inherited = table;
      }
    }
    return inherited;
  }

  private boolean holds(@Nullable StoredTable table, WantedTable wantedTable) {
    return table != null
        && table.javaName().equals(wantedTable.javaName())
        && couldHold(table, wantedTable);
  }

  private static boolean isOwnedBy(StoredTable junction, WantedTable wantedJunction) {
    StoredTable owner = junction.owner();
    return owner != null && owner.name.equals(wantedJunction.type().table());
  }

  /** Returns true for the junction of a field that went to a superclass or a subclass. */
  private boolean movedInHierarchy(StoredTable table, WantedTable wantedTable) {
    if (!table.junction
        || !wantedTable.junction()
        || !table.javaName().equals(wantedTable.javaName())
        || wanted.used.contains(table.name)) {
      return false;
    }
    StoredTable oldOwner = table.owner();
    StoredTable newOwner = stored.table(wantedTable.type().table());
    return oldOwner != null && newOwner != null && oldOwner.inLineWith(newOwner);
  }

  @Override
  boolean dropIfEmpty(StoredTable occupant) {
    if (!occupant.junction || probes.hasRows(occupant)) {
      return false;
    }
    plan.script.dropReplaced(occupant.name, null);
    stored.tables.remove(occupant.name);
    return true;
  }

  @Override
  void rename(StoredTable table, String to) {
    plan.script.renameTable(table.name, to);
    stored.rename(table, to);
  }

  @Override
  String describe(String name) {
    return "table " + name;
  }

  /** The type column holds table names. One statement for each hierarchy lets them be swapped. */
  private static void renameTypeValues(Plan plan, StoredSchema stored) {
    Map<StoredTable, Map<String, String>> byRoot = new LinkedHashMap<>();
    for (StoredTable table : stored.tables.values()) {
      if (table.ours() && !table.junction && !table.name.equals(table.originalName)) {
        StoredTable root = table.root();
        if (root.columns.containsKey(Names.TYPE)) {
          byRoot
              .computeIfAbsent(root, r -> new LinkedHashMap<>())
              .put(Queries.literal(table.originalName), Queries.literal(table.name));
          if (root.equals(table)) {
            plan.script.setDefault(root.name, Names.TYPE, Queries.literal(root.name));
          }
        }
      }
    }
    for (Map.Entry<StoredTable, Map<String, String>> root : byRoot.entrySet()) {
      String type = quote(Names.TYPE);
      StringBuilder update = new StringBuilder("update " + quote(root.getKey().name));
      update.append(" set " + type + " = case " + type);
      root.getValue().forEach((from, to) -> update.append(" when " + from + " then " + to));
      update.append(" end where " + type + " in (" + String.join(", ", root.getValue().keySet()));
      plan.script.update(update.append(")").toString());
    }
  }
}

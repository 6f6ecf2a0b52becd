package dev.tacit.internal.schema;

import dev.tacit.internal.db.ddl.CatalogueForeignKey;
import dev.tacit.internal.db.ddl.OnDelete;
import dev.tacit.internal.db.ddl.Reference;
import dev.tacit.internal.model.EntityType;
import dev.tacit.internal.model.Names;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What Tacit created and the classes no longer use. It leaves out what looks like the tables of
 * another Orm in the same database. Build it after the renames, and before any note is changed.
 */
final class Leftovers {
  /** The tables of removed classes, and the junctions of removed fields and classes. */
  final List<StoredTable> tables = new ArrayList<>();

  /** The columns of removed fields, by the table, which is in use. */
  final Map<StoredTable, List<StoredColumn>> columns = new LinkedHashMap<>();

  /** The families of the tables that the classes use. */
  final Set<String> families = new LinkedHashSet<>();

  private final WantedSchema wanted;

  Leftovers(StoredSchema stored, WantedSchema wanted) {
    this.wanted = wanted;
    for (StoredTable table : stored.tables.values()) {
      if (table.note != null && wanted.used.contains(table.name)) {
        families.add(table.note.family);
      }
    }
    for (StoredTable table : stored.tables.values()) {
      WantedTable wantedTable = wanted.tables.get(table.name);
      if (wantedTable != null) {
        findColumns(table, wantedTable);
      } else if (!wanted.used.contains(table.name) && isRemoved(table)) {
        tables.add(table);
      }
    }
  }

  private void findColumns(StoredTable table, WantedTable wantedTable) {
    for (StoredColumn column : table.columns.values()) {
      // The type column stays, also when the last subclass has gone: its default fills it.
      if (column.ours() && !wantedTable.has(column.name) && !column.name.equals(Names.TYPE)) {
        columns.computeIfAbsent(table, t -> new ArrayList<>()).add(column);
      }
    }
  }

  boolean isUsed(StoredTable table) {
    return wanted.used.contains(table.name);
  }

  List<StoredColumn> columnsOf(StoredTable table) {
    return columns.getOrDefault(table, List.of());
  }

  private boolean isRemoved(StoredTable table) {
    if (table.note == null || !families.contains(table.note.family)) {
      return false;
    }
    if (table.junction) {
      StoredTable owner = table.owner();
      return owner != null && (wanted.used.contains(owner.name) || isRemoved(owner));
    }
    return table.removed() || !(refersToTheseClasses(table) && classExists(table));
  }

  /** Returns true if the table refers to one that was last mapped by the very same class as now. */
  private boolean refersToTheseClasses(StoredTable table) {
    for (StoredColumn column : table.columns.values()) {
      StoredTable target = column.target;
      WantedTable mapped = target == null ? null : wanted.tables.get(target.name);
      if (target != null && mapped != null && target.javaName().equals(mapped.javaName())) {
        return true;
      }
    }
    return false;
  }

  /** Returns true if the table's class is still in the program, though not in this model. */
  boolean classExists(StoredTable table) {
    String classFile = table.javaName().replace('.', '/') + ".class";
    Set<ClassLoader> loaders = new LinkedHashSet<>();
    for (EntityType type : wanted.model.types()) {
      ClassLoader loader = type.javaClass().getClassLoader();
      if (loaders.add(loader) && loader.getResource(classFile) != null) {
        return true;
      }
    }
    return false;
  }

  /** Keeps the leftovers from blocking inserts and deletes. */
  void release(Plan plan) {
    for (Map.Entry<StoredTable, List<StoredColumn>> table : columns.entrySet()) {
      for (StoredColumn column : table.getValue()) {
        if (column.catalogue.needsValue() || blocksDeletes(column)) {
          plan.mismatches.add(
              ("the column " + table.getKey().name + "." + column.name)
                  + " is required, but no field fills it");
          makeOptional(plan, table.getKey(), column);
        }
        markRemoved(column);
      }
    }
    for (StoredTable table : tables) {
      for (StoredColumn column : table.columns.values()) {
        StoredTable target = column.target;
        if (column.ours() && target != null && wanted.used.contains(target.root().name)) {
          // Next time the classes will look unchanged, and the table like another Orm's.
          markRemoved(table);
          if (blocksDeletes(column)) {
            plan.tolerable.add(
                "the unused table " + table.name + " can block deletes from " + target.name);
            makeOptional(plan, table, column);
          }
        }
      }
    }
  }

  private static void markRemoved(Stored stored) {
    if (stored.note != null) {
      stored.note.state = Note.REMOVED;
    }
  }

  private static boolean blocksDeletes(StoredColumn column) {
    return column.foreignKey != null && column.foreignKey.onDelete() == OnDelete.NO_ACTION;
  }

  private static void makeOptional(Plan plan, StoredTable table, StoredColumn column) {
    if (column.catalogue.notNull()) {
      plan.script.setNotNull(table.name, column.name, false);
    }
    CatalogueForeignKey key = column.foreignKey;
    if (key != null && blocksDeletes(column)) {
      StoredTable target = column.target;
      String targetColumn = key.targetColumns().get(0);
      Reference reference =
          target == null
              ? new Reference(key.targetTable(), targetColumn, OnDelete.SET_NULL)
              : new Reference(target.name, target.currentName(targetColumn), OnDelete.SET_NULL);
      plan.script.setReference(table.name, column.name, key, reference);
    }
  }
}

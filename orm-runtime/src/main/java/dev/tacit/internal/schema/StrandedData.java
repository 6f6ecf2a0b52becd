package dev.tacit.internal.schema;

import static dev.tacit.internal.db.ddl.DdlScript.quote;

import dev.tacit.internal.db.ddl.Reference;
import dev.tacit.internal.model.EntityType;
import dev.tacit.internal.model.Property;
import java.util.List;
import java.util.Map;

/**
 * Looks, for each table or column that is about to be made, whether its data already lies in a
 * leftover. It would then read as empty. Where that is certain the change is refused, and where it
 * is only likely there is a warning.
 */
final class StrandedData {
  private final Plan plan;
  private final StoredSchema stored;
  private final Leftovers leftovers;

  StrandedData(Plan plan, StoredSchema stored, Leftovers leftovers) {
    this.plan = plan;
    this.stored = stored;
    this.leftovers = leftovers;
  }

  void checkNewClass(WantedTable wanted) {
    for (StoredTable table : stored.tables.values()) {
      if (!table.junction && !table.planned() && !leftovers.isUsed(table)) {
        refuseIfRenamedTo(wanted, table, table.name);
        refuseIfNotOursToRename(wanted, table, "table " + table.name);
        if (looksRenamed(table, wanted)) {
          String javaName = table.javaName().replace('$', '.');
          warn(wanted, "table " + table.name, javaName.substring(javaName.lastIndexOf('.') + 1));
        }
      }
    }
  }

  /** A renamed class that had no other beside it leaves a table that looks like another Orm's. */
  private boolean looksRenamed(StoredTable table, WantedTable wanted) {
    return table.ours()
        && !table.removed()
        && wanted.columns().stream().allMatch(c -> table.columns.containsKey(c.name()))
        && (leftovers.tables.contains(table) || !leftovers.classExists(table));
  }

  void checkNewJunction(WantedTable wanted, Property toMany) {
    StoredTable owner = stored.table(wanted.type().table());
    if (owner == null) {
      return;
    }
    for (StoredColumn column : leftovers.columnsOf(owner)) {
      refuseIfSameField(wanted, column, "the column " + owner.name + "." + column.name);
    }
    StoredTable target = stored.table(toMany.target().table());
    for (StoredTable junction : leftovers.tables) {
      if (junction.junction && owner.equals(junction.owner())) {
        refuseIfRenamedTo(wanted, junction, junction.name);
        StoredColumn element = junction.primaryKey.get(junction.primaryKey.size() - 1);
        if (!junction.removed() && target != null && target.equals(element.target)) {
          warn(wanted, "junction " + junction.name, junction.javaName());
        }
      }
    }
  }

  /** An inverse shows other links than the junction that its field had. */
  void checkInverses(StoredTable table, EntityType type) {
    for (StoredTable junction : leftovers.tables) {
      if (junction.junction && !junction.removed() && table.equals(junction.owner())) {
        for (Property property : type.ownProperties()) {
          if (property.kind() == Property.Kind.INVERSE
              && property.name().equals(junction.javaName())) {
            plan.warnings.add(
                (property + " is an @Inverse now, so the links in " + junction.name)
                    + " no longer show in it. Copy them to the other side before you drop that table.");
          }
        }
      }
    }
  }

  /** Checks a column that is missing, or that was a leftover until now. */
  void checkNewField(StoredTable table, WantedColumn wanted, Property property) {
    boolean missing = !table.columns.containsKey(wanted.name());
    for (Map.Entry<StoredTable, List<StoredColumn>> other : leftovers.columns.entrySet()) {
      for (StoredColumn column : other.getValue()) {
        if (!column.removed()
            && isSameField(wanted, column)
            && other.getKey().inLineWith(table)
            && (!missing || property.backfill() == null)) {
          refuseMoved(table, wanted, other.getKey(), column);
        }
      }
    }
    if (!missing) {
      return;
    }
    for (StoredTable junction : leftovers.tables) {
      if (junction.junction && table.equals(junction.owner()) && property.backfill() == null) {
        refuseIfSameField(wanted, junction, "the junction " + junction.name);
      }
    }
    for (StoredColumn column : table.columns.values()) {
      refuseIfNotOursToRename(wanted, column, "column " + table.name + "." + column.name);
    }
    for (StoredColumn column : leftovers.columnsOf(table)) {
      String name = table.name + "." + column.name;
      refuseIfRenamedTo(wanted, column, name);
      if (!column.removed() && property.backfill() == null && isSameType(wanted, column)) {
        warn(wanted, "column " + name, column.javaName());
      }
    }
  }

  private static boolean isSameField(Wanted wanted, Stored leftover) {
    return leftover.javaName().equals(wanted.javaName())
        || wanted.formerNames().contains(leftover.javaName());
  }

  private static boolean isSameType(WantedColumn wanted, StoredColumn column) {
    Reference reference = wanted.definition().reference();
    return column.signature().equals(wanted.signature())
        && (reference == null
            || (column.target != null && column.target.name.equals(reference.table())));
  }

  /** An older version of the classes meets a database that a newer one has renamed. */
  private void refuseIfRenamedTo(Wanted wanted, Stored leftover, String leftoverName) {
    if (leftover.note != null && Renames.means(leftover.note.formerName, wanted)) {
      plan.refuse(
          wanted,
          ("its data was renamed to " + leftoverName + ", so these classes look older than the")
              + (" database. Use the newer ones. To go back, add @RenamedFrom(\""
                  + leftover.javaName())
              + ("\"). If it is really new, drop the unused " + leftoverName + " first."));
    }
  }

  private void refuseIfNotOursToRename(Wanted wanted, Stored old, String what) {
    for (String former : wanted.formerNames()) {
      if (!old.ours() && Renames.isSqlName(former, old.name)) {
        plan.refuse(
            wanted,
            ("it is @RenamedFrom the " + what + ", which Tacit did not create and will not rename.")
                + (" Rename that to " + wanted.name() + " by hand, or remove the annotation."));
      }
    }
  }

  private void refuseIfSameField(Wanted wanted, Stored leftover, String where) {
    if (isSameField(wanted, leftover)) {
      plan.refuse(
          wanted,
          ("its data is in " + where + ", and a to-many relation is stored differently from any")
              + " other field. Keep the old field, add the new one under another name, and copy"
              + " the data.");
    }
  }

  private void refuseMoved(
      StoredTable table, WantedColumn wanted, StoredTable from, StoredColumn column) {
    String key = quote(table.primaryKeyNames().get(0));
    String select =
        ("select o." + quote(column.name) + " from " + quote(from.name) + " o where o." + key)
            + (" = " + quote(table.name) + "." + key);
    plan.refuse(
        wanted,
        ("it moved within the hierarchy, and its data is still in " + from.name + ".")
            + (column.name + ". Move it back, or bring the data along with @Column(backfill = \"")
            + (select.replace("\"", "\\\"") + "\").")
            + (table.columns.containsKey(wanted.name())
                ? " First drop the unused column " + table.name + "." + wanted.name() + "."
                : ""));
  }

  private void warn(Wanted wanted, String leftover, String oldName) {
    plan.warnings.add(
        (wanted.label() + " is new, and the " + leftover + " of the same type is no longer used.")
            + (" If it was renamed, add @RenamedFrom(\"" + oldName + "\") to keep its data."));
  }
}

package dev.tacit.internal.flush;

import dev.tacit.internal.db.Column;
import dev.tacit.internal.model.EntityType;
import dev.tacit.internal.model.Key;
import dev.tacit.internal.model.Property;
import dev.tacit.internal.tracking.Keys;
import dev.tacit.internal.tracking.RowChange;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;

/**
 * Writes a set of changes in an order in which any valid final state is accepted.
 *
 * <p>Unique values are given up before they are taken: deletes, then updates, then inserts. Foreign
 * keys would want the opposite, but Tacit's own are checked only at the commit. Those of existing
 * tables may not be, so there an update waits for the row that it points to, and a delete for that.
 */
final class Batch {
  private static final Comparator<EntityType> BY_INDEX = Comparator.comparingInt(EntityType::index);
  private static final Comparator<RowChange> LOCK_ORDER =
      Comparator.comparing((RowChange change) -> change.type().root(), BY_INDEX)
          .thenComparing(RowChange::storedId, Batch::compareKeys);

  /** Up to this many updates, the order of their locks counts for more than shared statements. */
  private static final int IN_LOCK_ORDER_UP_TO = 16;

  private final TableRows out;
  private final Keys keys;
  private final List<RowChange> inserts = new ArrayList<>();
  private final List<RowChange> plainUpdates = new ArrayList<>();
  private final List<RowChange> uniqueUpdates = new ArrayList<>();
  private final List<RowChange> lateUpdates = new ArrayList<>();
  private final List<RowChange> deletes = new ArrayList<>();
  private final JunctionRows junctions = new JunctionRows();
  private boolean existingTables;
  private boolean deleteLast;

  private Batch(TableRows out, Keys keys) {
    this.out = out;
    this.keys = keys;
  }

  /** Throws {@link WriteFailure}, after which the caller must roll back. */
  static void write(List<RowChange> changes, TableRows out, Keys keys) {
    Batch batch = new Batch(out, keys);
    for (RowChange change : changes) {
      batch.add(change);
    }
    batch.write();
  }

  private void add(RowChange change) {
    boolean existing = change.type().existing();
    existingTables |= existing;
    junctions.add(change);
    if (change.kind() == RowChange.Kind.INSERT) {
      inserts.add(change);
    } else if (change.kind() == RowChange.Kind.DELETE) {
      deletes.add(change);
    } else if (change.updatesRow()) {
      boolean unique = false;
      boolean reference = false;
      BitSet columns = change.columns();
      for (int slot = columns.nextSetBit(0); slot >= 0; slot = columns.nextSetBit(slot + 1)) {
        unique |= change.type().bySlot(slot).unique();
        reference |= change.type().bySlot(slot).isRelation();
      }
      boolean late = existing && reference && !change.needs().isEmpty();
      deleteLast |= late || (existing && reference && unique);
      (late ? lateUpdates : unique ? uniqueUpdates : plainUpdates).add(change);
    }
  }

  private void write() {
    if (existingTables) {
      out.writer.deferForeignKeys(out.connection);
    }
    junctions.delete(out);
    if (out.checked && plainUpdates.size() <= IN_LOCK_ORDER_UP_TO) {
      updateInLockOrder(plainUpdates);
    } else {
      update(plainUpdates);
    }
    if (!deleteLast) {
      delete();
    }
    updateUnique(uniqueUpdates);
    insert();
    updateUnique(lateUpdates);
    junctions.insert(out);
    if (deleteLast) {
      delete();
    }
  }

  private void insert() {
    if (inserts.isEmpty()) {
      return;
    }
    if (existingTables) {
      ForeignKeyOrder order = ForeignKeyOrder.of(inserts);
      forEachRun(
          order.rows(),
          (type, run) -> type.chain().forEach(table -> insert(table, run, order.inCycles())));
      order.inCycles().forEach(change -> out.relink(change, false));
      return;
    }
    Map<EntityType, List<RowChange>> byTable = new TreeMap<>(BY_INDEX);
    forEachRun(
        inserts,
        (type, run) -> {
          for (EntityType table : type.chain()) {
            byTable.computeIfAbsent(table, ignored -> new ArrayList<>()).addAll(run);
          }
        });
    byTable.forEach((table, changes) -> insert(table, changes, Set.of()));
  }

  private void insert(EntityType table, List<RowChange> changes, Set<RowChange> unlinked) {
    out.insert(table, changes, unlinked);
    if (table.parent() == null && table.key().generation() == Key.Generation.NUMBER) {
      for (RowChange change : changes) {
        if (keys.mayBeChosen(table, change.storedId())) {
          keys.passChosen(out.connection, table);
          return;
        }
      }
    }
  }

  private void delete() {
    if (deletes.isEmpty()) {
      return;
    }
    List<RowChange> ordered = deletes;
    if (existingTables) {
      ForeignKeyOrder order = ForeignKeyOrder.of(deletes);
      order.inCycles().forEach(change -> out.relink(change, true));
      ordered = order.rows();
    } else {
      ordered.sort(Comparator.comparing(RowChange::type, BY_INDEX));
    }
    Collections.reverse(ordered);
    forEachRun(ordered, (type, run) -> out.delete(type.root(), run));
  }

  /** Calls the action for each stretch of changes that have the same type. */
  private static void forEachRun(
      List<RowChange> changes, BiConsumer<EntityType, List<RowChange>> action) {
    int start = 0;
    for (int i = 1; i <= changes.size(); i++) {
      if (i == changes.size() || changes.get(i).type() != changes.get(start).type()) {
        action.accept(changes.get(start).type(), changes.subList(start, i));
        start = i;
      }
    }
  }

  private void updateUnique(List<RowChange> updates) {
    if (updates.size() > 1 && Dependencies.tradeUniqueValues(updates)) {
      swap(byShape(updates).entrySet().iterator(), updates);
    } else {
      update(updates);
    }
  }

  /** Frees the unique columns of one shape after the other, and innermost runs the updates. */
  private void swap(Iterator<Map.Entry<Shape, List<RowChange>>> shapes, List<RowChange> updates) {
    if (!shapes.hasNext()) {
      update(updates);
      return;
    }
    Map.Entry<Shape, List<RowChange>> next = shapes.next();
    EntityType type = next.getKey().type;
    swap(type.chain().iterator(), next.getKey(), next.getValue(), () -> swap(shapes, updates));
  }

  private void swap(
      Iterator<EntityType> tables, Shape shape, List<RowChange> changes, Runnable rest) {
    if (!tables.hasNext()) {
      rest.run();
      return;
    }
    EntityType table = tables.next();
    Runnable inner = () -> swap(tables, shape, changes, rest);
    List<Column> columns =
        shape.fields(table).stream().filter(Property::unique).map(Property::column).toList();
    if (columns.isEmpty()) {
      inner.run();
      return;
    }
    List<Object> ids = changes.stream().map(RowChange::storedId).toList();
    TableRows.run(
        changes,
        () ->
            out.writer.swapping(
                out.connection, table.table(), table.key().column(), ids, columns, inner));
  }

  /**
   * Goes by table and key, as a retry does when it locks. In the order of the assignments, payments
   * from A to B and from B to A would deadlock, which PostgreSQL takes a second to notice.
   */
  private void updateInLockOrder(List<RowChange> updates) {
    updates.sort(LOCK_ORDER);
    for (int start = 0, end = 0; start < updates.size(); start = end) {
      Shape shape = new Shape(updates.get(start));
      do {
        end++;
      } while (end < updates.size() && shape.equals(new Shape(updates.get(end))));
      update(shape, updates.subList(start, end));
    }
  }

  /** As text, UUIDs sort as PostgreSQL sorts them; UUID.compareTo is signed. */
  private static int compareKeys(Object a, Object b) {
    return a instanceof Number x && b instanceof Number y
        ? Long.compare(x.longValue(), y.longValue())
        : a.toString().compareTo(b.toString());
  }

  private void update(List<RowChange> updates) {
    if (updates.size() == 1) {
      update(new Shape(updates.get(0)), updates);
    } else if (!updates.isEmpty()) {
      byShape(updates).forEach(this::update);
    }
  }

  private void update(Shape shape, List<RowChange> changes) {
    for (EntityType table : shape.type.chain()) {
      List<Property> fields = shape.fields(table);
      if (!fields.isEmpty() || (table.parent() == null && table.versionColumn() != null)) {
        out.update(table, fields, changes);
      }
    }
  }

  private static Map<Shape, List<RowChange>> byShape(List<RowChange> updates) {
    Map<Shape, List<RowChange>> groups = new LinkedHashMap<>();
    for (RowChange update : updates) {
      groups.computeIfAbsent(new Shape(update), ignored -> new ArrayList<>()).add(update);
    }
    return groups;
  }

  /** Updates of one shape share their statements. */
  private static final class Shape {
    final EntityType type;
    final BitSet columns;

    Shape(RowChange update) {
      type = update.type();
      columns = update.columns();
    }

    List<Property> fields(EntityType table) {
      List<Property> fields = new ArrayList<>(2);
      for (int slot = columns.nextSetBit(0); slot >= 0; slot = columns.nextSetBit(slot + 1)) {
        if (type.bySlot(slot).owner() == table) {
          fields.add(type.bySlot(slot));
        }
      }
      return fields;
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Shape shape && type == shape.type && columns.equals(shape.columns);
    }

    @Override
    public int hashCode() {
      return columns.hashCode() * 31 + type.index();
    }
  }
}

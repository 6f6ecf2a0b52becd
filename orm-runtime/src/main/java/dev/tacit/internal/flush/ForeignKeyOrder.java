package dev.tacit.internal.flush;

import dev.tacit.internal.model.Property;
import dev.tacit.internal.tracking.RowChange;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Orders inserts, or in reverse deletes, for existing tables, whose foreign keys may be checked
 * after every statement. Tacit's own are checked at the commit, and need none of this.
 *
 * @param rows each after those that it refers to
 * @param inCycles the rows whose optional foreign keys must be null while the others come or go
 */
record ForeignKeyOrder(List<RowChange> rows, Set<RowChange> inCycles) {
  private static final Comparator<RowChange> BY_TABLE =
      Comparator.comparingInt(change -> change.type().index());

  static ForeignKeyOrder of(List<RowChange> changes) {
    Map<List<Object>, RowChange> byRow = new HashMap<>();
    changes.forEach(
        change -> byRow.put(Dependencies.row(change.type(), change.storedId()), change));
    Set<RowChange> inCycles = new HashSet<>();
    for (var component : Topology.components(changes, change -> targets(change, byRow, false))) {
      if (component.size() > 1) {
        inCycles.addAll(component);
      }
    }
    List<RowChange> rows = new ArrayList<>(changes.size());
    Topology.components(changes, change -> targets(change, byRow, inCycles.contains(change)))
        .forEach(rows::addAll);
    boolean tablesInOrder =
        rows.stream()
            .allMatch(
                row ->
                    targets(row, byRow, inCycles.contains(row)).stream()
                        .allMatch(target -> BY_TABLE.compare(target, row) <= 0));
    if (tablesInOrder) {
      rows.sort(
          BY_TABLE); // Stable, so that rows of one table keep their order; and one batch each.
    }
    return new ForeignKeyOrder(rows, inCycles);
  }

  private static List<RowChange> targets(
      RowChange change, Map<List<Object>, RowChange> byRow, boolean requiredOnly) {
    List<RowChange> targets = new ArrayList<>(0);
    for (Property property : change.type().properties()) {
      if (property.kind() == Property.Kind.TO_ONE && (property.required() || !requiredOnly)) {
        Object key =
            change.kind() == RowChange.Kind.INSERT
                ? change.value(property)
                : change.oldValue(property);
        RowChange target = key == null ? null : byRow.get(Dependencies.row(property.target(), key));
        if (target != null) {
          targets.add(target);
        }
      }
    }
    return targets;
  }
}

package dev.tacit.internal.flush;

import dev.tacit.internal.model.EntityType;
import dev.tacit.internal.model.Property;
import dev.tacit.internal.tracking.RowChange;
import dev.tacit.internal.tracking.RowChange.Kind;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Which changes of one flush the database takes only together with, or after, which others. */
final class Dependencies {
  private Dependencies() {}

  /** Splits changes into the smallest groups that can commit, each after those that it needs. */
  static List<List<RowChange>> units(List<RowChange> changes) {
    Map<List<Object>, RowChange> givenUp = new HashMap<>();
    Map<RowChange, List<RowChange>> releasers = new HashMap<>();
    for (RowChange change : changes) {
      if (change.kind() == Kind.DELETE) {
        givenUp.put(row(change.type(), change.storedId()), change);
      }
      uniqueValues(change, true).forEach(values -> givenUp.put(values, change));
    }
    for (RowChange change : changes) {
      for (Property property : change.type().properties()) {
        Object key = letsGo(change, property) ? change.oldValue(property) : null;
        RowChange delete = key == null ? null : givenUp.get(row(property.target(), key));
        if (delete != null) {
          releasers.computeIfAbsent(delete, ignored -> new ArrayList<>()).add(change);
        }
      }
    }
    Set<RowChange> all = new HashSet<>(changes);
    return Topology.components(
        changes,
        change -> {
          List<RowChange> needs = new ArrayList<>(releasers.getOrDefault(change, List.of()));
          needs.addAll(change.needs());
          for (List<Object> values : uniqueValues(change, false)) {
            needs.add(givenUp.get(values));
          }
          if (change.kind() == Kind.INSERT) {
            needs.add(givenUp.get(row(change.type(), change.storedId())));
          }
          needs.removeIf(needed -> !all.contains(needed));
          return needs;
        });
  }

  private static boolean letsGo(RowChange change, Property property) {
    return property.kind() == Property.Kind.TO_ONE
        && (change.kind() == Kind.DELETE || change.columns().get(property.slot()));
  }

  /** Whether one of these updates takes a unique value that another gives up. */
  static boolean tradeUniqueValues(List<RowChange> updates) {
    Set<List<Object>> givenUp = new HashSet<>();
    updates.forEach(update -> givenUp.addAll(uniqueValues(update, true)));
    for (RowChange update : updates) {
      if (uniqueValues(update, false).stream().anyMatch(givenUp::contains)) {
        return true;
      }
    }
    return false;
  }

  static List<Object> row(EntityType type, Object storedId) {
    return List.of(type.root(), storedId);
  }

  /** For each unique key that the change touches, its values before or after, led by the key. */
  static List<List<Object>> uniqueValues(RowChange change, boolean before) {
    List<List<Object>> all = new ArrayList<>(0);
    if (change.kind() == (before ? Kind.INSERT : Kind.DELETE)) {
      return all;
    }
    for (EntityType table : change.type().chain()) {
      for (List<Property> key : table.uniqueKeys()) {
        List<Object> values = isTouched(change, key) ? values(change, key, before) : null;
        if (values != null) {
          all.add(values);
        }
      }
    }
    return all;
  }

  private static boolean isTouched(RowChange change, List<Property> key) {
    return change.kind() != Kind.UPDATE
        || key.stream().anyMatch(property -> change.columns().get(property.slot()));
  }

  /** Null if a part is, since such a key never collides. */
  private static @Nullable List<Object> values(
      RowChange change, List<Property> key, boolean before) {
    List<Object> values = new ArrayList<>(key.size() + 1);
    values.add(key);
    for (Property property : key) {
      Object value = before ? change.oldValue(property) : change.value(property);
      if (value == null) {
        return null;
      }
      values.add(value instanceof byte[] bytes ? ByteBuffer.wrap(bytes) : value);
    }
    return values;
  }
}

package dev.tacit.internal.tracking;

import static java.util.Objects.requireNonNull;

import dev.tacit.ConstraintException;
import dev.tacit.Entity;
import dev.tacit.OrmException;
import dev.tacit.internal.db.ValueException;
import dev.tacit.internal.model.Property;
import dev.tacit.internal.tracking.inplace.JsonValues;
import dev.tacit.internal.value.JsonShape;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Copies field values into a {@link RowChange}, and turns them into stored ones. */
final class RowFreezing {
  private RowFreezing() {}

  /** For an insert; under the lock. A to-one gives its target, whose key may not be known yet. */
  static void readAll(RowChange change) {
    List<Property> properties = change.type().properties();
    for (int i = 0; i < properties.size(); i++) {
      Property property = properties.get(i);
      if (hasColumn(property)) {
        change.values[property.slot()] = change.state.get(property.slot());
      }
    }
  }

  /** For an update or a delete; under the lock. Also reads what decides the statements' order. */
  static void readChanged(RowChange change) {
    EntityState state = change.state;
    boolean delete = change.kind == RowChange.Kind.DELETE;
    boolean unique = delete;
    for (int slot = change.columns.nextSetBit(0);
        slot >= 0;
        slot = change.columns.nextSetBit(slot + 1)) {
      change.values[slot] = columnValue(state, state.type.bySlot(slot));
      unique |= state.type.bySlot(slot).unique();
    }
    if (unique) {
      for (Property property : state.type.properties()) {
        if (hasColumn(property) && (property.unique() || (delete && property.isRelation()))) {
          change.values[property.slot()] = columnValue(state, property);
        }
      }
    }
  }

  private static @Nullable Object columnValue(EntityState state, Property property) {
    Object value = state.get(property.slot());
    Object key = property.isRelation() ? state.related(property.slot()) : null;
    return key != null ? key : value;
  }

  private static boolean hasColumn(Property property) {
    return property.kind() == Property.Kind.VALUE || property.kind() == Property.Kind.TO_ONE;
  }

  /** Returns why the change cannot be written, or null. */
  static @Nullable OrmException encode(RowChange change) {
    EntityState state = change.state;
    List<Property> properties = state.type.properties();
    Property property = null;
    try {
      change.storedId = state.storedId();
      for (int i = 0; i < properties.size(); i++) {
        property = properties.get(i);
        Object value = change.values[property.slot()];
        if (value != null) {
          change.values[property.slot()] = encode(change, property, value);
        }
      }
      for (LinkChange link : change.links) {
        property = link.property();
        validate(state, property);
      }
      return null;
    } catch (ValueException | ConstraintException e) {
      return new ConstraintException(
          state + " is not saved, because of " + property + ": " + e.getMessage(), e);
    } catch (RuntimeException e) {
      return new OrmException(state + " is not saved: converting " + property + " failed.", e);
    }
  }

  private static @Nullable Object encode(RowChange change, Property property, Object value) {
    if (property.isRelation()) {
      Object key = value instanceof Entity target ? keyOf(change.state, property, target) : value;
      return key == null ? null : property.valueType().toStored(key);
    }
    if (property.validated()
        && !Values.isImmutable(property)
        && change.kind != RowChange.Kind.DELETE) {
      // Changed in place, perhaps even now: what is checked must be what is written.
      JsonShape shape = property.valueType().json();
      Object steady = shape == null ? value : JsonValues.copy(value, shape);
      property.validate(steady);
      return property.valueType().toStored(steady);
    }
    return property.valueType().toStored(value);
  }

  /** Also notes the key in the referrer, for a target that had none when it was assigned. */
  @SuppressWarnings("ReferenceEquality")
  private static @Nullable Object keyOf(EntityState state, Property property, Entity target) {
    Object key = Identity.knownId(target);
    if (state.related(property.slot()) == null) {
      state.lock();
      try {
        if (state.get(property.slot()) == target) {
          state.related(property.slot(), key);
        }
      } finally {
        state.unlock();
      }
    }
    return key;
  }

  private static void validate(EntityState state, Property toMany) {
    if (!toMany.validated()) {
      return;
    }
    Relation relation = (Relation) requireNonNull(state.related(toMany.slot()));
    List<Link> links;
    state.lock();
    try {
      links = relation.links.snapshot();
    } finally {
      state.unlock();
    }
    toMany.validate(Untracked.plainCollection(toMany, Relation.targets(links)));
  }
}

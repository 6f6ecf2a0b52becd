package dev.tacit.internal.tracking;

import dev.tacit.Entity;
import dev.tacit.internal.model.Property;
import dev.tacit.internal.value.FieldAccess;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Makes a field of a saved object fit to be read. */
public final class FieldReads {
  private FieldReads() {}

  /** As the read hook, for code that is about to read a field by reflection. */
  public static void read(Entity entity, int slot) {
    EntityState state = EntityState.of(entity);
    if (state != null) {
      read(state, slot);
    } else {
      Untracked.touched(entity);
    }
  }

  public static void read(EntityState state, int slot) {
    Property property = state.type.bySlot(slot);
    switch (property.kind()) {
      case TO_ONE -> {
        if (!resolve(state, property)) {
          state.tracker().storage().load(state, property);
        }
      }
      case TO_MANY, INVERSE -> readRelation(state, property);
      case VALUE -> readValue(state, property);
      case KEY, UPDATED_AT -> {}
    }
  }

  /** Loads every relation, for code that is about to read the fields past the hooks. */
  public static void readAll(EntityState state) {
    for (Property property : state.type.properties()) {
      if (property.isRelation()) {
        read(state, property.slot());
      }
    }
  }

  /** A collection loads on first use rather than here, so that adding to it need not load it. */
  private static void readRelation(EntityState state, Property property) {
    Relation relation = Relation.of(state, property);
    if (!property.many()) {
      relation.load();
    }
    state.lock();
    try {
      relation.handedOut = Math.min(relation.handedOut, Integer.MAX_VALUE - 1) + 1;
      if (relation.isCurrent()) {
        state.markReady(property.slot());
      }
    } finally {
      state.unlock();
    }
  }

  private static void readValue(EntityState state, Property property) {
    Object value = state.get(property.slot());
    if (value != null && !Values.isImmutable(property) && !tracksItself(value)) {
      new FieldOwner(state, property).exposed(value);
    }
  }

  private static boolean tracksItself(Object value) {
    return value instanceof Collection || value instanceof Map || value instanceof FieldAccess;
  }

  /** Fills a to-one from memory. Returns false if its target has to be read first. */
  public static boolean resolve(EntityState state, Property property) {
    int slot = property.slot();
    Origin origin = state.origin;
    Object key = state.related(slot);
    boolean asAssigned = key == null || !state.stored || state.isChanged(slot);
    EntityState target =
        key == null || (asAssigned && state.get(slot) != null)
            ? null
            : Load.fresh(origin, property.target(), key);
    state.lock();
    try {
      if (state.related(slot) != key || state.origin.epoch != origin.epoch) {
        return false;
      }
      if (target != null) {
        state.set(slot, target.entity);
      } else if (key != null && !(asAssigned && state.get(slot) != null)) {
        return false;
      }
      state.markReady(slot);
      return true;
    } finally {
      state.unlock();
    }
  }

  /** The key in a to-one, in Java form. */
  public static @Nullable Object foreignKey(EntityState state, Property property) {
    return state.related(property.slot());
  }

  /** The objects in a relation, loaded if they are not. */
  public static List<Entity> targets(EntityState state, Property property) {
    if (property.kind() != Property.Kind.TO_ONE) {
      return Relation.of(state, property).targets();
    }
    read(state, property.slot());
    return state.get(property.slot()) instanceof Entity target ? List.of(target) : List.of();
  }

  /** The object that a to-one with this content points at, if it is in memory. */
  static @Nullable EntityState inMemory(
      EntityState state, Property property, @Nullable Object target, @Nullable Object key) {
    if (target instanceof Entity entity) {
      return EntityState.of(entity);
    }
    return key == null ? null : state.origin.home.get(property.target(), key);
  }
}

package dev.tacit.internal.tracking;

import dev.tacit.Entity;
import dev.tacit.internal.model.EntityType;
import dev.tacit.internal.model.Property;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The in-memory side of deleting an object, and of discarding its refused changes. */
public final class Removal {
  private Removal() {}

  /** Throws, or waits, as a change to the object would. In a transaction it claims the object. */
  public static void prepare(EntityState state) {
    Editing.acquire(state);
    state.unlock();
  }

  /** Waits while another thread's transaction owns the object; in one, that is a conflict. */
  public static void awaitOwner(EntityState state) {
    UnitOfWork unit = state.tracker().context().unit;
    UnitOfWork claim = state.edits == null ? null : state.edits.claim;
    if (claim != null && claim != unit) {
      prepare(state);
    }
  }

  /** Logs the delete. For an object that is deleted already, retries it if it was refused. */
  public static void delete(EntityState state) {
    state.tracker().watchers().catchUp(state);
    EntityState twin = state.id == null ? null : ownObject(state.tracker(), state.type, state.id);
    if (mark(state, true) && twin != null && twin != state && state.stored) {
      mark(twin, false);
    }
  }

  /** Notes that the object's row is gone. */
  public static void vanish(EntityState state) {
    mark(state, false);
  }

  private static boolean mark(EntityState state, boolean deleteRow) {
    ThreadContext context = Editing.acquire(state);
    try {
      if (state.deleted) {
        return false;
      }
      Editing.changed(state, context, 0, true);
      state.edits().forbidRewrites();
      state.deleted = true;
      if (!deleteRow) {
        state.stored = false;
      }
    } finally {
      Editing.end(state, context);
    }
    leaveInverses(state);
    return true;
  }

  private static void leaveInverses(EntityState state) {
    for (Property property : state.type.properties()) {
      if (!property.isRelation() || property.inverses().isEmpty()) {
        continue;
      }
      Object related = state.related(property.slot());
      if (property.kind() == Property.Kind.TO_ONE) {
        Object target = state.get(property.slot());
        Inverses.moved(
            state, property, FieldReads.inMemory(state, property, target, related), null);
        continue;
      }
      if (related instanceof Relation relation) {
        for (Link link : relation.links.snapshot()) {
          Inverses.moved(state, property, EntityState.of(link.target), null);
        }
      }
      if (Relation.needsLoad(state, property)) {
        state.origin.home.inversesExpiredAt = state.tracker().clock().tick();
      }
    }
  }

  /** The calling thread's object for a row, if it has one. */
  private static @Nullable EntityState ownObject(Tracker tracker, EntityType type, Object id) {
    EntityState state = tracker.context().objects.get(type, id);
    return state == null || state.unsaved || !state.stored ? null : state;
  }

  /** In a transaction that has written nothing yet, writes the changes made outside it. */
  public static void flushBeforeTransaction(Tracker tracker) {
    UnitOfWork unit = tracker.context().unit;
    if (unit != null && unit.connection() == null) {
      tracker.storage().tryFlush();
    }
  }

  public static void flushIfExiting(Tracker tracker) {
    Editing.flushIfExiting(tracker, tracker.context());
  }

  /** Whether a change that this load did not see took the target out of the referrer's field. */
  public static boolean pointsElsewhere(
      EntityState referrer, Property property, EntityState target, Load load) {
    return Inverses.hasLeft(referrer.entity, property, target, load.tick());
  }

  /** Whether a to-one points nowhere. */
  public static boolean isNull(EntityState state, Property toOne) {
    return state.related(toOne.slot()) == null && state.get(toOne.slot()) == null;
  }

  /** Whether a load beside the neighbour would give this very object for its row, if it has one. */
  public static boolean isBeside(EntityState state, EntityState neighbour) {
    IdentityMap home = neighbour.origin.home;
    return state.origin.home == home
        && (!state.stored || state.id == null || home.get(state.type, state.id) == state);
  }

  /** The objects whose changes wait for this one to be inserted. */
  public static List<EntityState> waitersOf(EntityState state) {
    state.lock();
    try {
      return state.edits == null || state.edits.waiters == null
          ? List.of()
          : List.copyOf(state.edits.waiters);
    } finally {
      state.unlock();
    }
  }

  /** What is in memory of a to-one or a to-many, if that may differ from what is stored. */
  public static List<Entity> knownTargets(EntityState state, Property property) {
    state.lock();
    try {
      if (state.stored && !state.edits().isSettled() && !state.isChanged(property.slot())) {
        return List.of();
      }
      if (state.related(property.slot()) instanceof Relation relation) {
        return Relation.targets(relation.links.snapshot());
      }
      return state.get(property.slot()) instanceof Entity target ? List.of(target) : List.of();
    } finally {
      state.unlock();
    }
  }

  /** Throws if a to-many would break its constraints by losing the objects that match. */
  public static void validateWithout(
      EntityState owner, Property toMany, Predicate<EntityState> doomed) {
    List<Entity> remaining = new ArrayList<>();
    for (Link link : Relation.of(owner, toMany).snapshot()) {
      EntityState target = link.targetState();
      if (target == null || !doomed.test(target)) {
        remaining.add(link.target);
      }
    }
    toMany.validate(Untracked.plainCollection(toMany, remaining));
  }

  /** Takes deleted objects out of a to-many in memory. Its junction rows go with their rows. */
  public static void unlink(EntityState owner, Property toMany, Set<Object> deleted) {
    if (owner.related(toMany.slot()) instanceof JunctionLinks relation) {
      EntityType root = toMany.target().root();
      relation.forget(
          link -> {
            EntityState target = EntityState.of(link.target);
            return target != null
                && (target.deleted
                    || (target.id != null && deleted.contains(new RowKey(root, target.id))));
          });
    }
  }

  /** The objects that the row points at get this one back when they read their inverses again. */
  @SuppressWarnings("ReferenceEquality")
  private static void expireStoredInverses(EntityState state) {
    Change pending = state.edits().pending;
    for (Property property : state.type.properties()) {
      if (property.kind() == Property.Kind.TO_ONE && !property.inverses().isEmpty()) {
        int slot = property.slot();
        Object before = pending == null || pending.before == null ? null : pending.before[slot];
        if (before == null) {
          Inverses.expire(
              FieldReads.inMemory(state, property, state.get(slot), state.related(slot)), property);
        } else if (before != Change.NULL) {
          Inverses.expire(FieldReads.inMemory(state, property, null, before), property);
        }
      }
    }
  }

  /** Drops the changes that were refused or cannot be written. A new object becomes a plain one. */
  public static void discard(EntityState state) {
    if (state.edits == null || state.edits.pending == null) {
      return;
    }
    if (state.tracker().context().unit != null) {
      prepare(state);
    }
    leaveInverses(state);
    expireStoredInverses(state);
    Rejection rejection;
    Edits edits = state.edits();
    state.lock();
    try {
      rejection = edits.rejection;
      edits.pending = null;
      edits.wait = null;
      edits.forbidRewrites();
      state.deleted &= !state.stored;
      state.unsaved = !state.stored && !state.deleted;
      for (Property property : state.type.properties()) {
        if (state.stored && state.related(property.slot()) instanceof JunctionLinks relation) {
          relation.remember(state.tracker().context());
          relation.discard();
        }
      }
    } finally {
      state.unlock();
    }
    if (rejection != null) {
      rejection.withdraw();
    }
    Waits.wake(state);
    state.origin.home.inversesExpiredAt = state.tracker().clock().tick();
  }
}

package dev.tacit.internal.tracking;

import dev.tacit.Entity;
import dev.tacit.internal.model.EntityType;
import dev.tacit.internal.model.Property;
import dev.tacit.internal.tracking.inplace.JsonValues;
import dev.tacit.internal.value.JsonShape;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Merges the rows of one statement into an identity map.
 *
 * <p>Each object has an epoch, and everything reached from it is at least that fresh. A query gives
 * its results a new epoch (in a transaction, that of its start) and a lazy load passes its owner's
 * on. An object that already has the epoch is left as it is.
 */
public final class Load {
  private final ThreadContext context;
  private final IdentityMap home;
  private final long epoch;
  private final long tick;
  private final List<Entity> loaded = new ArrayList<>();
  private Origin origin;

  // Where the latest find() looked, for the create() or revisit() that follows it.
  private IdentityMap searched;
  private IdentityMap.@Nullable Entry found;

  private Load(ThreadContext context, IdentityMap home, long epoch, long tick, int owners) {
    this.context = context;
    this.home = home;
    this.epoch = epoch;
    this.tick = tick;
    origin = new Origin(home, epoch, new Origin.BatchSizes(owners));
    searched = home;
  }

  /** For a query. Call it just before the statement runs. */
  public static Load ofQuery(ThreadContext context) {
    return ofQuery(context, context.objects);
  }

  /** For a query whose results join the identity map that this object is in. */
  public static Load beside(ThreadContext context, EntityState neighbour) {
    return ofQuery(context, neighbour.origin.home);
  }

  private static Load ofQuery(ThreadContext context, IdentityMap home) {
    long tick = home.tracker.clock().tick();
    UnitOfWork unit = context.unit;
    long epoch =
        unit == null ? tick : Math.min(tick, Math.max(unit.startedAt(), context.freshSince));
    return new Load(context, home, epoch, tick, 1);
  }

  /** For a relation of these objects, whose targets join the first one's identity map. */
  public static Load ofRelation(ThreadContext context, List<EntityState> owners) {
    EntityState first = owners.get(0);
    long epoch = 0;
    for (EntityState owner : owners) {
      epoch = Math.max(epoch, owner.origin.epoch);
    }
    return new Load(
        context, first.origin.home, epoch, first.tracker().clock().tick(), owners.size());
  }

  public long epoch() {
    return epoch;
  }

  public long tick() {
    return tick;
  }

  /** Returns the object for a row if it is in memory, and fresh enough for this origin's. */
  static @Nullable EntityState fresh(Origin origin, EntityType type, Object id) {
    UnitOfWork unit = origin.home.tracker.context().unit;
    EntityState state = borrowed(unit, type, id);
    if (state == null) {
      state = origin.home.get(type, id);
      if (state != null && isAnothers(state, unit)) {
        state = origin.home.standIns().get(type, id);
      }
    }
    if (state == null || isGone(state) || !type.javaClass().isInstance(state.entity)) {
      return null;
    }
    return state.origin.epoch >= origin.epoch || !state.stored ? state : null;
  }

  private static @Nullable EntityState borrowed(
      @Nullable UnitOfWork unit, EntityType type, Object id) {
    return unit != null && unit.hasBorrowed() ? unit.borrowed(new RowKey(type.root(), id)) : null;
  }

  private static boolean isAnothers(EntityState state, @Nullable UnitOfWork unit) {
    Edits edits = state.edits;
    UnitOfWork claim = edits == null ? null : edits.claim;
    return claim != null && claim != unit;
  }

  private static boolean isGone(EntityState state) {
    return state.unsaved || (state.deleted && !state.stored);
  }

  /** Returns the object that stands for a row that was just read, or null if there is none yet. */
  public @Nullable EntityState find(EntityType type, Object id) {
    UnitOfWork unit = context.unit;
    found = null;
    searched = home;
    EntityState state = borrowed(unit, type, id);
    if (state != null && !isGone(state)) {
      return state;
    }
    state = lookUp(type, id);
    if (state != null && isAnothers(state, unit)) {
      searched = home.standIns();
      state = lookUp(type, id);
    }
    // A new object that was given this row's key is a duplicate, and not this row's object.
    boolean duplicate = state != null && !state.stored && state.edits().sending == null;
    return state == null
            || isGone(state)
            || duplicate
            || state.type != type
            || isAnothers(state, unit)
        ? null
        : state;
  }

  private @Nullable EntityState lookUp(EntityType type, Object id) {
    found = searched.find(type, id);
    return found == null ? null : found.get();
  }

  /** Builds the object for a row that {@link #find} did not find. Values are by slot. */
  public EntityState create(EntityType type, Object id, RowValues row) {
    Entity entity = type.newInstance();
    EntityState state = new EntityState(entity, type, id, roomyOrigin());
    state.stored = true;
    state.version = row.version;
    state.setUpdatedAt(row.updatedAtMicros);
    if (type.key().slot() >= 0) {
      state.set(type.key().slot(), id);
    }
    List<Property> properties = type.properties();
    for (int i = 0; i < properties.size(); i++) {
      Property property = properties.get(i);
      Object value = row.values[property.slot()];
      if (value != null && property.kind() == Property.Kind.VALUE) {
        StoredForms.note(state, property, row.stored[property.slot()]);
        JsonShape shape = property.valueType().json();
        state.set(
            property.slot(),
            shape == null
                ? value
                : JsonValues.attach(value, shape, new FieldOwner(state, property), false));
      } else if (value != null && property.kind() == Property.Kind.TO_ONE) {
        state.related(property.slot(), value);
      }
    }
    EntityAccess.get().state(entity, state);
    IdentityMap.Entry entry = searched.put(state, id, found == null ? null : found.get());
    EntityState winner = entry.get();
    if (winner != null && winner != state) {
      return winner; // Another thread loaded it for a shared object at the same moment.
    }
    origin.add(entry);
    loaded.add(entity);
    return state;
  }

  private Origin roomyOrigin() {
    if (origin.isFull()) {
      origin = origin.next();
    }
    return origin;
  }

  /** Whether an object that {@link #find} found needs the row's values. */
  public boolean isOutdated(EntityState state) {
    return state.origin.epoch < epoch;
  }

  /** Counts an object that {@link #find} found among this statement's, once it is refreshed. */
  public void revisit(EntityState state) {
    Origin old = state.origin;
    if (old.epoch > epoch || old == origin) {
      return;
    }
    state.lock();
    try {
      context.readUnsaved |= state.edits != null && state.edits.pending != null;
      if (found != null && old.home == home) {
        state.origin = roomyOrigin();
        origin.add(found);
      } else {
        state.origin = new Origin(old.home, epoch, new Origin.BatchSizes(1));
      }
      if (old.epoch < epoch) {
        state.markAllUnready();
      }
    } finally {
      state.unlock();
    }
  }

  /** Refreshes one given object, and has its relations read again. */
  public void force(EntityState state, RowValues row) {
    refresh(state, row, true);
    found = null;
    state.lock();
    try {
      state.origin =
          new Origin(
              state.origin.home, Math.max(epoch, state.origin.epoch), new Origin.BatchSizes(1));
      state.markAllUnready();
    } finally {
      state.unlock();
    }
    for (Property property : state.type.properties()) {
      if (state.related(property.slot()) instanceof Relation relation) {
        relation.expire();
      }
    }
  }

  /** Gives an object the row's values, except in fields with changes that are not written yet. */
  public void refresh(EntityState state, RowValues row, boolean onRequest) {
    UnitOfWork unit = context.unit;
    state.lock();
    try {
      Edits edits = state.edits;
      if (edits != null && !isBehindRow(edits, unit)) {
        return;
      }
      boolean changed = false;
      List<Property> properties = state.type.properties();
      for (int i = 0; i < properties.size(); i++) {
        Property property = properties.get(i);
        if (!state.isChanged(property.slot())) {
          changed |= take(state, property, row.values[property.slot()]);
          StoredForms.note(state, property, row.stored[property.slot()]);
        }
      }
      long rowChangedAt =
          row.updatedAtMicros == state.updatedAtMicros ? Long.MAX_VALUE : row.updatedAtMicros;
      state.version = row.version;
      state.setUpdatedAt(row.updatedAtMicros);
      if (changed || (onRequest && unit != null)) {
        edits = state.edits();
        long previous = edits.changedAt;
        edits.changedAt = changed ? state.tracker().clock().now() : previous;
        edits.settledAt = tick;
        if (unit != null) {
          unit.refreshed(state, previous, onRequest, rowChangedAt);
        }
      }
      if (changed || onRequest) {
        loaded.add(state.entity);
      }
    } finally {
      state.unlock();
    }
  }

  /** False if the object knows more than a row read at {@link #tick} can. */
  private boolean isBehindRow(Edits edits, @Nullable UnitOfWork unit) {
    if (edits.sending != null || edits.settledAt >= tick) {
      return false;
    }
    // A transaction's unwritten change must be checked against the version that it was made on.
    return edits.claim == null
        || (edits.claim == unit && (edits.pending == null || edits.claimScope == null));
  }

  private static boolean take(EntityState state, Property property, @Nullable Object stored) {
    int slot = property.slot();
    if (property.kind() == Property.Kind.TO_ONE) {
      if (Objects.equals(state.related(slot), stored)) {
        return false;
      }
      FieldWrites.point(state, slot, null, stored);
      return true;
    }
    if (property.kind() != Property.Kind.VALUE) {
      return false;
    }
    Object current = state.get(slot);
    if (Values.same(property, current, stored)) {
      return false;
    }
    Object held = stored;
    if (!Values.isImmutable(property)) {
      JsonShape shape = property.valueType().json();
      FieldOwner owner = new FieldOwner(state, property);
      if (current != null
          && state.hasLooseParts()
          && JsonValues.hasUncomparedChange(current, owner)) {
        return false;
      }
      if (stored == null || shape == null) {
        FieldWrites.detach(owner, property, current);
      } else if (current == null) {
        held = JsonValues.attach(stored, shape, owner, false);
      } else {
        held = JsonValues.merge(current, stored, shape, owner);
      }
    }
    state.set(slot, held);
    return true;
  }

  /** Runs {@code onLoad}, which may query; so call it once the connection is given back. */
  public void finish() {
    EntityAccess access = EntityAccess.get();
    RuntimeException failure = null;
    for (int i = 0; i < loaded.size(); i++) {
      try {
        access.onLoad(loaded.get(i));
      } catch (RuntimeException e) {
        failure = failure == null ? e : failure; // The others stay in memory, and need theirs.
      }
    }
    if (failure != null) {
      throw failure;
    }
  }
}

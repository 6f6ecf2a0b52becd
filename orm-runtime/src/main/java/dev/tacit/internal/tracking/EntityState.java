package dev.tacit.internal.tracking;

import static java.util.Objects.requireNonNull;

import dev.tacit.Entity;
import dev.tacit.internal.model.EntityType;
import dev.tacit.internal.model.Property;
import dev.tacit.internal.tracking.inplace.LooseParts;
import dev.tacit.internal.value.FieldAccess;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * The bookkeeping for one saved object. Every loaded object carries one, so it is kept to 64 bytes;
 * what only changed objects need is in {@link Edits}. Mutable fields are written under {@link
 * #lock}.
 */
public final class EntityState {
  private static final VarHandle LOCKED;

  static {
    try {
      LOCKED = MethodHandles.lookup().findVarHandle(EntityState.class, "locked", boolean.class);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(e.getMessage(), e);
    }
  }

  final Entity entity;
  final EntityType type;

  /** The key in its Java form. Null only while a key that the user assigns is still missing. */
  @Nullable Object id;

  Origin origin;
  @Nullable Edits edits;

  /** By slot: a to-one's key, any other relation's {@link Relation}, or see {@link StoredForms}. */
  @Nullable Object @Nullable [] related;

  long version;
  long updatedAtMicros;

  /** Bit {@code slot % 32} is set while that relation may be read with no further check. */
  private volatile int ready;

  /** The row exists, as far as this object's writer can see. */
  volatile boolean stored;

  volatile boolean deleted;

  /** Rolled back or discarded before it was stored, and so a plain object again. */
  volatile boolean unsaved;

  private volatile @Nullable LooseParts looseParts;

  @SuppressWarnings("UnusedVariable") // Read and written through LOCKED.
  private volatile boolean locked;

  EntityState(Entity entity, EntityType type, @Nullable Object id, Origin origin) {
    this.entity = entity;
    this.type = type;
    this.id = id;
    this.origin = origin;
  }

  /** Returns the state of a saved object, or null for any other, a copy of a saved one included. */
  public static @Nullable EntityState of(Entity entity) {
    return EntityAccess.get().state(entity) instanceof EntityState state && state.tracks(entity)
        ? state
        : null;
  }

  /** False for a clone or a spy, which copied the reference to this state from the original. */
  @SuppressWarnings("ReferenceEquality")
  public boolean tracks(Entity candidate) {
    return entity == candidate && !unsaved;
  }

  public Entity entity() {
    return entity;
  }

  public EntityType type() {
    return type;
  }

  public @Nullable Object id() {
    return id;
  }

  /** The key as its column holds it. */
  public Object storedId() {
    return type.key().valueType().toStored(requireNonNull(id));
  }

  public boolean isStored() {
    return stored;
  }

  public boolean isDeleted() {
    return deleted;
  }

  public boolean isUnsaved() {
    return unsaved;
  }

  public Origin origin() {
    return origin;
  }

  public Tracker tracker() {
    return origin.home.tracker;
  }

  /** The read hook's whole cost for a loaded relation. */
  public boolean isReady(int slot) {
    return (ready & (1 << slot)) != 0;
  }

  /**
   * The write hook's fast path, for a field that this thread has already changed.
   *
   * @return true if the caller may store the field itself, and must then call {@link #unlock}
   */
  public boolean tryRewrite(int slot) {
    Edits current = edits;
    if (current == null
        || !current.allowsRewrite(slot)
        || !LOCKED.compareAndSet(this, false, true)) {
      return false;
    }
    if (current.allowsRewrite(slot)) {
      current.noteWrite(slot);
      return true;
    }
    unlock();
    return false;
  }

  /** Whether a value may be stored as it is, with no check left to make. */
  public boolean needsNoCheck(int slot, Object value) {
    Edits current = edits;
    return current != null
        && current.allowsRewrite(slot)
        && Values.passesUnchanged(type.bySlot(slot), value);
  }

  /** A spin lock, since a monitor costs four times as much and is held here for nanoseconds. */
  @SuppressWarnings("ThreadPriorityCheck") // Yielding only shortens the wait.
  void lock() {
    for (int spins = 0; !LOCKED.compareAndSet(this, false, true); spins++) {
      if (spins < 64) {
        Thread.onSpinWait();
      } else if (spins < 80) {
        Thread.yield();
      } else {
        LockSupport.parkNanos(50_000);
      }
    }
  }

  public void unlock() {
    LOCKED.setRelease(this, false);
  }

  /** A field's value. Null for a to-one whose field still holds the target of an earlier key. */
  @Nullable Object get(int slot) {
    Object value = ((FieldAccess) entity).tacit$get(slot);
    return value instanceof Entity target && isFormerTarget(slot, target) ? null : value;
  }

  private boolean isFormerTarget(int slot, Entity target) {
    Object key = related(slot);
    return key != null
        && !(key instanceof Relation)
        && EntityAccess.get().state(target) instanceof EntityState other
        && other.id != null
        && !key.equals(other.id);
  }

  void set(int slot, @Nullable Object value) {
    ((FieldAccess) entity).tacit$set(slot, value);
  }

  @Nullable Object related(int slot) {
    return related == null ? null : related[slot];
  }

  void related(int slot, @Nullable Object value) {
    if (related == null) {
      related = new Object[type.slotCount()];
    }
    related[slot] = value;
  }

  Edits edits() {
    if (edits == null) {
      edits = new Edits(this);
    }
    return edits;
  }

  /** Takes this object's monitor rather than its lock, which the caller may already hold. */
  synchronized LooseParts looseParts() {
    LooseParts parts = looseParts;
    if (parts == null) {
      parts = new LooseParts();
      looseParts = parts;
    }
    return parts;
  }

  boolean hasLooseParts() {
    return looseParts != null;
  }

  /** Whether this field has a change that has not reached the database. */
  boolean isChanged(int slot) {
    return edits != null && edits.covers(slot);
  }

  void setUpdatedAt(long micros) {
    updatedAtMicros = micros;
    if (type.updatedAtSlot() >= 0) {
      set(type.updatedAtSlot(), Clock.toInstant(micros));
    }
  }

  @SuppressWarnings("NonAtomicVolatileUpdate") // Under the lock.
  void markReady(int slot) {
    for (int other = slot & 31; other < type.slotCount(); other += 32) {
      if (other != slot && isHooked(type.bySlot(other))) {
        return; // The bit is shared with another field, so both always take the slow path.
      }
    }
    ready |= 1 << slot;
  }

  @SuppressWarnings("NonAtomicVolatileUpdate") // Under the lock.
  void markUnready(int slot) {
    ready &= ~(1 << slot);
  }

  void markAllUnready() {
    ready = 0;
  }

  private static boolean isHooked(Property property) {
    return property.isRelation()
        || (property.kind() == Property.Kind.VALUE && !Values.isImmutable(property));
  }

  /** Class and key, for messages. */
  @Override
  public String toString() {
    return id == null ? "a new " + type.name() : type.name() + " " + id;
  }
}

package dev.tacit.internal.tracking;

import static java.util.Objects.requireNonNull;

import dev.tacit.Entity;
import org.jspecify.annotations.Nullable;

/** One element of a relation; for a to-many, one row of its junction. */
public final class Link {
  final Entity target;
  private @Nullable Object id;
  long position;

  /** Its row exists, or is being written. */
  boolean sent;

  Link(Entity target) {
    this.target = target;
  }

  /** A link that was read from the database. */
  public Link(EntityState target, long position) {
    this.target = target.entity;
    this.id = target.id;
    this.position = position;
    this.sent = true;
  }

  /** The target's key, or null while it has none. */
  @Nullable Object id() {
    if (id == null) {
      EntityState state = EntityState.of(target);
      id = state == null ? null : state.id;
    }
    return id;
  }

  public Object targetId() {
    return requireNonNull(id());
  }

  public @Nullable EntityState targetState() {
    return EntityState.of(target);
  }

  public long position() {
    return position;
  }

  /** Compares by row, so that the entity's own {@code equals} is never called. */
  @SuppressWarnings("ReferenceEquality")
  boolean leadsTo(Object entity, @Nullable Object key) {
    return target == entity || (key != null && key.equals(id()));
  }
}

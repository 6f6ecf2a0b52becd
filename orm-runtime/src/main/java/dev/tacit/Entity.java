package dev.tacit;

import java.time.Instant;

/** The base class of everything that Tacit stores. */
public abstract class Entity {
  /** Creates an entity. */
  protected Entity() {}

  /** Returns the key. */
  public final Object id() {
    throw new UnsupportedOperationException();
  }

  /** Returns when the row was last written. */
  public final Instant updatedAt() {
    throw new UnsupportedOperationException();
  }
}

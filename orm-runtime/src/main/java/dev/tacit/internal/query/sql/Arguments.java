package dev.tacit.internal.query.sql;

import dev.tacit.Entity;
import org.jspecify.annotations.Nullable;

/** The values for one run of a plan. */
public interface Arguments {
  /** Returns an argument of the clause that {@link Select} numbers so. */
  @Nullable Object get(int clause, int slot);

  /** Returns an object's key, or null if it has none yet. */
  @Nullable Object keyOf(Entity entity);
}

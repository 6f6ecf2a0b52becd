package dev.tacit.internal.cache;

import dev.tacit.internal.model.EntityType;
import dev.tacit.internal.tracking.EntityState;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The one query that the cache makes on entities. */
public interface ByKeys {
  /**
   * Reads the objects with these stored keys, in any order.
   *
   * @param neighbour an object whose identity map they join, or null for this thread's
   */
  List<EntityState> getAll(
      EntityType type, Collection<Object> stored, @Nullable EntityState neighbour);
}

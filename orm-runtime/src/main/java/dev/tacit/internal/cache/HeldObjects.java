package dev.tacit.internal.cache;

import dev.tacit.internal.model.EntityType;
import dev.tacit.internal.tracking.Captures;
import dev.tacit.internal.tracking.EntityState;
import dev.tacit.internal.tracking.Origin;
import dev.tacit.internal.tracking.Tracker;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The entities that a builder holds before it runs.
 *
 * <p>They are read again. That makes them as fresh as the build, counts their tables among its
 * reads, and has their relations loaded anew, which counts those too.
 */
final class HeldObjects {
  private static final int MOST_VISITS = 50_000;

  private final Tracker tracker;
  private final Captures captures;

  private record Batch(EntityType type, Origin origin) {}

  HeldObjects(Tracker tracker, Object builder) {
    this.tracker = tracker;
    captures = new Captures(tracker, builder, MOST_VISITS, false);
  }

  /** Whether it may hold something of any table. */
  boolean isUnknown() {
    return captures.isUnknown();
  }

  void refresh(ByKeys loader) {
    Map<Batch, List<EntityState>> batches = new LinkedHashMap<>();
    for (EntityState state : captures.held()) {
      if (state.id() != null) {
        batches
            .computeIfAbsent(new Batch(state.type(), state.origin()), batch -> new ArrayList<>())
            .add(state);
      }
    }
    batches.forEach(
        (batch, states) ->
            loader.getAll(
                batch.type(), states.stream().map(EntityState::storedId).toList(), states.get(0)));
  }

  /** Whether one of them is, or may be, other than it is stored. */
  boolean anyUncommitted() {
    for (EntityState state : captures.held()) {
      if (Origin.isInOtherTransaction(state, tracker.context().unit())
          || (!state.isStored() && !state.isDeleted())) {
        return true;
      }
    }
    return false;
  }
}

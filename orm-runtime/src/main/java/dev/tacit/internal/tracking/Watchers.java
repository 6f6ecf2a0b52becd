package dev.tacit.internal.tracking;

import dev.tacit.OrmException;
import dev.tacit.internal.model.Property;
import dev.tacit.internal.tracking.inplace.JsonValues;
import dev.tacit.internal.tracking.inplace.ValueOwner;
import dev.tacit.internal.tracking.inplace.Watches;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The {@link Watches} of all threads. Costs nothing while no array or Date is in use. */
public final class Watchers {
  private final Tracker tracker;
  private final Set<Watches> active = ConcurrentHashMap.newKeySet();

  Watchers(Tracker tracker) {
    this.tracker = tracker;
  }

  void watch(Object part, ValueOwner owner) {
    if (tracker.log().isClosed()) {
      return;
    }
    ThreadContext context = tracker.context();
    Watches watches = context.watches;
    if (watches == null) {
      watches = new Watches();
      watches.inTransaction(context.unit != null);
      context.watches = watches;
    }
    watches.watch(part, owner);
    if (!active.contains(watches) && active.add(watches)) {
      tracker.log().wakeFlusher();
    }
  }

  public boolean isEmpty() {
    return active.isEmpty();
  }

  /** Logs the changes to this thread's arrays and, outside a transaction, to everyone's. */
  public void compare(ThreadContext context) {
    compare(context, context.unit == null);
  }

  public void compareOwn(ThreadContext context) {
    compare(context, false);
  }

  /** Logs the changes so far to an object's arrays, so that those seen later are known as such. */
  void catchUp(EntityState state) {
    if (active.isEmpty()) {
      return;
    }
    for (Property property : state.type.properties()) {
      if (property.kind() == Property.Kind.VALUE && !Values.isImmutable(property)) {
        Object value = state.get(property.slot());
        if (value != null
            && JsonValues.hasUncomparedChange(value, new FieldOwner(state, property))) {
          compare(tracker.context());
          return;
        }
      }
    }
  }

  private void compare(ThreadContext context, boolean everyones) {
    if (active.isEmpty() || context.comparing) {
      return;
    }
    context.comparing = true;
    try {
      if (context.watches != null) {
        context.watches.compare();
      }
      if (everyones) {
        for (Watches watches : active) {
          compareBehind(watches, watches == context.watches);
        }
      }
    } finally {
      context.comparing = false;
    }
  }

  private void compareBehind(Watches watches, boolean alreadyCompared) {
    try {
      if (!alreadyCompared) {
        watches.compareBehind();
      }
    } catch (OrmException e) {
      tracker.storage().report(e);
    }
    // Its thread may add one between the first test and the removal.
    if (watches.isEmpty() && active.remove(watches) && !watches.isEmpty()) {
      active.add(watches);
    }
  }

  /** Tells the thread's watches whether changes to them belong to a transaction. */
  public static void inTransaction(ThreadContext context, boolean open) {
    if (context.watches != null) {
      context.watches.inTransaction(open);
    }
  }

  /** Puts back what was changed since the last comparison, ahead of a rollback. */
  public static void revert(ThreadContext context) {
    if (context.watches != null) {
      context.watches.revert();
    }
  }
}

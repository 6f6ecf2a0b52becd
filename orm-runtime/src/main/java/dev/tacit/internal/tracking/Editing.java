package dev.tacit.internal.tracking;

import static java.util.concurrent.TimeUnit.SECONDS;

import dev.tacit.OrmException;
import dev.tacit.internal.model.Property;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The protocol of every change to a saved object: {@link #begin}, then {@link #changed} <em>before
 * </em> the field is stored, since it can still refuse, then {@link #end} in a finally block.
 */
final class Editing {
  private Editing() {}

  /** Makes the object this thread's to change, and locks it. */
  static ThreadContext begin(EntityState state) {
    ThreadContext context = acquire(state);
    if (state.deleted) {
      state.unlock();
      throw deleted(state);
    }
    return context;
  }

  /** As {@link #begin}, for an object that may be deleted. */
  static ThreadContext acquire(EntityState state) {
    Tracker tracker = state.tracker();
    tracker.log().requireOpen(state);
    ThreadContext context = tracker.context();
    UnitOfWork unit = context.unit;
    if (unit == null) {
      tracker.log().awaitRoom(state);
      lockUnclaimed(state);
      return context;
    }
    unit.requireActive();
    if (lockFor(unit, state)) {
      return context;
    }
    if (unit.connection() == null) {
      tracker.storage().tryFlush();
      if (lockFor(unit, state)) {
        return context;
      }
    }
    throw unit.conflict(List.of(state), state + " has a change that is still being written.");
  }

  private static boolean lockFor(UnitOfWork unit, EntityState state) {
    boolean owned = false;
    state.lock();
    try {
      owned = unit.touch(state, state.edits());
      return owned;
    } finally {
      if (!owned) {
        state.unlock();
      }
    }
  }

  /** Waits until no transaction owns the object, and locks it. */
  static Edits lockUnclaimed(EntityState state) {
    long deadline = 0;
    while (true) {
      state.lock();
      Edits edits = state.edits();
      UnitOfWork owner = edits.claim;
      if (owner == null) {
        return edits;
      }
      state.unlock();
      if (deadline == 0) {
        deadline = System.nanoTime() + SECONDS.toNanos(ChangeLog.PATIENCE_SECONDS);
      }
      try {
        if (!owner.awaitEnd(deadline - System.nanoTime())) {
          throw new OrmException(
              "Cannot change "
                  + state
                  + ": another thread's transaction has owned it for over "
                  + ChangeLog.PATIENCE_SECONDS
                  + " s. A transaction must not wait for a thread that writes to its objects.");
        }
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new OrmException(
            "Cannot change " + state + ": interrupted while another transaction owned it.", e);
      }
    }
  }

  /** Logs a change to one field, whose new value takes about this many bytes. */
  static void changed(EntityState state, ThreadContext context, Property property, long bytes) {
    Edits edits = state.edits();
    int slot = property.slot();
    Change change = log(state, context, bytes, false);
    change.add(slot);
    if (context.unit == null && change.writtenAt == null && state.stored) {
      change.writtenAt = new long[state.type.slotCount()];
    }
    edits.noteWrite(slot);
  }

  /** Logs a change to the object as a whole: its creation, its key or its deletion. */
  static void changed(EntityState state, ThreadContext context, long bytes, boolean anyTable) {
    log(state, context, bytes, anyTable);
    if (context.unit == null) {
      state.edits().changedAt = state.tracker().clock().now();
    }
  }

  private static Change log(
      EntityState state, ThreadContext context, long bytes, boolean anyTable) {
    Edits edits = state.edits();
    UnitOfWork unit = context.unit;
    if (unit != null) {
      unit.list(state, edits, anyTable);
    } else {
      ChangeLog log = state.tracker().log();
      log.add(state, edits, bytes, anyTable);
      context.wroteBehind = true;
    }
    edits.writtenBy(context);
    return edits.pending();
  }

  /** Notes a field's old value, where the flusher orders or checks statements by it. */
  static void noteBefore(EntityState state, Property property, @Nullable Object old) {
    if (property.kind() == Property.Kind.TO_ONE
        || property.unique()
        || property.owner().existing()) {
      Change change = state.edits().pending();
      if (change.before == null || change.before[property.slot()] == null) {
        change.noteBefore(property.slot(), state.type.slotCount(), old);
      }
    }
  }

  /** Unlocks the object. Any assignment to a rejected one, even of an equal value, retries it. */
  static void end(EntityState state, ThreadContext context) {
    Rejection rejection = state.edits().rejection;
    state.unlock();
    if (rejection != null) {
      rejection.withdraw();
    }
    flushIfExiting(state.tracker(), context);
  }

  static void flushIfExiting(Tracker tracker, ThreadContext context) {
    if (tracker.log().isExiting()
        && context.unit == null
        && !tracker.log().gate().isHeldByCurrentThread()) {
      tracker.storage().flushAtExit();
    }
  }

  /** Runs an undo under the object's lock, if the thread is in a transaction and it rolls back. */
  static void onRollback(EntityState state, ThreadContext context, Runnable undo) {
    UnitOfWork unit = context.unit;
    if (unit != null) {
      unit.onRollback(
          () -> {
            state.lock();
            try {
              undo.run();
            } finally {
              state.unlock();
            }
          });
    }
  }

  static OrmException deleted(EntityState state) {
    return new OrmException(
        "Cannot change " + state + ": it is deleted. Create a new object instead.");
  }
}

package dev.tacit.internal.tracking;

import dev.tacit.Entity;
import dev.tacit.internal.model.Property;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Why a change cannot be written yet, and who wakes it when it can. */
public final class Waits {
  private Waits() {}

  /** One reason. With neither a blocker nor a target, {@code field} is required and not set. */
  public static final class Wait {
    final String field;
    final @Nullable EntityState blocker;
    final boolean underConstruction;
    final long sinceNanos = System.nanoTime();
    boolean reported;
    boolean warned;

    private Wait(String field, @Nullable EntityState blocker, boolean underConstruction) {
      this.field = field;
      this.blocker = blocker;
      this.underConstruction = underConstruction;
    }

    boolean isForValue() {
      return blocker == null && !underConstruction;
    }

    static Wait forValue(String field) {
      return new Wait(field, null, false);
    }

    static Wait forTarget(Property field, Entity target) {
      EntityState blocker = EntityState.of(target);
      return new Wait(field.toString(), blocker, blocker == null);
    }
  }

  /** Has the blocker, if there is one, wake this object; at once if it no longer blocks. */
  public static void park(EntityState state) {
    Wait wait = state.edits().wait;
    ChangeLog log = state.tracker().log();
    log.setAside(state);
    if (wait == null || wait.blocker == null) {
      return;
    }
    EntityState blocker = wait.blocker;
    boolean blocks;
    blocker.lock();
    try {
      Edits edits = blocker.edits();
      blocks = edits.claim != null || (!blocker.stored && !blocker.unsaved && !blocker.deleted);
      if (blocks) {
        if (edits.waiters == null) {
          edits.waiters = new LinkedHashSet<>();
        }
        edits.waiters.add(state);
        // It was queued without knowing that other tables now hang on it.
        blocks = !edits.queued;
      }
    } finally {
      blocker.unlock();
    }
    if (!blocks) {
      log.requeue(state);
    }
  }

  /** Queues the objects that waited for this one. */
  static void wake(EntityState blocker) {
    Set<EntityState> waiters;
    blocker.lock();
    try {
      waiters = blocker.edits().waiters;
      blocker.edits().waiters = null;
    } finally {
      blocker.unlock();
    }
    if (waiters != null) {
      waiters.forEach(blocker.tracker().log()::requeue);
    }
  }

  /** The refusal that this object waits behind, directly or through others. */
  public static @Nullable Rejection rejectionBehind(EntityState state) {
    Wait wait = state.edits().wait;
    if (wait == null || wait.blocker == null) {
      return null;
    }
    Rejection direct = Rejection.of(wait.blocker);
    return direct != null ? direct : wait.blocker.edits().behindRejection;
  }

  /** Notes that the user hears of this wait through a failure, so that no flush repeats it. */
  public static void markReported(EntityState state, Rejection cause) {
    Wait wait = state.edits().wait;
    if (wait != null) {
      wait.reported = true;
      state.edits().behindRejection = cause;
    }
  }

  static boolean isReported(EntityState state) {
    Edits edits = state.edits();
    return edits.rejection != null || (edits.wait != null && edits.wait.reported);
  }

  public static @Nullable Thread writer(EntityState state) {
    ThreadContext writer = state.edits().writer;
    return writer == null ? null : writer.thread;
  }

  /** True once per wait, when it has lasted this long. */
  public static boolean hasJustExceeded(EntityState state, long nanos) {
    Wait wait = state.edits().wait;
    if (wait == null || wait.warned || System.nanoTime() - wait.sinceNanos < nanos) {
      return false;
    }
    wait.warned = true;
    return true;
  }

  /** By the database, as opposed to for having been incomplete too long. */
  private static boolean isRefused(EntityState state) {
    Wait wait = state.edits().wait;
    return state.edits().rejection != null && (wait == null || !wait.isForValue());
  }

  /** Names the object, and the field at the end of the chain of waits, with the way out. */
  public static String explain(EntityState state) {
    Wait first = state.edits().wait;
    if (first == null) {
      return state + " is not saved yet.";
    }
    String subject = state.stored ? "A change to " + state : state.toString();
    Set<EntityState> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    EntityState last = state;
    Wait wait = first;
    while (wait != null && wait.blocker != null && seen.add(wait.blocker)) {
      last = wait.blocker;
      wait = isRefused(last) ? null : last.edits().wait;
    }
    String lead =
        first.blocker == null
            ? subject + " is not saved: "
            : subject + " is not saved, since through " + first.field + " it needs " + last + ": ";
    if (isRefused(last)) {
      return lead + "the database refused that. Correct it by assigning to it again.";
    }
    if (wait == null || wait.blocker != null) {
      return lead + "another thread has not finished saving that. Let its transaction end first.";
    }
    if (wait.underConstruction) {
      return lead
          + wait.field
          + " refers to an object whose constructor has not returned normally. If that object was"
          + " deserialized, pass it to Orm.add; otherwise assign another, or delete this one.";
    }
    if (last.id == null) {
      return lead
          + "its key "
          + wait.field
          + " is not set. Assign it, or delete the object. A key of 0 counts only if it is"
          + " assigned after the constructor.";
    }
    return lead
        + "the required field "
        + wait.field
        + " is not set. Assign it, mark it @Nullable, or delete the object.";
  }
}

package dev.tacit.internal.tracking;

import dev.tacit.OrmException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A refusal of changes that were made outside a transaction, until someone has been told of it. */
public final class Rejection {
  private final OrmException error;
  private final List<EntityState> members;
  private final List<Thread> writers = new ArrayList<>(1);
  private volatile boolean answered;

  /** Marks the objects, so that they are not tried again before the next assignment to one. */
  public Rejection(OrmException error, List<EntityState> members) {
    this.error = error;
    this.members = members;
    for (EntityState state : members) {
      state.lock();
      try {
        Edits edits = state.edits();
        if (edits.writer != null) {
          writers.add(edits.writer.thread);
        }
        edits.forbidRewrites();
        edits.pending().refusedSince = 0;
        // A write that came in meanwhile is already the retry.
        if (!edits.queued) {
          edits.rejection = this;
        }
      } finally {
        state.unlock();
      }
    }
  }

  /** Tells the writer of an object that waits for a rejected one. It goes on waiting. */
  public Rejection(OrmException error, EntityState waiter) {
    this.error = error;
    members = List.of();
    ThreadContext writer = waiter.edits().writer;
    if (writer != null) {
      writers.add(writer.thread);
    }
  }

  public static @Nullable Rejection of(EntityState state) {
    Edits edits = state.edits;
    return edits == null ? null : edits.rejection;
  }

  public List<EntityState> members() {
    return members;
  }

  public OrmException error() {
    return error;
  }

  public boolean concerns(Thread thread) {
    return writers.isEmpty() || writers.contains(thread);
  }

  /** Whether it was thrown, retried or discarded, so that no later flush has to throw it. */
  public boolean isAnswered() {
    return answered;
  }

  /** Whether its changes are still held back. */
  public boolean stands() {
    return !members.isEmpty() && of(members.get(0)) == this;
  }

  public void markThrown() {
    answered = true;
  }

  /** Lifts the refusal, and queues what is left of the changes for another try. */
  @SuppressWarnings("ReferenceEquality")
  public void withdraw() {
    answered = true;
    for (EntityState state : members) {
      state.lock();
      try {
        if (state.edits().rejection == this) {
          state.edits().rejection = null;
        }
      } finally {
        state.unlock();
      }
      state.tracker().log().requeue(state);
    }
  }
}

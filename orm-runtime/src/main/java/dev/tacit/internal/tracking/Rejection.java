package dev.tacit.internal.tracking;

import dev.tacit.ConstraintException;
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
    this(error, waiter, List.of());
  }

  private Rejection(OrmException error, EntityState changed, List<EntityState> members) {
    this.error = error;
    this.members = members;
    ThreadContext writer = changed.edits().writer;
    if (writer != null) {
      writers.add(writer.thread);
    }
  }

  /** Refuses a new object if it has lacked a required value this long, and nobody is at it. */
  public static @Nullable Rejection ofIncomplete(EntityState state, long nanos) {
    Edits edits = state.edits();
    Rejection rejection;
    state.lock();
    try {
      Waits.Wait wait = edits.wait;
      if (wait == null
          || !wait.isForValue()
          || System.nanoTime() - wait.sinceNanos < nanos
          || edits.pending == null
          || edits.queued
          || edits.claim != null
          || edits.rejection != null) {
        return null;
      }
      rejection =
          new Rejection(new ConstraintException(Waits.explain(state)), state, List.of(state));
      edits.rejection = rejection;
    } finally {
      state.unlock();
    }
    Waits.wake(state); // So that those who wait for it are reported with it, and let go of too.
    return rejection;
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

  public @Nullable Thread firstWriter() {
    return writers.isEmpty() ? null : writers.get(0);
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
      boolean inTransaction;
      state.lock();
      try {
        inTransaction = state.edits().claimScope != null;
        if (state.edits().rejection == this) {
          state.edits().rejection = null;
        }
      } finally {
        state.unlock();
      }
      // A transaction queues what is left when it ends. Sooner, it would wait for its own object.
      if (!inTransaction) {
        state.tracker().log().requeue(state);
      }
    }
  }
}

package dev.tacit.internal.tracking;

import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/** The part of an object's state that exists once it has been changed. Guarded by its lock. */
final class Edits {
  private final Clock clock;
  private final int rowHash;
  private final int token = ThreadLocalRandom.current().nextInt();

  /** What is still to be written. Also non-null, with no slots, for an insert or a delete. */
  @Nullable Change pending;

  /** What is being written right now. */
  @Nullable RowChange sending;

  /** The thread that made the latest change, and so hears of its failure. */
  @Nullable ThreadContext writer;

  /** When the fields last changed in a way that an earlier transaction cannot have seen. */
  long changedAt;

  /** When the object last caught up with its row. A row read before that is older than it. */
  long settledAt;

  /** The transaction that owns the object until it ends. */
  @Nullable UnitOfWork claim;

  /** The savepoint in which the claim last noted how to undo. Null until it touches the object. */
  @Nullable Object claimScope;

  /** In the {@link ChangeLog}'s queue. */
  boolean queued;

  /** In the claim's list of changed objects. */
  boolean listed;

  /** Objects whose changes cannot be written before this new object is. */
  @Nullable Set<EntityState> waiters;

  /** Inserted by the claim, and so not yet there for anyone else. */
  boolean uncommitted;

  /** Why {@link #pending} could not be written at the last try. */
  Waits.@Nullable Wait wait;

  /** The refusal of another object that {@link #wait} goes back to, if it does. */
  @Nullable Rejection behindRejection;

  /** Set while the database's refusal of {@link #pending} stands. */
  @Nullable Rejection rejection;

  /** The slots that {@link #writer} may write again, in {@link #rewriteScope}, with no logging. */
  private long rewritable;

  private @Nullable Object rewriteScope;

  Edits(EntityState state) {
    clock = state.tracker().clock();
    rowHash = Objects.hashCode(state.id);
  }

  Change pending() {
    if (pending == null) {
      pending = new Change();
    }
    return pending;
  }

  boolean covers(int slot) {
    return (pending != null && pending.has(slot)) || (sending != null && sending.change.has(slot));
  }

  boolean isSettled() {
    return pending == null && sending == null;
  }

  @SuppressWarnings("ReferenceEquality")
  boolean allowsRewrite(int slot) {
    ThreadContext last = writer;
    return slot < Long.SIZE
        && (rewritable & (1L << slot)) != 0
        && last != null
        && last.thread == Thread.currentThread()
        && last.scope == rewriteScope;
  }

  @SuppressWarnings("ReferenceEquality")
  void writtenBy(ThreadContext context) {
    if (writer != context || rewriteScope != context.scope) {
      writer = context;
      rewriteScope = context.scope;
      rewritable = 0;
    }
  }

  void allowRewrite(int slot) {
    if (slot < Long.SIZE) {
      rewritable |= 1L << slot;
    }
  }

  void forbidRewrites() {
    rewritable = 0;
  }

  /** Stamps a write outside a transaction. A transaction stamps its objects when it ends. */
  void noteWrite(int slot) {
    if (rewriteScope == null) {
      changedAt = clock.ofWrite(rowHash, token);
      if (pending != null && pending.writtenAt != null) {
        pending.writtenAt[slot] = changedAt;
      }
    }
  }
}

package dev.tacit.internal.tracking;

import static java.util.concurrent.TimeUnit.SECONDS;

import dev.tacit.OrmException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;

/**
 * The objects that changed outside a transaction, held strongly until they are written. Bounded by
 * an estimate of the memory that they take.
 */
public final class ChangeLog {
  /** How long a thread waits for the database, or for another thread, before it gives up. */
  public static final int PATIENCE_SECONDS = Integer.getInteger("tacit.patience.seconds", 30);

  /** The estimate for a queued object with its bookkeeping and its row in flight, text aside. */
  static final int OBJECT_BYTES = 512;

  private static final long MEGABYTE = 1 << 20;

  private final long limit =
      Math.max(2 * MEGABYTE, Math.min(256 * MEGABYTE, Runtime.getRuntime().maxMemory() / 8));
  private final long delayNanos;
  private final ReentrantLock gate = new ReentrantLock();
  private final ReentrantLock lock = new ReentrantLock();
  private final Condition room = lock.newCondition();
  private final Condition work = lock.newCondition();

  /** Set aside until an assignment, or another object, makes them writable. */
  private final Set<EntityState> waiting = new LinkedHashSet<>();

  private List<EntityState> queue = new ArrayList<>();
  private List<EntityState> drained = List.of();
  private long queuedTables;
  private long queuedBytes;
  private long dueNanos = System.nanoTime();
  private boolean flusherIdle;
  private volatile long tables;
  private volatile long bytes;
  private volatile long round;
  private volatile boolean closed;
  private volatile boolean exiting;

  ChangeLog(long delayNanos) {
    this.delayNanos = delayNanos;
  }

  /** Whether an unwritten change may touch one of the hierarchies in this footprint mask. */
  public boolean touches(long footprintMask) {
    return (tables & footprintMask) != 0;
  }

  /** Counts the times that the queue was drained. */
  public long round() {
    return round;
  }

  /** Notes a change; called under the object's lock, before the field is stored. */
  void add(EntityState state, Edits edits, long size, boolean anyTable) {
    lock.lock();
    try {
      requireOpen(state);
      enqueue(state, edits, size, anyTable);
    } finally {
      lock.unlock();
    }
  }

  /** Queues an object again for a change that was accepted earlier, and so even while closing. */
  public void requeue(EntityState state) {
    state.lock();
    lock.lock();
    try {
      if (!state.edits().isSettled()) {
        enqueue(state, state.edits(), 0, state.deleted);
      }
    } finally {
      lock.unlock();
      state.unlock();
    }
  }

  @SuppressWarnings("NonAtomicVolatileUpdate") // Under the lock.
  private void enqueue(EntityState state, Edits edits, long size, boolean anyTable) {
    long added = size;
    if (!edits.queued) {
      edits.queued = true;
      added += OBJECT_BYTES;
      if (queue.isEmpty()) {
        dueNanos = System.nanoTime() + delayNanos;
      }
      queue.add(state);
    }
    long mask = anyTable || edits.waiters != null ? -1L : 1L << state.type.root().index();
    if ((queuedTables & mask) != mask) {
      queuedTables |= mask;
      tables = tables | mask;
    }
    boolean wasLight = !isHeavy();
    queuedBytes += added;
    bytes = bytes + added;
    if (flusherIdle || (wasLight && isHeavy())) {
      flusherIdle = false;
      work.signal();
    }
  }

  private boolean isHeavy() {
    return queuedBytes >= limit / 2;
  }

  /** Hands the queue to the flusher, which must call {@link #finishRound} afterwards. */
  @SuppressWarnings("NonAtomicVolatileUpdate") // Under the lock.
  public List<EntityState> drain() {
    lock.lock();
    try {
      drained = queue;
      queue = new ArrayList<>();
      queuedTables = 0;
      queuedBytes = 0;
      round = round + 1;
      return drained;
    } finally {
      lock.unlock();
    }
  }

  /** With {@code requeued}, part of what was drained is queued again, and weighs what it did. */
  public void finishRound(boolean requeued) {
    lock.lock();
    try {
      if (requeued) {
        queuedBytes = Math.max(queuedBytes, bytes - (long) drained.size() * OBJECT_BYTES);
      }
      drained = List.of();
      tables = queuedTables;
      bytes = queuedBytes;
      room.signalAll();
    } finally {
      lock.unlock();
    }
  }

  /**
   * Blocks the flush thread until the oldest change is due or the queue is half full; if the queue
   * is empty, for at most {@code idleNanos}.
   *
   * @return whether anything is queued
   */
  @SuppressWarnings("WaitNotInLoop") // The flush thread loops.
  public boolean awaitWork(long idleNanos) throws InterruptedException {
    lock.lock();
    try {
      if (queue.isEmpty() && !closed) {
        flusherIdle = true;
        work.awaitNanos(idleNanos);
        flusherIdle = false;
      }
      // Also if a query has emptied the queue meanwhile: waking for every write would cost more.
      for (long left; !closed && !isHeavy() && (left = dueNanos - System.nanoTime()) > 0; ) {
        work.awaitNanos(left);
      }
      return !queue.isEmpty();
    } finally {
      lock.unlock();
    }
  }

  /** Makes what is queued due this soon, whatever the flush delay. */
  public void hurry(long nanos) {
    lock.lock();
    try {
      dueNanos = System.nanoTime() + nanos;
      work.signal();
    } finally {
      lock.unlock();
    }
  }

  /** Makes an idle flush thread look around. */
  void wakeFlusher() {
    lock.lock();
    try {
      flusherIdle = false;
      work.signal();
    } finally {
      lock.unlock();
    }
  }

  /** Holds a writer back while the log is full. */
  void awaitRoom(Object culprit) {
    if (bytes < limit || gate.isHeldByCurrentThread()) {
      return;
    }
    lock.lock();
    try {
      for (long left = SECONDS.toNanos(PATIENCE_SECONDS); bytes >= limit && !closed; ) {
        if (left <= 0) {
          throw new OrmException(
              "Cannot change "
                  + culprit
                  + ": the queue of unsaved changes is full, and the database took none for "
                  + PATIENCE_SECONDS
                  + " s. The queued changes are kept and retried. Try again when it is back.");
        }
        left = room.awaitNanos(left);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new OrmException(
          "Cannot change " + culprit + ": interrupted while the queue of changes was full.", e);
    } finally {
      lock.unlock();
    }
  }

  /** Held by whoever is flushing, or making changes that must not be flushed by halves. */
  public ReentrantLock gate() {
    return gate;
  }

  /** Queues again all that was drained, after a flush that broke off at an unknown point. */
  public void restore(List<EntityState> states) {
    for (EntityState state : states) {
      state.lock();
      state.edits().queued = false;
      state.unlock();
      requeue(state);
    }
  }

  public void setAside(EntityState state) {
    lock.lock();
    try {
      waiting.add(state);
    } finally {
      lock.unlock();
    }
  }

  /** Returns the objects that were set aside and still wait. */
  public List<EntityState> waiting() {
    lock.lock();
    try {
      waiting.removeIf(state -> state.edits().pending == null || Waits.isReported(state));
      return waiting.isEmpty() ? List.of() : new ArrayList<>(waiting);
    } finally {
      lock.unlock();
    }
  }

  /** Forgets that these waited; the flusher is about to look at them again. */
  public void resume(List<EntityState> states) {
    lock.lock();
    try {
      if (!waiting.isEmpty()) {
        states.forEach(waiting::remove);
      }
    } finally {
      lock.unlock();
    }
  }

  /** Every object with a change that is queued, being written or set aside. */
  public List<EntityState> unwritten() {
    lock.lock();
    try {
      Set<EntityState> all = new LinkedHashSet<>(drained);
      all.addAll(queue);
      all.addAll(waiting);
      all.removeIf(state -> state.edits().isSettled());
      return new ArrayList<>(all);
    } finally {
      lock.unlock();
    }
  }

  /** Refuses every later change. */
  public void close() {
    lock.lock();
    try {
      closed = true;
      room.signalAll();
      work.signalAll();
    } finally {
      lock.unlock();
    }
  }

  public boolean isClosed() {
    return closed;
  }

  public void requireOpen(Object culprit) {
    if (closed) {
      throw new OrmException(
          "Cannot change "
              + culprit
              + ": its Orm is closed, so the change would not be saved. Make changes before"
              + " close(), or load the object again from an open Orm.");
    }
  }

  /** From now on nothing may stay queued, since the JVM can halt at any moment. */
  public void beginExit() {
    exiting = true;
  }

  public boolean isExiting() {
    return exiting;
  }
}

package dev.tacit.internal.tracking;

import dev.tacit.internal.tracking.inplace.Watches;
import org.jspecify.annotations.Nullable;

/** What one thread has in one Orm. */
public final class ThreadContext {
  final Thread thread = Thread.currentThread();
  final IdentityMap objects;

  /** Null until the thread is first handed an array or a Date. */
  @Nullable Watches watches;

  /** Saving what a comparison finds can run a query, which must not start another comparison. */
  boolean comparing;

  volatile @Nullable UnitOfWork unit;

  /** The identity of the current savepoint, or null outside a transaction. */
  @Nullable Object scope;

  /** Whether this thread changed something outside a transaction since its last one began. */
  public boolean wroteBehind;

  /** The footprint mask of this thread's reads since the cache last reset it. */
  public long readTables;

  /** Whether one of those reads gave an object with a change that is not stored. */
  public boolean readUnsaved;

  /** While the cache builds: the tick that results must be as fresh as, also in a transaction. */
  public long freshSince;

  ThreadContext(Tracker tracker) {
    objects = new IdentityMap(tracker);
  }

  /** The open transaction, if any. */
  public @Nullable UnitOfWork unit() {
    return unit;
  }
}

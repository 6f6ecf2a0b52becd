package dev.tacit.internal.transaction;

import dev.tacit.OrmException;
import dev.tacit.internal.db.SqlConnection;
import dev.tacit.internal.tracking.UnitOfWork;
import org.jspecify.annotations.Nullable;

/** Lets another thread end a transaction whose block is still running. */
public final class Cancellation {
  private @Nullable UnitOfWork unit;
  private @Nullable String reason;
  private boolean committing;
  private boolean effective;

  /**
   * Frees the transaction's connection and locks. Every later write or query in its block throws,
   * and it neither commits nor runs again.
   *
   * @return false if it is too late, since the commit has begun
   */
  public boolean cancel(String why) {
    boolean inTime = doom(why);
    if (inTime) {
      release();
    }
    return inTime;
  }

  /**
   * The half of {@link #cancel} that never waits: it rules the commit out. If it comes too late and
   * that commit meets a conflict, the block still does not run again.
   */
  public synchronized boolean doom(String why) {
    reason = why;
    if (committing) {
      return false;
    }
    effective = true;
    if (unit != null) {
      unit.fail(new OrmException(why), true);
    }
    return true;
  }

  /** The other half: stops the running statement, and waits for the database to roll back. */
  public void release() {
    SqlConnection connection;
    synchronized (this) {
      connection = unit == null ? null : unit.connection();
    }
    if (connection != null) {
      connection.close();
    }
  }

  /** Whether the transaction was cancelled in time, so that nothing of it is stored. */
  public synchronized boolean isCancelled() {
    return effective;
  }

  /** False inside a block that runs as a savepoint, which cannot be cancelled. */
  public synchronized boolean isWatching() {
    return unit != null;
  }

  /** Follows a new run of the block. Throws if it is cancelled. */
  synchronized void watch(UnitOfWork run) {
    unit = run;
    committing = false;
    requireNotCancelled();
  }

  synchronized void beginCommit() {
    requireNotCancelled();
    committing = true;
  }

  private void requireNotCancelled() {
    if (reason != null) {
      effective = true;
      throw new OrmException(reason);
    }
  }
}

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

  /**
   * Frees the transaction's connection and locks. Every later write or query in its block throws,
   * and it neither commits nor runs again.
   *
   * @return false if it is too late, since the commit has begun
   */
  public boolean cancel(String why) {
    UnitOfWork running;
    synchronized (this) {
      if (committing) {
        return false;
      }
      reason = why;
      running = unit;
    }
    if (running != null) {
      running.fail(new OrmException(why), true);
      SqlConnection connection = running.connection();
      if (connection != null) {
        connection.close();
      }
    }
    return true;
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
      throw new OrmException(reason);
    }
  }
}

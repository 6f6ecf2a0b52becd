package dev.tacit.internal.transaction;

import dev.tacit.ConflictException;
import dev.tacit.Orm;
import dev.tacit.OrmException;
import dev.tacit.TransactionOptions;
import dev.tacit.internal.db.SqlConnection;
import dev.tacit.internal.db.SqlFailure;
import dev.tacit.internal.flush.TransactionWriter;
import dev.tacit.internal.flush.WriteBehind;
import dev.tacit.internal.query.KeyLoader;
import dev.tacit.internal.tracking.ThreadContext;
import dev.tacit.internal.tracking.Tracker;
import dev.tacit.internal.tracking.UnitOfWork;
import dev.tacit.internal.tracking.Watchers;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;

/** Runs blocks atomically, in the database and in memory. */
public final class Transactions {
  /**
   * Tacit checks references itself, so a foreign key fails mostly when a delete races a new
   * reference, which the next run sees. One that fails this often is no race.
   */
  private static final int FOREIGN_KEY_ATTEMPTS = 3;

  private final Tracker tracker;
  private final WriteBehind behind;
  private final TransactionWriter writer;
  private final KeyLoader loader;
  private final LongAdder retries = new LongAdder();

  public Transactions(
      Tracker tracker, WriteBehind behind, TransactionWriter writer, KeyLoader loader) {
    this.tracker = tracker;
    this.behind = behind;
    this.writer = writer;
    this.loader = loader;
  }

  /** How often a block was run again after a conflict. */
  public long retries() {
    return retries.sum();
  }

  public <T extends @Nullable Object, X extends Exception> T run(
      TransactionOptions options, @Nullable Cancellation cancellation, Orm.Block<T, X> block)
      throws X {
    return run(options, cancellation, block, block);
  }

  public <X extends Exception> void run(TransactionOptions options, Orm.Action<X> action) throws X {
    this.<Boolean, X>run(
        options,
        null,
        action,
        () -> {
          action.run();
          return true;
        });
  }

  private <T extends @Nullable Object, X extends Exception> T run(
      TransactionOptions options,
      @Nullable Cancellation cancellation,
      Object usersCode,
      Orm.Block<T, X> block)
      throws X {
    tracker.log().requireOpen("anything in a transaction");
    ThreadContext context = tracker.context();
    UnitOfWork outer = context.unit();
    if (outer != null) {
      return nested(context, outer, options, block);
    }
    // What this thread changed before is no part of the transaction, and must not roll back with
    // it.
    tracker.watchers().compareOwn(context);
    if (context.wroteBehind) {
      behind.flushOwn();
      context.wroteBehind = false;
    }
    Retry retry = null;
    for (int attempt = 1; ; attempt++) {
      UnitOfWork unit = new UnitOfWork(tracker, context, usersCode, options.isSerializable());
      try {
        return attempt(context, unit, retry, cancellation, block);
      } catch (Exception e) {
        // The block may have wrapped the conflict, or failed in another way because of it.
        unit.failIfOvertaken();
        OrmException failure = unit.failure();
        if (e.getCause() instanceof SqlFailure refusal
            && refusal.kind() == SqlFailure.Kind.FOREIGN_KEY
            && attempt < Math.min(FOREIGN_KEY_ATTEMPTS, options.attempts())) {
          failure = new ConflictException(refusal.reason());
        }
        if (failure == null) {
          throw e;
        }
        boolean unknown =
            failure.getCause() instanceof SqlFailure cause
                && cause.kind() == SqlFailure.Kind.COMMIT_UNKNOWN;
        if (!(failure instanceof ConflictException) && !unknown) {
          throw e;
        }
        retry = retry != null ? retry : new Retry(behind, writer, loader);
        retry.learn(unit);
        if (unknown || attempt >= options.attempts()) {
          OrmException last = unknown ? failure : exhausted(attempt, failure);
          retry.refreshAfterwards(last);
          throw last;
        }
        retries.increment();
      }
    }
  }

  private static ConflictException exhausted(int attempts, OrmException last) {
    return new ConflictException(
        "The transaction was rolled back, after "
            + (attempts == 1 ? "its one attempt" : attempts + " attempts")
            + " met a conflict. Run it again, or allow more attempts. "
            + last.getMessage(),
        last);
  }

  private <T extends @Nullable Object, X extends Exception> T attempt(
      ThreadContext context,
      UnitOfWork unit,
      @Nullable Retry retry,
      @Nullable Cancellation cancellation,
      Orm.Block<T, X> block)
      throws X {
    boolean committed = false;
    unit.enter();
    try {
      Watchers.inTransaction(context, true);
      if (cancellation != null) {
        cancellation.watch(unit);
      }
      if (retry != null) {
        retry.prepare(unit);
      }
      unit.start();
      T result = block.run();
      tracker.watchers().compare(context);
      requireStillOpen(unit);
      writer.flush(unit, true);
      if (cancellation != null) {
        cancellation.beginCommit();
      }
      commit(unit);
      committed = true;
      return result;
    } finally {
      end(context, unit, committed);
    }
  }

  /** Since {@code close()}, the block's {@code new} has made plain objects, which nothing saves. */
  private void requireStillOpen(UnitOfWork unit) {
    if (tracker.log().isClosed()) {
      throw unit.fail(
          new OrmException(
              "The transaction is rolled back: another thread closed the Orm while it ran. Let"
                  + " running transactions end before close()."),
          true);
    }
  }

  private void commit(UnitOfWork unit) {
    SqlConnection connection = unit.connection();
    try {
      if (connection != null) {
        behind.notices().commit(connection, unit.writtenTables);
      }
    } catch (SqlFailure e) {
      if (e.kind() != SqlFailure.Kind.COMMIT_UNKNOWN) {
        throw writer.commitFailure(unit, e);
      }
      throw unit.fail(
          new OrmException(
              "The outcome of the transaction is unknown: the connection broke during the commit, so"
                  + " it is either wholly stored or not at all. The block is not run again. Query"
                  + " for what it wrote before you repeat it.",
              e),
          true);
    }
  }

  private static void end(ThreadContext context, UnitOfWork unit, boolean committed) {
    try {
      SqlConnection connection = unit.connection();
      if (connection != null) {
        connection.close();
      }
      if (!committed) {
        Watchers.revert(context);
        unit.undoTo(0);
      }
    } finally {
      Watchers.inTransaction(context, false);
      unit.end();
    }
    unit.afterEnd.forEach(Runnable::run);
  }

  /** Writes before and after the block, so that a refusal is thrown by the call that caused it. */
  private <T extends @Nullable Object, X extends Exception> T nested(
      ThreadContext context, UnitOfWork unit, TransactionOptions options, Orm.Block<T, X> block)
      throws X {
    if (options.isSerializable() && !unit.isSerializable()) {
      throw new OrmException(
          "A nested transaction cannot be SERIALIZABLE inside one that is not. Ask for it on the outermost.");
    }
    tracker.watchers().compare(context);
    writer.flush(unit, false);
    int mark = unit.beginScope();
    boolean kept = false;
    try {
      onSavepoint(unit, SqlConnection::savepoint);
      T result = block.run();
      tracker.watchers().compare(context);
      writer.flush(unit, false);
      onSavepoint(unit, SqlConnection::release);
      kept = true;
      return result;
    } finally {
      if (!kept) {
        Watchers.revert(context);
        unit.undoTo(mark);
        rollBackToSavepoint(unit);
      }
      unit.endScope();
    }
  }

  private static void rollBackToSavepoint(UnitOfWork unit) {
    try {
      if (!unit.hasFailedForGood()) {
        onSavepoint(unit, SqlConnection::rollbackTo);
        onSavepoint(unit, SqlConnection::release);
      }
    } catch (OrmException e) {
      unit.fail(e, true); // The block's own exception is on its way; this one stops the commit.
    }
  }

  private static void onSavepoint(UnitOfWork unit, ObjIntConsumer<SqlConnection> action) {
    SqlConnection connection = unit.connection();
    try {
      if (connection != null) {
        action.accept(connection, unit.depth());
      }
    } catch (SqlFailure e) {
      throw unit.fail(e.toOrmException("Cannot use a savepoint"), true);
    } catch (IllegalStateException e) {
      throw unit.fail(new OrmException("The transaction was cancelled.", e), true);
    }
  }
}

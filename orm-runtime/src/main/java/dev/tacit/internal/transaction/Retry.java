package dev.tacit.internal.transaction;

import dev.tacit.internal.db.RowWriter;
import dev.tacit.internal.db.SqlConnection;
import dev.tacit.internal.db.SqlFailure;
import dev.tacit.internal.flush.TransactionWriter;
import dev.tacit.internal.flush.WriteBehind;
import dev.tacit.internal.model.EntityType;
import dev.tacit.internal.query.KeyLoader;
import dev.tacit.internal.tracking.ChangeLog;
import dev.tacit.internal.tracking.EntityState;
import dev.tacit.internal.tracking.Removal;
import dev.tacit.internal.tracking.UnitOfWork;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * What the runs of one block have learnt from their conflicts, and how the next one gets through.
 */
final class Retry {
  /** Up to this many rows, all that a run wrote are locked, and not only those that conflicted. */
  private static final int LOCK_ALL_UP_TO = 100;

  private static final Comparator<EntityState> CLAIM_ORDER =
      Comparator.<EntityState>comparingInt(state -> state.type().root().index())
          .thenComparing(state -> String.valueOf(state.id()))
          .thenComparingInt(System::identityHashCode);

  private final WriteBehind behind;
  private final TransactionWriter writer;
  private final KeyLoader loader;
  private final Set<EntityState> toLock = new HashSet<>();
  private final Set<EntityState> toRefresh = new HashSet<>();
  private int failures;

  Retry(WriteBehind behind, TransactionWriter writer, KeyLoader loader) {
    this.behind = behind;
    this.writer = writer;
    this.loader = loader;
  }

  /** Learns from a run that was rolled back. */
  void learn(UnitOfWork failed) {
    failures++;
    toLock.addAll(failed.contended());
    (failed.claimed().size() <= LOCK_ALL_UP_TO ? toLock : toRefresh).addAll(failed.claimed());
  }

  /** Waits for the contested objects and rows, and brings the objects up to date. */
  void prepare(UnitOfWork unit) {
    if (failures > 1) {
      long limit = TimeUnit.MILLISECONDS.toNanos(1L << Math.min(failures - 2, 7));
      LockSupport.parkNanos(ThreadLocalRandom.current().nextLong(limit));
    }
    toLock.removeIf(EntityState::isUnsaved);
    List<EntityState> ordered = new ArrayList<>(toLock);
    ordered.sort(CLAIM_ORDER);
    ordered.forEach(unit::claimUpFront);
    behind.flushAll(ChangeLog.PATIENCE_SECONDS);
    SqlConnection connection = writer.connect(unit);
    if (unit.isSerializable() && failures > 1) {
      lockTables(unit, connection, ordered);
    }
    toRefresh.removeAll(toLock);
    List<EntityState> gone = loader.reload(stored(toLock), true);
    gone.addAll(loader.reload(stored(toRefresh), false));
    gone.forEach(Removal::vanish);
  }

  /**
   * Waiting for a row lock would fix the snapshot first, and so fail again. A table lock does not.
   */
  private static void lockTables(
      UnitOfWork unit, SqlConnection connection, List<EntityState> ordered) {
    RowWriter rows = RowWriter.of(connection.dialect());
    try {
      ordered.stream()
          .map(state -> state.type().root())
          .distinct()
          .map(EntityType::table)
          .forEach(table -> rows.lockTable(connection, table));
    } catch (SqlFailure e) {
      throw unit.fail(e.toOrmException("Cannot lock the tables that conflicted"), true);
    }
  }

  /** Refreshes the objects once no run follows, so that the caller's own next try can succeed. */
  void refreshAfterwards(Throwable failure) {
    toRefresh.addAll(toLock);
    try {
      loader.reload(stored(toRefresh), false).forEach(Removal::vanish);
    } catch (RuntimeException e) {
      failure.addSuppressed(e);
    }
  }

  private static List<EntityState> stored(Set<EntityState> states) {
    return states.stream().filter(state -> state.isStored() && !state.isUnsaved()).toList();
  }
}

package dev.tacit.internal.query;

import dev.tacit.internal.tracking.Relation;
import dev.tacit.internal.tracking.UnitOfWork;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;

/**
 * The relations that one transaction read on its own connection. They may show rows that are about
 * to be rolled back, and must then be read again. They are held weakly, so that a stream in a
 * transaction does not keep all that it has met.
 */
final class ProvisionalLoads {
  private static final int FIRST_PRUNING = 4096;

  /** Weak, so that it ends with the transaction, whose undo actions hold it. */
  private static final ThreadLocal<WeakReference<ProvisionalLoads>> LATEST = new ThreadLocal<>();

  private final UnitOfWork unit;
  private final List<Entry> entries = new ArrayList<>();
  private int batches;
  private int pruneAt = FIRST_PRUNING;

  private static final class Entry extends WeakReference<Relation> {
    final int batch;

    Entry(Relation relation, int batch) {
      super(relation);
      this.batch = batch;
    }
  }

  private ProvisionalLoads(UnitOfWork unit) {
    this.unit = unit;
  }

  /** Has these relations read again if the current savepoint is rolled back. */
  static void expireOnRollback(UnitOfWork unit, List<Relation> relations) {
    WeakReference<ProvisionalLoads> latest = LATEST.get();
    ProvisionalLoads loads = latest == null ? null : latest.get();
    if (loads == null || !loads.unit.equals(unit)) {
      loads = new ProvisionalLoads(unit);
      LATEST.set(new WeakReference<>(loads));
    }
    loads.add(relations);
  }

  private void add(List<Relation> relations) {
    if (entries.size() >= pruneAt) {
      entries.removeIf(entry -> entry.refersTo(null));
      pruneAt = Math.max(FIRST_PRUNING, entries.size() * 2);
    }
    int batch = batches++;
    relations.forEach(relation -> entries.add(new Entry(relation, batch)));
    unit.onRollback(() -> expireFrom(batch));
  }

  private void expireFrom(int batch) {
    for (int i = entries.size() - 1; i >= 0 && entries.get(i).batch >= batch; i--) {
      Relation relation = entries.remove(i).get();
      if (relation != null) {
        relation.expire();
      }
    }
  }
}

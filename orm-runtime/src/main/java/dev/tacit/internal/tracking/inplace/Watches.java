package dev.tacit.internal.tracking.inplace;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * The arrays, Dates and other loose parts that one thread was handed by one Orm. Thread-safe.
 *
 * <p>A comparison takes time in proportion to the watched parts that are still in memory.
 */
public final class Watches {
  private static final int FIRST_SWEEP = 1024;

  private final WeakReference<Thread> thread = new WeakReference<>(Thread.currentThread());
  private final ArrayList<Watch> watches = new ArrayList<>();
  private volatile boolean empty = true;
  private volatile boolean inTransaction;
  private int sweepAt = FIRST_SWEEP;
  private WeakReference<Object> untilCollection = new WeakReference<>(new Object());

  /** Starts the watches of the calling thread. */
  public Watches() {}

  /** Tells one loose part from the whole value of a field, which may hold any number. */
  public static boolean isPart(Object exposed) {
    return exposed instanceof LooseNode;
  }

  /**
   * Watches a part. Cheap if it is watched already.
   *
   * @param part the array or Date that a field holds, or what {@link ValueOwner#exposed} was given
   */
  @SuppressWarnings("ReferenceEquality")
  public void watch(Object part, ValueOwner owner) {
    LooseNode node;
    if (part instanceof LooseNode loose) {
      node = loose;
    } else if (owner.valueType().json() == null) {
      node = owner.looseParts().column(part, owner);
    } else {
      node = owner.looseParts().find(part);
    }
    if (node == null) {
      return;
    }
    Watch watch = node.latestWatch;
    if (watch == null || watch.watches != this) {
      watch = Watch.of(node, this);
    }
    if (watch.fresh && node.baseline.owned) {
      return;
    }
    synchronized (this) {
      sweepIfDue();
      watch.renew(node, owner);
      if (!watch.listed) {
        watch.listed = true;
        watches.add(watch);
        empty = false;
      }
    }
    // No hook sees the step from an array to an array in it.
    if (node.loosePartsIfAny() != null) {
      Links.eachChildNode(
          node,
          child -> {
            if (child instanceof LooseNode) {
              watch(child, owner);
            }
          });
    }
  }

  /** Reports each changed part to its owners. For the watching thread, holding no lock. */
  public void compare() {
    compare(false);
  }

  /** As {@link #compare()}, for other threads: it leaves an open transaction's changes alone. */
  public void compareBehind() {
    if (!inTransaction) {
      compare(true);
    }
  }

  private void compare(boolean behind) {
    if (empty) {
      return;
    }
    RuntimeException failure = null;
    for (Runnable report : sweep(node -> report(node, behind))) {
      try {
        if (!(behind && inTransaction)) {
          report.run();
        }
      } catch (RuntimeException e) {
        failure = failure == null ? e : failure;
      }
    }
    if (failure != null) {
      throw failure;
    }
  }

  @SuppressWarnings("ReferenceEquality")
  private void report(LooseNode node, boolean behind) {
    // The difference is seen first: a transaction that made it has by then raised its flag.
    if (!node.differs() || (behind && inTransaction) || inAnotherTransaction(node)) {
      return;
    }
    for (Link link : node.holders.distinct()) {
      if (link.levels() == 0
          && link.holder() instanceof ValueOwner owner
          && owner.current() != node.value) {
        Links.unlink(node, link, owner.undoLog());
      }
    }
    if (!node.holders.isEmpty()) {
      node.report();
    }
  }

  @SuppressWarnings("ReferenceEquality")
  private boolean inAnotherTransaction(LooseNode node) {
    Watch latest = node.latestWatch;
    return latest != null
        && latest.watches != this
        && latest.watches.inTransaction
        && !inTransaction;
  }

  /** Takes back the changes that no comparison has seen, ahead of a rollback. Calls no hook. */
  public void revert() {
    if (empty) {
      return;
    }
    List<LooseNode> nodes = new ArrayList<>();
    synchronized (this) {
      for (Watch watch : watches) {
        LooseNode node = watch.get();
        if (node != null && node.baseline.owned) {
          nodes.add(node);
        }
      }
    }
    nodes.forEach(node -> node.revert(this));
  }

  /** Says whether the watching thread is inside a transaction. */
  public void inTransaction(boolean open) {
    inTransaction = open;
  }

  public boolean isEmpty() {
    return empty;
  }

  /** Returns false once the watching thread has ended. */
  boolean inUse() {
    Thread watcher = thread.get();
    return watcher != null && watcher.isAlive();
  }

  // A stream may hand out millions of parts between two comparisons. Sweeping after each garbage
  // collection lets the next one free what that one could not.
  private void sweepIfDue() {
    int size = watches.size();
    if (size >= sweepAt || (size >= FIRST_SWEEP && untilCollection.get() == null)) {
      sweep(node -> {});
    }
  }

  /** Ages the watches, drops the spent ones, and returns the reports of the changed ones. */
  private synchronized List<Runnable> sweep(Consumer<LooseNode> reporter) {
    List<Runnable> reports = new ArrayList<>(0);
    int kept = 0;
    int size = watches.size();
    for (int i = 0; i < size; i++) {
      Watch watch = watches.get(i);
      if (watch.look()) {
        reports.add(watch.report(reporter));
      } else if (watch.spent()) {
        watch.drop();
        continue;
      }
      if (kept != i) {
        watches.set(kept, watch);
      }
      kept++;
    }
    if (kept < size) {
      watches.subList(kept, size).clear();
      if (kept < size / 4) {
        watches.trimToSize();
      }
    }
    empty = kept == 0;
    sweepAt = Math.max(FIRST_SWEEP, 2 * kept);
    if (untilCollection.get() == null) {
      untilCollection = new WeakReference<>(new Object());
    }
    return reports;
  }
}

package dev.tacit.internal.tracking.inplace;

import java.lang.ref.WeakReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One thread's interest in one loose part. Its {@link Watches} guards it.
 *
 * <p>It holds less and less. At first it holds the node, and so the entity. After two comparisons
 * it holds the part alone, so that a last change is seen even if the entity is collected. Once that
 * has happened, and the part was compared, it lasts only as long as the user holds the part.
 */
final class Watch extends WeakReference<LooseNode> {
  private static final int COMPARISONS_WHILE_STRONG = 2;

  final Watches watches;

  /** Another thread's watch of the same part. The node's {@link Holders} guard the chain. */
  volatile @Nullable Watch other;

  /** True from the time the part is handed out until the next comparison. */
  volatile boolean fresh;

  boolean listed;

  private final Baseline baseline;
  private final boolean reachesOwner;
  private int comparisonsLeft;
  private @Nullable ValueOwner owner;
  private ValueOwner.@Nullable Orphan orphan;
  private boolean whole;
  private @Nullable Object value;
  private @Nullable WeakReference<Object> weakValue;

  private Watch(LooseNode node, Watches watches) {
    super(node);
    this.watches = watches;
    // Such a snapshot leads to the entity too, through the links of the nodes in it.
    this.reachesOwner = node.reachesOwner();
    this.baseline = reachesOwner ? Baseline.NONE : node.baseline;
  }

  /** Returns the node's watch for these watches, and makes it the latest. */
  @SuppressWarnings("ReferenceEquality")
  static Watch of(LooseNode node, Watches watches) {
    synchronized (node.holders) {
      Watch found = null;
      Watch others = null;
      for (Watch watch = node.latestWatch, next; watch != null; watch = next) {
        next = watch.other;
        if (watch.watches == watches) {
          found = watch;
        } else if (watch.watches.inUse()) {
          watch.other = others;
          others = watch;
        }
      }
      Watch latest = found == null ? new Watch(node, watches) : found;
      latest.other = others;
      node.latestWatch = latest;
      return latest;
    }
  }

  void renew(LooseNode node, ValueOwner holder) {
    owner = holder;
    whole = node.isWholeValueOf(holder);
    value = reachesOwner ? null : node.value;
    comparisonsLeft = COMPARISONS_WHILE_STRONG;
    node.baseline.owned = true;
    fresh = true;
  }

  /** Returns true if the part has changed. Else the watch ages, and may become {@link #spent}. */
  boolean look() {
    fresh = false;
    LooseNode node = get();
    if (node != null) {
      if (node.baseline.owned && node.differs()) {
        return true;
      }
      if (owner != null && --comparisonsLeft <= 0) {
        orphan = orphan == null && !reachesOwner ? owner.orphan() : orphan;
        owner = null;
      }
      return false;
    }
    Object part = part();
    if (part != null && baseline.owned && baseline.differsFrom(part)) {
      value = part;
      return true;
    }
    if (value != null) {
      weakValue = new WeakReference<>(value);
      value = null;
    }
    return false;
  }

  boolean spent() {
    LooseNode node = get();
    return node != null ? !node.baseline.owned : !baseline.owned || part() == null;
  }

  void drop() {
    listed = false;
    fresh = false;
    owner = null;
    value = null;
  }

  private @Nullable Object part() {
    return value != null || weakValue == null ? value : weakValue.get();
  }

  /** Returns what reports the change that {@link #look} found, to be run with no lock held. */
  Runnable report(Consumer<LooseNode> whileHeld) {
    LooseNode node = get();
    if (node != null) {
      return () -> whileHeld.accept(node);
    }
    Object part = part();
    ValueOwner.Orphan standIn = orphan;
    boolean wholeValue = whole;
    return () -> {
      if (part != null && standIn != null && baseline.differsFrom(part)) {
        baseline.snapshot = Baseline.take(part);
        standIn.changed(part, wholeValue);
      }
    };
  }
}

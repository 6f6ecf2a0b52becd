package dev.tacit.internal.tracking.inplace;

import dev.tacit.internal.db.ValueException;
import dev.tacit.internal.value.JsonShape;
import java.util.ConcurrentModificationException;
import org.jspecify.annotations.Nullable;

/**
 * The node of a part that cannot report its changes: an array, a Date, or a plain collection that a
 * record or array holds. Each holder of such a part has a node of its own for it.
 */
final class LooseNode extends Node {
  final Object value;
  final Baseline baseline;

  /** The watch of the thread that was last handed the part; the others are chained to it. */
  volatile @Nullable Watch latestWatch;

  /** True once a thread other than its entity's own has read the part. */
  volatile boolean crossedThreads;

  private final boolean leaf;
  private @Nullable Object[] linked = Shapes.NOTHING;

  // While the content cannot be stored it is not linked, since it may be cyclic.
  private volatile boolean unstorable;

  private volatile boolean warned;

  private LooseNode(Object value, JsonShape shape) {
    super(shape);
    this.value = value;
    this.baseline = new Baseline(value);
    this.leaf = Links.hasOnlyInertElements(shape);
  }

  static LooseNode of(Object value, JsonShape shape) {
    LooseNode node = new LooseNode(value, shape);
    if (!node.leaf) {
      node.replace((Object[]) node.baseline.snapshot, null);
    }
    return node;
  }

  @Override
  @Nullable Object[] content() {
    return linked.clone();
  }

  @Override
  void store(@Nullable Object[] content) {
    linked = content;
  }

  @Override
  boolean hooksReads() {
    return value instanceof Object[];
  }

  @Override
  Runnable restorer() {
    Object snapshot = baseline.snapshot;
    @Nullable Object[] content = linked;
    boolean wasUnstorable = unstorable;
    return () -> {
      baseline.restore(value, snapshot);
      unstorable = wasUnstorable;
      replace(content, null);
    };
  }

  /** Returns true if holding the part strongly could keep its entity alive. */
  boolean reachesOwner() {
    JsonShape innermost = shape;
    while (innermost instanceof JsonShape.ArrayOf array) {
      innermost = array.element();
    }
    return !leaf && !(innermost instanceof JsonShape.Scalar) && !Shapes.inert(innermost);
  }

  /** Returns true if the part is all that some field holds. */
  boolean isWholeValueOf(ValueOwner owner) {
    return holders.contains(new Link(owner, 0, null));
  }

  boolean differs() {
    return baseline.differsFrom(value) || (unstorable && storable());
  }

  /** Takes back a change that no comparison has seen. */
  @SuppressWarnings("ReferenceEquality")
  synchronized void revert(Watches by) {
    // What another thread was handed later, that thread may have changed. The lock holds it off.
    synchronized (holders) {
      Watch latest = latestWatch;
      if (latest != null && latest.watches == by) {
        baseline.restore(value, baseline.snapshot);
      }
    }
  }

  /** Tells the owners of a change that has been made, and makes it the baseline. */
  void report() {
    Ancestry ancestry = Ancestry.of(this);
    ValueOwner owner = ancestry.anyOwner();
    if (owner == null || !owner.writable()) {
      // The entity's deletion may yet be rolled back, and this change with it.
      save(ancestry.undoLog());
      catchUp(ancestry.undoLog());
      if (owner != null && !warned) {
        warned = true;
        owner.changedTooLate();
      }
      return;
    }
    Edit edit = Edit.begin(this);
    edit.apply(
        () -> {
          catchUp(ancestry.undoLog());
          return true;
        });
    Exposure.ofChildren(this, owner);
  }

  private synchronized void catchUp(@Nullable UndoLog log) {
    try {
      Object snapshot = Baseline.take(value);
      if (!leaf) {
        unstorable = !storable();
        replace(unstorable ? Shapes.NOTHING : (Object[]) snapshot, log);
      }
      baseline.snapshot = snapshot;
    } catch (ConcurrentModificationException | IndexOutOfBoundsException beingChanged) {
      // Another thread is in the middle of changing it. It still differs at the next comparison.
    }
  }

  private boolean storable() {
    try {
      shape.accept(value, Ancestry.of(this).depth());
      return true;
    } catch (ValueException reportedByTheFlush) {
      return false;
    }
  }
}

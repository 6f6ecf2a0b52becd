package dev.tacit.internal.tracking.inplace;

import dev.tacit.ConstraintException;
import dev.tacit.internal.db.ValueException;
import dev.tacit.internal.value.JsonShape;
import java.util.Collection;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One write to a node. It claims the owners first, because even a write that finds nothing to do
 * has read the value. Then what goes in is {@linkplain #admit checked}, with no lock held, and the
 * change is {@linkplain #apply made} under the node's lock.
 */
final class Edit {
  private final Node node;
  private final Ancestry ancestry;
  private final List<ValueOwner> owners;
  private final @Nullable UndoLog log;
  private int snapshotsSeen;
  private boolean finished;

  private Edit(Node node) {
    this.node = node;
    this.ancestry = Ancestry.of(node);
    this.owners = ancestry.owners();
    this.log = ancestry.undoLog();
    this.snapshotsSeen = node.snapshots;
  }

  static Edit begin(Node node) {
    Edit edit = new Edit(node);
    edit.owners.forEach(ValueOwner::claim);
    return edit;
  }

  /** Checks an element, and returns its tracked form. */
  @Nullable Object admit(@Nullable Object value, JsonShape shape) {
    return admit(value, shape, false);
  }

  private @Nullable Object admit(@Nullable Object value, JsonShape shape, boolean field) {
    try {
      Object accepted = shape.accept(value, ancestry.depth() + 1);
      if (Shapes.inert(shape)) {
        return accepted;
      }
      Adoption adoption = new Adoption(ancestry, true);
      return field ? adoption.field(accepted, shape) : adoption.element(accepted, shape);
    } catch (ValueException cause) {
      throw refusal(cause);
    }
  }

  /** Checks the value of a {@code @Json} object's field, and returns its tracked form. */
  @Nullable Object admitField(@Nullable Object value, JsonShape shape) {
    return admit(value, shape, true);
  }

  /** Checks all elements before any goes in. */
  @Nullable Object[] admitAll(Collection<?> values, JsonShape shape) {
    @Nullable Object[] admitted = values.toArray(new Object[0]);
    for (int i = 0; i < admitted.length; i++) {
      admitted[i] = admit(admitted[i], shape);
    }
    return admitted;
  }

  RuntimeException refusal(ValueException cause) {
    return owners.isEmpty()
        ? new ConstraintException("Cannot change this JSON value: " + cause.reason() + ".", cause)
        : owners.get(0).refusal(cause);
  }

  /** Returns true if putting {@code now} in the place of {@code old} needs a write. */
  @SuppressWarnings("ReferenceEquality")
  boolean differ(@Nullable Object old, @Nullable Object now, JsonShape shape) {
    return old != now
        && (!shape.same(old, now)
            || (!Shapes.inert(shape) && Exposure.hasUncomparedChange(old, shape, node)));
  }

  /** Makes a change that has to be written. */
  <R extends @Nullable Object> R apply(Supplier<R> change) {
    return apply(true, change);
  }

  /**
   * Makes a change, which reports what it adds and removes.
   *
   * @param write false if it only swaps a value for an equal one
   */
  <R extends @Nullable Object> R apply(boolean write, Supplier<R> change) {
    countUnderWay(write, 1);
    try {
      while (true) {
        if (write) {
          owners.forEach(ValueOwner::beforeChange);
        }
        synchronized (node) {
          // A transaction that took its snapshot after our claim would roll this change back too.
          if (log != null || node.snapshots == snapshotsSeen) {
            node.save(log);
            R result = change.get();
            snapshotsSeen = node.snapshots;
            finished = true;
            return result;
          }
          snapshotsSeen = node.snapshots;
        }
        owners.forEach(ValueOwner::claim);
      }
    } finally {
      finish(write);
    }
  }

  private void finish(boolean write) {
    try {
      if (finished) {
        finished = false;
        // Looked up again: another thread may have given the value a new owner meanwhile.
        Ancestry now = Ancestry.of(node);
        now.rehashSets();
        if (write) {
          now.owners().forEach(ValueOwner::afterChange);
        }
      }
    } finally {
      countUnderWay(write, -1);
    }
  }

  private void countUnderWay(boolean write, int step) {
    if (write) {
      synchronized (node) {
        node.editsUnderWay += step;
      }
    }
  }

  /**
   * Links a child that has gone in. Call it before {@link #removed}, so that a move cuts nothing.
   */
  void added(@Nullable Object child, JsonShape shape) {
    Links.link(child, shape, node);
    Exposure.ofAll(child, shape, node, owners.isEmpty() ? null : owners.get(0));
  }

  /** Unlinks a child that has gone out, and returns it. */
  @Nullable Object removed(@Nullable Object child, JsonShape shape) {
    Links.unlink(child, shape, node, log);
    return child;
  }

  /** Replaces all children. */
  void replaced(@Nullable Object[] content) {
    node.replace(content, log);
    Exposure.ofChildren(node, owners.isEmpty() ? null : owners.get(0));
  }
}

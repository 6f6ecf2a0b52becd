package dev.tacit.internal.tracking.inplace;

import dev.tacit.internal.value.JsonShape;
import org.jspecify.annotations.Nullable;

/**
 * A mutable part of a JSON value. Its monitor guards its content, and every node directly within
 * that content has a {@link Link} to it.
 */
abstract class Node {
  final JsonShape shape;
  final Holders holders = new Holders();

  /** Counts the snapshots that transactions took. */
  volatile int snapshots;

  /** Counts the changes whose owners were told before, but not yet after. */
  int editsUnderWay;

  private @Nullable Object snapshotScope;
  private volatile @Nullable LooseParts looseParts;

  Node(JsonShape shape) {
    this.shape = shape;
  }

  /** Returns the node of a tracked collection or of an adopted object, else null. */
  static @Nullable Node of(Object value) {
    return value instanceof Tracked tracked ? tracked.node() : ObjectNode.of(value);
  }

  /** Returns a copy of the children, laid out as {@link Shapes#children}. Needs the lock. */
  abstract @Nullable Object[] content();

  /** Sets the children and no links. Running iterations go on over the old. Needs the lock. */
  abstract void store(@Nullable Object[] content);

  /** Returns true if a read hook sees each child that the user takes. */
  boolean hooksReads() {
    return false;
  }

  /** Notes that something within an element has changed. Only sets care. */
  void elementChanged(Object element) {}

  final synchronized @Nullable Object[] children() {
    return content();
  }

  final @Nullable LooseParts loosePartsIfAny() {
    return looseParts;
  }

  final synchronized LooseParts looseParts() {
    LooseParts parts = looseParts;
    if (parts == null) {
      parts = new LooseParts();
      looseParts = parts;
    }
    return parts;
  }

  /** Sets the children, and moves the links from the old ones to them. */
  final synchronized void replace(@Nullable Object[] content, @Nullable UndoLog log) {
    @Nullable Object[] old = content();
    store(content);
    // Read back, as a set or map may have merged equal elements.
    linkChildren(content());
    unlinkChildren(old, log);
  }

  final void linkChildren(@Nullable Object[] content) {
    for (int i = 0; i < content.length; i++) {
      Links.link(content[i], Shapes.child(shape, i), this);
    }
  }

  /** Lets go of the children of a collection that turned out not to be needed. */
  final synchronized void unlinkChildren() {
    unlinkChildren(content(), null);
  }

  private void unlinkChildren(@Nullable Object[] content, @Nullable UndoLog log) {
    for (int i = 0; i < content.length; i++) {
      Links.unlink(content[i], Shapes.child(shape, i), this, log);
    }
  }

  /** Makes a rollback of the current savepoint restore the present content. */
  @SuppressWarnings("ReferenceEquality")
  final synchronized void save(@Nullable UndoLog log) {
    if (log == null || log.scope() == snapshotScope) {
      return;
    }
    snapshotScope = log.scope();
    snapshots = snapshots + 1;
    Runnable restore = restorer();
    log.onRollback(
        () -> {
          synchronized (this) {
            snapshotScope = null;
            restore.run();
          }
          Ancestry ancestry = Ancestry.of(this);
          ancestry.rehashSets();
          Exposure.ofTree(this, ancestry.anyOwner());
        });
  }

  /** Returns what brings back the present content. Both steps need the lock. */
  Runnable restorer() {
    @Nullable Object[] content = content();
    return () -> replace(content, null);
  }

  /** Passes a copy of all children on to the user. */
  final @Nullable Object[] handOutAll() {
    @Nullable Object[] children = children();
    for (int i = 0; looseParts != null && i < children.length; i++) {
      handOut(children[i], Shapes.child(shape, i));
    }
    return children;
  }

  /** Passes a child on to the user, who can then change its loose parts. */
  final @Nullable Object handOut(@Nullable Object child, JsonShape childShape) {
    if (looseParts != null && child != null) {
      Exposure.ofRead(child, childShape, this);
    }
    return child;
  }
}

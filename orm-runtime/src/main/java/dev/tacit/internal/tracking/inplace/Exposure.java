package dev.tacit.internal.tracking.inplace;

import dev.tacit.internal.value.JsonShape;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Has the calling thread watch the loose parts that it can reach. */
final class Exposure {
  private Exposure() {}

  /** Exposes every loose part of a value that came from the user, who may have kept any of them. */
  static void ofAll(
      @Nullable Object value, JsonShape shape, Object holder, @Nullable ValueOwner owner) {
    if (owner != null && !Shapes.inert(shape)) {
      Links.eachNode(value, shape, holder, node -> ofTree(node, owner));
    }
  }

  static void ofChildren(Node parent, @Nullable ValueOwner owner) {
    if (owner != null) {
      Links.eachChildNode(parent, child -> ofTree(child, owner));
    }
  }

  static void ofTree(Node node, @Nullable ValueOwner owner) {
    if (owner != null && node instanceof LooseNode) {
      owner.exposed(node);
    }
    ofChildren(node, owner);
  }

  /** Exposes those loose parts of a loaded value that can be reached without passing a hook. */
  @SuppressWarnings("ReferenceEquality")
  static void ofLoaded(@Nullable Object value, JsonShape shape, Object holder, ValueOwner owner) {
    if (Shapes.inert(shape)) {
      return;
    }
    boolean hooked = !(holder instanceof Node parent) || parent.hooksReads();
    Links.eachNode(
        value,
        shape,
        holder,
        node -> {
          if (node instanceof LooseNode loose && !(hooked && loose.value == value)) {
            owner.exposed(node);
          }
          if (!Links.hasOnlyInertElements(node.shape)) {
            @Nullable Object[] children = node.children();
            for (int i = 0; i < children.length; i++) {
              ofLoaded(children[i], Shapes.child(node.shape, i), node, owner);
            }
          }
        });
  }

  /** Exposes the outermost loose parts of a child that the user is reading. */
  static void ofRead(Object child, JsonShape shape, Node parent) {
    Links.eachNode(
        child,
        shape,
        parent,
        node -> {
          if (node instanceof LooseNode loose) {
            ValueOwner owner = anyOwner(parent);
            if (owner != null) {
              handOut(loose, owner);
            }
          }
        });
  }

  /** Exposes the outermost loose parts of a field's value, which the user is reading. */
  static void ofRead(Object value, ValueOwner owner) {
    JsonShape shape = owner.valueType().json();
    if (shape == null) {
      handOut(owner.looseParts().column(value, owner), owner);
    } else if (!Shapes.inert(shape)) {
      Links.eachNode(
          value,
          shape,
          owner,
          node -> {
            if (node instanceof LooseNode loose) {
              handOut(loose, owner);
            }
          });
    }
  }

  // No hook sees the write that may follow, and two transactions that wrote the same number would
  // look like one. So where threads share the part, the read claims the entity.
  private static void handOut(LooseNode node, ValueOwner owner) {
    if (!node.crossedThreads && owner.borrowed()) {
      node.crossedThreads = true;
    }
    // User code also runs under locks: hashCode in a set, and a record's constructor in a merge.
    if (node.crossedThreads
        && owner.claimable()
        && !Merge.isRunning()
        && !Ancestry.of(node).anyLockedByThisThread()) {
      owner.claim();
    }
    owner.exposed(node);
  }

  // This runs for each read of an array, so the common case of no sharing builds no Ancestry.
  private static @Nullable ValueOwner anyOwner(Node node) {
    List<Link> links = node.holders.distinct();
    if (links.size() != 1) {
      return Ancestry.of(node).anyOwner();
    }
    Object holder = links.get(0).holder();
    return holder instanceof Node parent ? anyOwner(parent) : (ValueOwner) holder;
  }

  /** Returns true if a loose part of the value has changed since it was last compared. */
  static boolean hasUncomparedChange(@Nullable Object value, JsonShape shape, Object holder) {
    Deque<Node> open = new ArrayDeque<>();
    Links.eachNode(value, shape, holder, open::add);
    for (Node node = open.poll(); node != null; node = open.poll()) {
      if (node instanceof LooseNode loose && loose.differs()) {
        return true;
      }
      Links.eachChildNode(node, open::add);
    }
    return false;
  }
}

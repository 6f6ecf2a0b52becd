package dev.tacit.internal.tracking.inplace;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Everything that contains one node, at one moment. */
final class Ancestry {
  private final IdentityHashMap<Node, Integer> depths = new IdentityHashMap<>(2);
  private final List<ValueOwner> owners = new ArrayList<>(1);
  private final List<Link> throughSets = new ArrayList<>(0);
  private int depth;

  private Ancestry() {}

  static Ancestry of(Node node) {
    Ancestry ancestry = new Ancestry();
    ancestry.depth = ancestry.climb(node);
    return ancestry;
  }

  private int climb(Node node) {
    Integer known = depths.putIfAbsent(node, 0);
    if (known != null) {
      return known;
    }
    int deepest = 0;
    for (Link link : node.holders.distinct()) {
      int above = 0;
      if (link.holder() instanceof Node parent) {
        above = climb(parent);
      } else {
        owners.add((ValueOwner) link.holder());
      }
      if (link.element() != null) {
        throughSets.add(link);
      }
      deepest = Math.max(deepest, above + link.levels());
    }
    depths.put(node, deepest);
    return deepest;
  }

  /** Returns the number of arrays and objects around the node, where it stands deepest. */
  int depth() {
    return depth;
  }

  boolean anyLockedByThisThread() {
    return depths.keySet().stream().anyMatch(Thread::holdsLock);
  }

  /** Returns true for the node itself, and for all that contain it. */
  boolean includes(Node node) {
    return depths.containsKey(node);
  }

  /**
   * Returns the fields to tell of a change. A deleted entity does not block a value that it shared
   * with a live one; but if no live one is left, the others are asked, and refuse.
   */
  List<ValueOwner> owners() {
    if (owners.size() < 2) {
      return owners;
    }
    List<ValueOwner> live = new ArrayList<>(owners);
    live.removeIf(owner -> !owner.writable());
    return live.isEmpty() ? owners : live;
  }

  @Nullable ValueOwner anyOwner() {
    return owners.isEmpty() ? null : owners().get(0);
  }

  @Nullable UndoLog undoLog() {
    for (ValueOwner owner : owners) {
      UndoLog log = owner.undoLog();
      if (log != null) {
        return log;
      }
    }
    return null;
  }

  /** Tells the sets on the way up that the hash of an element may have changed. */
  void rehashSets() {
    for (Link link : throughSets) {
      ((Node) link.holder()).elementChanged(Objects.requireNonNull(link.element()));
    }
  }
}

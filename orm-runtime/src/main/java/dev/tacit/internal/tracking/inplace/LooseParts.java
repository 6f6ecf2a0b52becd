package dev.tacit.internal.tracking.inplace;

import dev.tacit.internal.value.JsonShape;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The loose parts that one entity or node holds directly, by identity. Thread-safe. */
public final class LooseParts {
  private final IdentityHashMap<Object, LooseNode> nodes = new IdentityHashMap<>(1);

  /** Starts with no parts. */
  public LooseParts() {}

  synchronized @Nullable LooseNode find(Object part) {
    return nodes.get(part);
  }

  /** Returns the part's node: the given one, unless another thread was quicker. */
  synchronized LooseNode add(LooseNode node) {
    LooseNode present = nodes.putIfAbsent(node.value, node);
    return present == null ? node : present;
  }

  /** Returns the node of the Date or {@code byte[]} that is the whole value of a field. */
  LooseNode column(Object value, ValueOwner owner) {
    Link link = new Link(owner, 0, null);
    LooseNode node = find(value);
    if (node != null && node.holders.contains(link)) {
      return node;
    }
    for (LooseNode earlier : all()) {
      if (earlier.holders.contains(link)) {
        Links.unlink(earlier, link, owner.undoLog());
      }
    }
    if (node == null) {
      node = add(LooseNode.of(value, new JsonShape.Scalar(owner.valueType())));
    }
    synchronized (this) {
      if (!node.holders.contains(link)) {
        node.holders.add(link);
      }
    }
    return node;
  }

  private synchronized List<LooseNode> all() {
    return nodes.isEmpty() ? List.of() : new ArrayList<>(nodes.values());
  }

  /** Forgets a node that has lost its last link. It has been saved to {@code log}. */
  void retire(LooseNode node, @Nullable UndoLog log) {
    synchronized (this) {
      nodes.remove(node.value, node);
    }
    node.replace(Shapes.NOTHING, log);
    if (log != null) {
      log.onRollback(() -> reinstate(node));
    }
  }

  // Earlier undos restore the part through this node, so it must be the part's node again.
  @SuppressWarnings("ReferenceEquality")
  private void reinstate(LooseNode node) {
    LooseNode standIn;
    synchronized (this) {
      standIn = nodes.put(node.value, node);
    }
    if (standIn != null && standIn != node) {
      standIn.holders.drain().forEach(node.holders::add);
      standIn.baseline.owned = false;
      standIn.replace(Shapes.NOTHING, null);
    }
  }
}

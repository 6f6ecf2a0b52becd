package dev.tacit.internal.tracking.inplace;

import dev.tacit.internal.value.JsonShape;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Keeps each node's {@link Holders} exact. A holder is a {@link Node} or a {@link ValueOwner}.
 * Records and frozen collections have no node: links pass through them.
 */
final class Links {
  private Links() {}

  /** Receives a part that has, or needs, a node of its own. */
  interface PartVisitor {
    void visit(Object part, JsonShape shape, int levels);
  }

  /** Visits the outermost mutable parts of a value: the value itself, if it is one. */
  static void eachPart(
      @Nullable Object value, JsonShape declared, int levels, PartVisitor visitor) {
    if (value == null || Shapes.inert(declared)) {
      return;
    }
    JsonShape shape = Shapes.resolve(declared, value);
    if (Shapes.inert(shape)) {
      return;
    }
    if (shape instanceof JsonShape.RecordOf || Shapes.frozen(value)) {
      @Nullable Object[] children = Shapes.children(value, shape);
      for (int i = 0; i < children.length; i++) {
        eachPart(children[i], Shapes.child(shape, i), levels + 1, visitor);
      }
    } else {
      visitor.visit(value, shape, levels);
    }
  }

  /** Visits the outermost nodes of a value that is linked to {@code holder}. */
  static void eachNode(
      @Nullable Object value, JsonShape shape, Object holder, Consumer<Node> visitor) {
    eachPart(
        value,
        shape,
        0,
        (part, partShape, levels) -> {
          Node node = find(part, holder);
          if (node != null) {
            visitor.accept(node);
          }
        });
  }

  static void eachChildNode(Node parent, Consumer<Node> visitor) {
    if (hasOnlyInertElements(parent.shape)) {
      return;
    }
    @Nullable Object[] children = parent.children();
    for (int i = 0; i < children.length; i++) {
      eachNode(children[i], Shapes.child(parent.shape, i), parent, visitor);
    }
  }

  static boolean hasOnlyInertElements(JsonShape shape) {
    return shape instanceof JsonShape.Scalar
        || (!(shape instanceof JsonShape.Composite) && Shapes.inert(Shapes.child(shape, 1)));
  }

  static void link(@Nullable Object value, JsonShape shape, Object holder) {
    if (value == null || Shapes.inert(shape)) {
      return;
    }
    eachPart(
        value,
        shape,
        0,
        (part, partShape, levels) ->
            findOrMake(part, partShape, holder).holders.add(linkTo(holder, levels, value)));
  }

  /** Undoes one {@link #link}. What is left without an owner is saved to {@code log} first. */
  static void unlink(
      @Nullable Object value, JsonShape shape, Object holder, @Nullable UndoLog log) {
    if (value == null || Shapes.inert(shape)) {
      return;
    }
    eachPart(
        value,
        shape,
        0,
        (part, partShape, levels) -> {
          Node node = find(part, holder);
          if (node != null) {
            unlink(node, linkTo(holder, levels, value), log);
          }
        });
  }

  static void unlink(Node node, Link link, @Nullable UndoLog log) {
    node.holders.remove(link);
    if (node.holders.isEmpty() || Ancestry.of(node).anyOwner() == null) {
      abandon(node, log);
    }
    if (node instanceof LooseNode loose && node.holders.isEmpty()) {
      looseParts(link.holder()).retire(loose, log);
    }
  }

  // Nobody hears of changes to a part that was taken out, yet a rollback may put it back.
  private static void abandon(Node node, @Nullable UndoLog log) {
    node.save(log);
    if (node instanceof LooseNode loose) {
      loose.baseline.owned = false;
    }
    eachChildNode(
        node,
        child -> {
          if (!child.holders.isShared() || Ancestry.of(child).anyOwner() == null) {
            abandon(child, log);
          }
        });
  }

  private static Link linkTo(Object holder, int levels, Object child) {
    return holder instanceof Node node
        ? new Link(node, levels + 1, node.shape instanceof JsonShape.SetOf ? child : null)
        : new Link(holder, levels, null);
  }

  static @Nullable Node find(Object part, Object holder) {
    Node node = Node.of(part);
    if (node != null) {
      return node;
    }
    LooseParts parts =
        holder instanceof Node parent ? parent.loosePartsIfAny() : looseParts(holder);
    return parts == null ? null : parts.find(part);
  }

  private static Node findOrMake(Object part, JsonShape shape, Object holder) {
    Node node = find(part, holder);
    if (node != null) {
      return node;
    }
    if (shape instanceof JsonShape.ObjectOf) {
      new Adoption(null, true).element(part, shape);
      return Objects.requireNonNull(Node.of(part));
    }
    return looseParts(holder).add(LooseNode.of(part, shape));
  }

  private static LooseParts looseParts(Object holder) {
    return holder instanceof Node node ? node.looseParts() : ((ValueOwner) holder).looseParts();
  }
}

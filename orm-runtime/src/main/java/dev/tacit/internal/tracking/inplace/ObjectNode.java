package dev.tacit.internal.tracking.inplace;

import dev.tacit.internal.value.FieldAccess;
import dev.tacit.internal.value.JsonShape;
import org.jspecify.annotations.Nullable;

/** The node of a {@code @Json} object, kept in the hidden field that the agent gives it. */
final class ObjectNode extends Node {
  private final FieldAccess object;

  private ObjectNode(FieldAccess object, JsonShape.ObjectOf shape) {
    super(shape);
    this.object = object;
  }

  /**
   * Returns null for an object that was never stored; a clone's copy of the field is not its own.
   */
  @SuppressWarnings("ReferenceEquality")
  static @Nullable ObjectNode of(Object value) {
    return value instanceof FieldAccess access
            && access.tacit$node() instanceof ObjectNode node
            && node.object == value
        ? node
        : null;
  }

  /** Gives an object its node and its tracked members, unless another thread just did. */
  static void adopt(FieldAccess object, JsonShape.ObjectOf shape, @Nullable Object[] members) {
    ObjectNode node = new ObjectNode(object, shape);
    synchronized (node) {
      // Two entities may be given one object at the same time. The user's object is never locked.
      synchronized (ObjectNode.class) {
        if (of(object) != null) {
          return;
        }
        object.tacit$node(node);
      }
      node.store(members);
      node.linkChildren(members);
    }
  }

  @Override
  @Nullable Object[] content() {
    return Shapes.children(object, shape);
  }

  @Override
  void store(@Nullable Object[] content) {
    for (int slot = 0; slot < content.length; slot++) {
      object.tacit$set(slot, content[slot]);
    }
  }

  @Override
  boolean hooksReads() {
    return true;
  }

  @SuppressWarnings("ReferenceEquality")
  void write(int slot, @Nullable Object value) {
    Edit edit = Edit.begin(this);
    JsonShape member = Shapes.child(shape, slot);
    Object old = object.tacit$get(slot);
    if (old == value) {
      return;
    }
    Object admitted = edit.admitField(value, member);
    edit.apply(
        edit.differ(old, admitted, member),
        () -> {
          Object replaced = object.tacit$get(slot);
          object.tacit$set(slot, admitted);
          edit.added(admitted, member);
          return edit.removed(replaced, member);
        });
  }

  void read(int slot) {
    handOut(object.tacit$get(slot), Shapes.child(shape, slot));
  }
}

package dev.tacit.internal.tracking.inplace;

import dev.tacit.internal.db.ValueException;
import dev.tacit.internal.value.FieldAccess;
import dev.tacit.internal.value.JsonShape;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Turns an accepted value into its tracked form: collections are copied to tracked ones, records
 * are rebuilt around those, and {@code @Json} objects get a node. The result is not yet linked.
 */
final class Adoption {
  private final @Nullable Ancestry destination;
  private final boolean fromUser;

  /**
   * Prepares to adopt values.
   *
   * @param destination what will contain the values, and so must not be in them
   * @param fromUser false if the values were loaded, so that their scalars need no cutting
   */
  Adoption(@Nullable Ancestry destination, boolean fromUser) {
    this.destination = destination;
    this.fromUser = fromUser;
  }

  /**
   * Adopts the value of a field. Assigning a collection copies it, unless nothing else holds it.
   */
  @Nullable Object field(@Nullable Object value, JsonShape shape) {
    return value instanceof Tracked tracked && !tracked.node().holders.isEmpty()
        ? collection(value, Shapes.resolve(shape, value))
        : element(value, shape);
  }

  /** Adopts an element. What is tracked already stays itself, so that it can be moved or shared. */
  @Nullable Object element(@Nullable Object value, JsonShape declared) {
    if (value == null) {
      return null;
    }
    if (Shapes.inert(declared)) {
      return fromUser ? Shapes.asHeld(declared, value) : value;
    }
    JsonShape shape = Shapes.resolve(declared, value);
    if (shape instanceof JsonShape.Scalar) {
      return value;
    }
    Node node = Node.of(value);
    if (node != null && (node instanceof ObjectNode || node.shape.equals(shape))) {
      if (destination != null && destination.includes(node)) {
        throw new ValueException(
            "the value would contain itself, and JSON cannot hold a cycle; add a copy instead");
      }
      return value;
    }
    if (shape instanceof JsonShape.ObjectOf object) {
      return object(value, object);
    } else if (shape instanceof JsonShape.RecordOf record) {
      return withComponents(value, record, elements(value, record));
    } else if (shape instanceof JsonShape.ArrayOf) {
      return array(value, shape);
    }
    return collection(value, shape);
  }

  private @Nullable Object[] elements(Object value, JsonShape shape) {
    @Nullable Object[] children = Shapes.children(value, shape);
    boolean keepScalars = shape instanceof JsonShape.RecordOf;
    for (int i = 0; i < children.length; i++) {
      JsonShape child = Shapes.child(shape, i);
      if (!(keepScalars && child instanceof JsonShape.Scalar)) {
        children[i] = element(children[i], child);
      }
    }
    return children;
  }

  private Object collection(Object value, JsonShape shape) {
    @Nullable Object[] content = elements(value, shape);
    Tracked tracked;
    if (shape instanceof JsonShape.ListOf list) {
      tracked = new TrackedList(list);
    } else if (shape instanceof JsonShape.SetOf set) {
      tracked = new TrackedSet(set);
    } else {
      tracked = new TrackedMap((JsonShape.MapOf) shape);
    }
    tracked.node().replace(content, null);
    return tracked;
  }

  private Object object(Object value, JsonShape.ObjectOf shape) {
    @Nullable Object[] members = Shapes.children(value, shape);
    for (int slot = 0; slot < members.length; slot++) {
      members[slot] = field(members[slot], Shapes.child(shape, slot));
    }
    ObjectNode.adopt((FieldAccess) value, shape, members);
    return value;
  }

  private Object array(Object value, JsonShape shape) {
    if (value instanceof Object[] array) {
      Class<?> component = array.getClass().getComponentType();
      @Nullable Object[] elements = elements(value, shape);
      for (int i = 0; i < elements.length; i++) {
        // An ArrayList[] that poses as a List[] cannot take a tracked list; its lists stay loose.
        if (component.isInstance(elements[i])) {
          array[i] = Objects.requireNonNull(elements[i]);
        }
      }
    }
    return value;
  }

  /**
   * Returns the record rebuilt around tracked components. The original is better if its constructor
   * keeps none of them, or alters or refuses them: then its collections are loose.
   */
  @SuppressWarnings("ReferenceEquality")
  private static Object withComponents(
      Object original, JsonShape.RecordOf shape, @Nullable Object[] components) {
    @Nullable Object[] before = Shapes.children(original, shape);
    if (Baseline.identical(before, components)) {
      return original;
    }
    Object rebuilt = rebuildFaithfully(original, shape, components);
    boolean keptAny = false;
    for (int slot = 0; slot < components.length; slot++) {
      Object component = components[slot];
      if (component == before[slot]) {
        continue;
      }
      if (rebuilt != null && shape.get(rebuilt, slot) == component) {
        keptAny = true;
      } else if (component instanceof Tracked unused) {
        unused.node().unlinkChildren();
      }
    }
    return rebuilt != null && keptAny ? rebuilt : original;
  }

  /** Returns the record with these components, or null if its constructor does not allow that. */
  @SuppressWarnings("ReferenceEquality")
  static @Nullable Object rebuildFaithfully(
      Object original, JsonShape.RecordOf shape, @Nullable Object[] components) {
    Object rebuilt;
    try {
      rebuilt = shape.rebuild(original, components.clone());
    } catch (ValueException refused) {
      return null;
    }
    for (int slot = 0; slot < components.length; slot++) {
      Object held = shape.get(rebuilt, slot);
      if (held != components[slot] && !Shapes.child(shape, slot).same(held, components[slot])) {
        return null;
      }
    }
    return rebuilt;
  }
}

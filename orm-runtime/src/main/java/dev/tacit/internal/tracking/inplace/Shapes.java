package dev.tacit.internal.tracking.inplace;

import dev.tacit.internal.db.ValueException;
import dev.tacit.internal.value.JsonShape;
import dev.tacit.internal.value.TrackedContent;
import dev.tacit.internal.value.ValueType;
import java.util.Arrays;
import java.util.Collection;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads a value's structure through its shape. */
final class Shapes {
  static final @Nullable Object[] NOTHING = {};

  private Shapes() {}

  /** Returns true if no value of the shape can change, at any depth. */
  static boolean inert(JsonShape shape) {
    return shape instanceof JsonShape.Scalar scalar
        ? scalar.type().mutability() != ValueType.Mutability.COMPARED
        : shape instanceof JsonShape.RecordOf record && record.immutable();
  }

  /** Returns the shape that a value really has, where the declared one is untyped. */
  static JsonShape resolve(JsonShape shape, Object value) {
    return shape instanceof JsonShape.Untyped untyped ? untyped.shapeOf(value) : shape;
  }

  /** Returns a new array of a value's direct children. A map's are its keys and values in turn. */
  static @Nullable Object[] children(Object value, JsonShape shape) {
    if (shape instanceof JsonShape.Composite composite) {
      @Nullable Object[] members = new Object[composite.members().size()];
      for (int slot = 0; slot < members.length; slot++) {
        members[slot] = composite.get(value, slot);
      }
      return members;
    }
    return shape instanceof JsonShape.Scalar ? NOTHING : elements(value);
  }

  /** As {@link #children}, for a collection, map or array. Primitives are not children. */
  static @Nullable Object[] elements(Object value) {
    if (value instanceof Map || value instanceof Collection) {
      return TrackedContent.of(value);
    }
    return value instanceof Object[] array
        ? Arrays.copyOf(array, array.length, Object[].class)
        : NOTHING;
  }

  /** Returns the shape of the child at an index of {@link #children}. */
  static JsonShape child(JsonShape shape, int index) {
    if (shape instanceof JsonShape.ListOf list) {
      return list.element();
    } else if (shape instanceof JsonShape.SetOf set) {
      return set.element();
    } else if (shape instanceof JsonShape.MapOf map) {
      return index % 2 == 0 ? map.key() : map.value();
    } else if (shape instanceof JsonShape.ArrayOf array) {
      return array.element();
    }
    return ((JsonShape.Composite) shape).members().get(index).shape();
  }

  /** Returns true for what {@code List.of}, {@code Map.copyOf} and their kin return. */
  static boolean frozen(Object collection) {
    return collection.getClass().getName().startsWith("java.util.ImmutableCollections$");
  }

  /**
   * Returns a scalar as a tracked collection would hold it, so that a time whose nanoseconds were
   * cut on the way in is still found.
   */
  static @Nullable Object asHeld(JsonShape shape, @Nullable Object value) {
    if (value == null
        || value instanceof String
        || !(shape instanceof JsonShape.Scalar scalar)
        || scalar.type().acceptsAll()
        || !scalar.javaType().isInstance(value)) {
      return value;
    }
    try {
      return scalar.type().accept(value);
    } catch (ValueException neverHeld) {
      return value;
    }
  }

  /** Returns a hash on which values that store the same agree, whatever their members' order. */
  static int fingerprint(@Nullable Object value, JsonShape declared) {
    if (value == null) {
      return 0;
    }
    JsonShape shape = resolve(declared, value);
    if (shape instanceof JsonShape.Scalar
        || (shape instanceof JsonShape.ArrayOf array && array.componentType().isPrimitive())) {
      return shape.toJson(value).hashCode();
    }
    boolean ordered = !(shape instanceof JsonShape.MapOf || shape instanceof JsonShape.SetOf);
    @Nullable Object[] children = children(value, shape);
    int hash = 1;
    for (int i = 0; i < children.length; i++) {
      hash = (ordered ? 31 * hash : hash) + fingerprint(children[i], child(shape, i));
    }
    return hash;
  }
}

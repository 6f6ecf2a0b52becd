package dev.tacit.internal.tracking;

import dev.tacit.ConstraintException;
import dev.tacit.internal.db.ValueException;
import dev.tacit.internal.model.Property;
import dev.tacit.internal.value.ValueType;
import java.util.Collection;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The checks that a value passes on its way into a field. */
final class Values {
  private Values() {}

  /** Returns what the field must hold for this value, or throws {@link ConstraintException}. */
  static @Nullable Object accept(Property property, @Nullable Object value) {
    if (value == null && property.required()) {
      throw nullRefusal(property);
    }
    Object accepted;
    try {
      accepted = value == null ? null : property.valueType().accept(value);
    } catch (ValueException e) {
      throw refusal(property, e);
    }
    if (property.validated()) {
      property.validate(accepted);
    }
    return accepted;
  }

  @SuppressWarnings("ReferenceEquality")
  static boolean passesUnchanged(Property property, Object value) {
    ValueType type = property.valueType();
    try {
      return type.acceptsAll() || type.accept(value) == value;
    } catch (ValueException e) {
      return false; // The slow path throws it, with class and field.
    }
  }

  /**
   * Whether the field is a primitive of which every value is fit, so that it need not be boxed and
   * looked at.
   */
  static boolean isAlwaysFit(Property property) {
    return property.field().getType().isPrimitive()
        && !property.validated()
        && property.valueType().acceptsAll();
  }

  /** Whether further writes to this field may skip {@link #accept}, or do with a quick check. */
  static boolean isRewritable(Property property) {
    return !property.validated()
        && isImmutable(property)
        && (property.valueType().acceptsAll() || !property.field().getType().isPrimitive());
  }

  static boolean isImmutable(Property property) {
    return property.valueType().mutability() == ValueType.Mutability.IMMUTABLE;
  }

  @SuppressWarnings("ReferenceEquality")
  static boolean same(Property property, @Nullable Object a, @Nullable Object b) {
    return a == b || (a != null && b != null && property.valueType().same(a, b));
  }

  /** A rough size in bytes, for the bound on the change log. */
  static long weigh(@Nullable Object value) {
    if (value instanceof String text) {
      return text.length();
    }
    if (value instanceof byte[] bytes) {
      return 3L * bytes.length; // Itself, its watch, and its copy in flight.
    }
    if (value instanceof Collection<?> elements) {
      return 64L * elements.size();
    }
    return value instanceof Map<?, ?> entries ? 128L * entries.size() : 0;
  }

  static ConstraintException refusal(Property property, ValueException cause) {
    return new ConstraintException(
        "Cannot store this value in " + property + ": " + cause.getMessage(), cause);
  }

  static ConstraintException nullRefusal(Property property) {
    return new ConstraintException(
        "Cannot assign null to "
            + property
            + ": it is required. Assign a value, or mark the field @Nullable.");
  }
}

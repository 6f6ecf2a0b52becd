package dev.tacit.internal.lambda.mapping;

import dev.tacit.internal.db.ValueException;
import dev.tacit.internal.query.tree.Condition.Operator;
import dev.tacit.internal.value.ValueType;
import org.jspecify.annotations.Nullable;

/** How a Java value relates to the nearest one that a column can hold. */
enum Fit {
  EXACT,
  /** It is just above that one, as a time with nanoseconds is. */
  ABOVE,
  BELOW,
  /** There is none, as for text with a NUL in it. */
  NONE;

  @SuppressWarnings({"unchecked", "ReferenceEquality"})
  static Fit of(ValueType type, Object value) {
    try {
      Object stored = type.accept(value);
      int order =
          stored == value || !(value instanceof Comparable<?>)
              ? 0
              : ((Comparable<Object>) value).compareTo(stored);
      return order == 0 ? EXACT : order > 0 ? ABOVE : BELOW;
    } catch (ValueException unstorable) {
      return NONE;
    }
  }

  /**
   * Returns the operator that gives, against the value as it is bound, the answer that another
   * gives against the value itself. It is null for an equality that no stored value can meet.
   */
  @Nullable Operator adjust(Operator operator) {
    if (this == EXACT) {
      return operator;
    }
    return switch (operator) {
      case EQ, NE -> null;
      case LT, LE -> this == ABOVE ? Operator.LE : Operator.LT;
      case GT, GE -> this == ABOVE ? Operator.GT : Operator.GE;
    };
  }
}

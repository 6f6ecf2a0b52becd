package dev.tacit.internal.lambda.interpret;

import dev.tacit.internal.query.tree.Condition.Operator;

/** The JVM's arithmetic on values that are known. */
final class JavaNumbers {
  private JavaNumbers() {}

  /** Returns a boolean, char or whole number as the JVM's operand stack holds it. */
  static int toInt(Object value) {
    return number(value).intValue();
  }

  private static Number number(Object value) {
    if (value instanceof Boolean flag) {
      return flag ? 1 : 0;
    }
    return value instanceof Character letter ? Integer.valueOf(letter) : (Number) value;
  }

  static Object cast(Object value, Class<?> primitive) {
    Number number = number(value);
    if (primitive == int.class) {
      return number.intValue();
    } else if (primitive == long.class) {
      return number.longValue();
    } else if (primitive == double.class) {
      return number.doubleValue();
    } else if (primitive == float.class) {
      return number.floatValue();
    } else if (primitive == short.class) {
      return number.shortValue();
    } else if (primitive == byte.class) {
      return number.byteValue();
    } else if (primitive == char.class) {
      return (char) number.intValue();
    }
    return number.intValue() != 0;
  }

  /** Applies an operator. The narrower types give the same result when it is cast back. */
  static Object apply(Arithmetic.Operator operator, Class<?> type, Number left, Number right) {
    if (type == float.class || type == double.class) {
      return cast(applyToDoubles(operator, left.doubleValue(), right.doubleValue()), type);
    }
    long a = left.longValue();
    long b = right.longValue();
    int distance = (int) b & (type == int.class ? 31 : 63);
    long result =
        switch (operator) {
          case ADD -> a + b;
          case SUBTRACT -> a - b;
          case MULTIPLY -> a * b;
          case DIVIDE -> a / b;
          case REMAINDER -> a % b;
          case NEGATE -> -a;
          case SHIFT_LEFT -> a << distance;
          case SHIFT_RIGHT -> a >> distance;
          case SHIFT_UNSIGNED -> (type == int.class ? a & 0xFFFFFFFFL : a) >>> distance;
          case AND -> a & b;
          case OR -> a | b;
          case XOR -> a ^ b;
        };
    return cast(result, type);
  }

  private static double applyToDoubles(Arithmetic.Operator operator, double a, double b) {
    return switch (operator) {
      case ADD -> a + b;
      case SUBTRACT -> a - b;
      case MULTIPLY -> a * b;
      case DIVIDE -> a / b;
      case REMAINDER -> a % b;
      default -> -a;
    };
  }

  /** Returns whether the result of a comparison satisfies an operator. */
  static boolean satisfies(int comparison, Operator operator) {
    return switch (operator) {
      case EQ -> comparison == 0;
      case NE -> comparison != 0;
      case LT -> comparison < 0;
      case LE -> comparison <= 0;
      case GT -> comparison > 0;
      case GE -> comparison >= 0;
    };
  }
}

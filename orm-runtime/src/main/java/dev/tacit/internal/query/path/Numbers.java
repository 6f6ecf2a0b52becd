package dev.tacit.internal.query.path;

import dev.tacit.internal.query.tree.ExprType;
import java.math.BigDecimal;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** Lets {@code gt(5)} meet a long, a double or a BigDecimal, without ever rounding. */
final class Numbers {
  private Numbers() {}

  static boolean isWhole(Object value) {
    return value instanceof Long
        || value instanceof Integer
        || value instanceof Short
        || value instanceof Byte;
  }

  /** Returns true for a whole number beyond the range of a narrower whole-number type. */
  static boolean exceeds(Object value, ExprType type) {
    Class<?> target = null;
    if (type instanceof ExprType.Scalar scalar) {
      target = scalar.valueType().javaType();
    } else if (type instanceof ExprType.Row row) {
      target = row.entity().key().valueType().javaType();
    }
    return (target == Integer.class || target == Short.class || target == Byte.class)
        && !target.isInstance(value)
        && isWhole(value)
        && exactly((Number) value, target) == null;
  }

  /** Returns the number of the target class that is written with the same digits, if any. */
  static @Nullable Object exactly(Number number, Class<?> target) {
    try {
      BigDecimal decimal =
          isWhole(number)
              ? BigDecimal.valueOf(number.longValue())
              : new BigDecimal(number.toString());
      if (target == Long.class) {
        return decimal.longValueExact();
      } else if (target == Integer.class) {
        return decimal.intValueExact();
      } else if (target == Short.class) {
        return decimal.shortValueExact();
      } else if (target == Byte.class) {
        return decimal.byteValueExact();
      } else if (target == BigInteger.class) {
        return decimal.toBigIntegerExact();
      } else if (target == BigDecimal.class) {
        return decimal;
      } else if (target == Double.class) {
        return ifSame(decimal.doubleValue(), decimal);
      }
      return target == Float.class ? ifSame(decimal.floatValue(), decimal) : null;
    } catch (ArithmeticException | NumberFormatException notExact) {
      return null;
    }
  }

  private static @Nullable Object ifSame(Number converted, BigDecimal original) {
    return new BigDecimal(converted.toString()).compareTo(original) == 0 ? converted : null;
  }
}

package dev.tacit.internal.lambda.term;

import dev.tacit.Entity;
import dev.tacit.internal.query.tree.ExprType;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Facts about the Java classes of terms. */
public final class Types {
  private static final List<Class<?>> PRIMITIVES =
      List.of(
          int.class,
          long.class,
          boolean.class,
          double.class,
          float.class,
          char.class,
          short.class,
          byte.class);
  private static final List<Class<?>> BOXES =
      List.of(
          Integer.class,
          Long.class,
          Boolean.class,
          Double.class,
          Float.class,
          Character.class,
          Short.class,
          Byte.class);

  private Types() {}

  public static Class<?> boxed(Class<?> type) {
    return type.isPrimitive() && type != void.class ? BOXES.get(PRIMITIVES.indexOf(type)) : type;
  }

  /** Returns the primitive type of a box, and any other class itself. */
  public static Class<?> unboxed(Class<?> type) {
    int index = BOXES.indexOf(type);
    return index < 0 ? type : PRIMITIVES.get(index);
  }

  public static boolean isBox(Class<?> type) {
    return BOXES.contains(type);
  }

  public static boolean isWhole(Class<?> box) {
    return box == Integer.class || box == Long.class || box == Short.class || box == Byte.class;
  }

  public static boolean isFloating(Class<?> box) {
    return box == Double.class || box == Float.class;
  }

  static boolean hasNanoseconds(Class<?> type) {
    return type == Instant.class
        || type == LocalDateTime.class
        || type == LocalTime.class
        || type == OffsetDateTime.class
        || type == OffsetTime.class
        || type == ZonedDateTime.class
        || type == Duration.class;
  }

  public static boolean isEntity(Class<?> type) {
    return Entity.class.isAssignableFrom(type);
  }

  /** Returns true for a string or a box. */
  public static boolean isLiteral(@Nullable Object value) {
    return value instanceof String || (value != null && isBox(value.getClass()));
  }

  /** Returns the enum of a constant that has a body, and any other class itself. */
  public static Class<?> withoutBody(Class<?> type) {
    Class<?> parent = type.getSuperclass();
    return parent != null && parent.isEnum() ? parent : type;
  }

  static Class<?> javaClass(ExprType type) {
    if (type instanceof ExprType.Scalar scalar) {
      return scalar.valueType().javaType();
    } else if (type instanceof ExprType.Json json) {
      return json.shape().javaType();
    } else if (type instanceof ExprType.Row row) {
      return row.entity().javaClass();
    }
    return ((ExprType.Relation) type).property().list() ? List.class : Set.class;
  }
}

package dev.tacit.internal.value;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;

/** A place that is declared as {@code Object}. All are equal. */
final class UntypedShape implements JsonShape.Untyped {
  private final ValueTypes types;
  private final ListOf list;
  private final MapOf map;

  UntypedShape(ValueTypes types) {
    this.types = types;
    this.list = new ListOf(this);
    this.map = new MapOf(new Scalar(types.of(String.class)), this);
  }

  static boolean isNumber(Object value) {
    return value instanceof Long
        || value instanceof Integer
        || value instanceof Double
        || value instanceof BigDecimal
        || value instanceof BigInteger
        || value instanceof Float
        || value instanceof Short
        || value instanceof Byte;
  }

  @Override
  public Class<?> javaType() {
    return Object.class;
  }

  @Override
  public ListOf asList() {
    return list;
  }

  @Override
  public MapOf asMap() {
    return map;
  }

  @Override
  public JsonShape shapeOf(Object value) {
    if (value instanceof List) {
      return list;
    } else if (value instanceof Map) {
      return map;
    } else if (value instanceof String) {
      return map.key();
    } else if (value instanceof Boolean || isNumber(value)) {
      return new Scalar(types.of(value.getClass()));
    }
    throw Refusals.untyped(value);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof UntypedShape;
  }

  @Override
  public int hashCode() {
    return 1;
  }

  @Override
  public String toString() {
    return "Object";
  }
}

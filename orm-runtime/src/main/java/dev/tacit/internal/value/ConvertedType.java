package dev.tacit.internal.value;

import dev.tacit.internal.db.ColumnForm;
import dev.tacit.internal.db.ValueException;

/** A Java type that is stored as another. */
abstract class ConvertedType implements ValueType {
  private final Class<?> javaType;
  private final ValueType target;

  ConvertedType(Class<?> javaType, ValueType target) {
    this.javaType = javaType;
    this.target = target;
  }

  /** Converts a value of the Java type, or throws {@link ValueException}. */
  abstract Object encode(Object value);

  /** Converts a value of the target type, or throws {@link ValueException}. */
  abstract Object decode(Object encoded);

  private Object checkAndEncode(Object value) {
    if (!javaType.isInstance(value)) {
      throw Refusals.wrongClass(value, javaType);
    }
    return encode(value);
  }

  @Override
  public Class<?> javaType() {
    return javaType;
  }

  @Override
  public Mutability mutability() {
    return Mutability.IMMUTABLE;
  }

  @Override
  public ColumnForm form() {
    return target.form();
  }

  @Override
  @SuppressWarnings("ReferenceEquality")
  public Object accept(Object value) {
    Object encoded = checkAndEncode(value);
    Object accepted = target.accept(encoded);
    return accepted == encoded ? value : decode(accepted);
  }

  @Override
  public boolean acceptsAll() {
    return false;
  }

  @Override
  public boolean same(Object a, Object b) {
    try {
      return target.same(checkAndEncode(a), checkAndEncode(b));
    } catch (ValueException e) {
      return false;
    }
  }

  @Override
  public Object toStored(Object value) {
    return toParameter(value);
  }

  @Override
  public Object toParameter(Object value) {
    return target.toParameter(checkAndEncode(value));
  }

  @Override
  public Object fromStored(Object stored) {
    return decode(target.fromStored(stored));
  }

  @Override
  public Object parse(String text) {
    return decode(target.parse(text));
  }
}

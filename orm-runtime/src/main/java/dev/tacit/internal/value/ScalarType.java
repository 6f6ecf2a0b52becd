package dev.tacit.internal.value;

import dev.tacit.internal.db.ColumnForm;
import dev.tacit.internal.db.StoredType;
import dev.tacit.internal.db.form.StoredValues;
import dev.tacit.internal.db.form.ValueText;
import java.util.Arrays;

/** A Java type that its form stores as it is. */
final class ScalarType implements ValueType {
  private final ColumnForm form;
  private final StoredType type;
  private final boolean limited;

  ScalarType(ColumnForm form) {
    this.form = form;
    this.type = form.storedType();
    this.limited = form.limited();
  }

  @Override
  public Class<?> javaType() {
    return type.storedClass();
  }

  @Override
  public Mutability mutability() {
    return type == StoredType.BYTES ? Mutability.COMPARED : Mutability.IMMUTABLE;
  }

  @Override
  public ColumnForm form() {
    return form;
  }

  @Override
  public Object accept(Object value) {
    Object accepted = cut(value);
    if (limited) {
      form.check(accepted);
    }
    return accepted;
  }

  private Object cut(Object value) {
    if (!type.storedClass().isInstance(value)) {
      throw Refusals.wrongClass(value, type.storedClass());
    }
    return StoredValues.accept(type, value);
  }

  @Override
  public boolean acceptsAll() {
    return !limited && StoredValues.acceptsAll(type);
  }

  @Override
  public boolean same(Object a, Object b) {
    return (a instanceof byte[] bytes && b instanceof byte[] other)
        ? Arrays.equals(bytes, other)
        : a.equals(b);
  }

  @Override
  public Object toStored(Object value) {
    return type == StoredType.BYTES ? ((byte[]) value).clone() : value;
  }

  @Override
  public Object toParameter(Object value) {
    return toStored(cut(value));
  }

  @Override
  public Object fromStored(Object stored) {
    return toStored(stored);
  }

  @Override
  public Object parse(String text) {
    return accept(ValueText.parse(type, text));
  }
}

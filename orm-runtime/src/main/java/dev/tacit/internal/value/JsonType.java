package dev.tacit.internal.value;

import dev.tacit.internal.db.ColumnForm;
import dev.tacit.internal.db.ValueException;

/** A value that is stored as JSON text. */
final class JsonType implements ValueType {
  private final JsonShape shape;
  private final ColumnForm form;

  JsonType(JsonShape shape, ColumnForm form) {
    this.shape = shape;
    this.form = form;
  }

  @Override
  public Class<?> javaType() {
    return shape.javaType();
  }

  @Override
  public Mutability mutability() {
    return Mutability.JSON;
  }

  @Override
  public ColumnForm form() {
    return form;
  }

  @Override
  public Object accept(Object value) {
    if (form.limited()) {
      form.check(shape.toJson(value));
    } else {
      shape.accept(value);
    }
    return value;
  }

  @Override
  public boolean acceptsAll() {
    return false;
  }

  @Override
  public boolean same(Object a, Object b) {
    return shape.same(a, b);
  }

  @Override
  public Object toStored(Object value) {
    return shape.toJson(value);
  }

  @Override
  public Object toParameter(Object value) {
    return shape.toJson(value);
  }

  @Override
  public Object fromStored(Object stored) {
    Object value = JsonDecoder.decode(shape, (String) stored);
    if (value == null) {
      throw new ValueException("the value is JSON's null; use SQL's NULL for a missing value");
    }
    return value;
  }

  @Override
  public Object parse(String text) {
    return accept(fromStored(text));
  }

  @Override
  public JsonShape json() {
    return shape;
  }
}

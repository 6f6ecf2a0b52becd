package dev.tacit.internal.value;

import dev.tacit.internal.db.ColumnForm;
import dev.tacit.internal.db.ValueException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** An enum, stored by name. */
final class EnumType implements ValueType {
  private static final int SHOWN_CHARS = 60;

  private final Class<?> javaType;
  private final ColumnForm form;
  private final Map<String, Object> constants = new HashMap<>();

  EnumType(Class<?> javaType, ColumnForm form) {
    this.javaType = javaType;
    this.form = form;
    for (Object constant : javaType.getEnumConstants()) {
      constants.put(((Enum<?>) constant).name(), constant);
    }
  }

  static List<String> names(Class<?> enumType) {
    List<String> names = new ArrayList<>();
    for (Object constant : enumType.getEnumConstants()) {
      names.add(((Enum<?>) constant).name());
    }
    return List.copyOf(names);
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
    return form;
  }

  @Override
  public Object accept(Object value) {
    form.check(toParameter(value));
    return value;
  }

  @Override
  public boolean acceptsAll() {
    return !form.limited();
  }

  @Override
  public boolean same(Object a, Object b) {
    return a.equals(b);
  }

  @Override
  public Object toStored(Object value) {
    return ((Enum<?>) value).name();
  }

  @Override
  public Object toParameter(Object value) {
    if (!javaType.isInstance(value)) {
      throw Refusals.wrongClass(value, javaType);
    }
    return toStored(value);
  }

  @Override
  public Object fromStored(Object stored) {
    String name = (String) stored;
    Object constant = constants.get(name);
    if (constant == null) {
      throw new ValueException(
          "'"
              + (name.length() > SHOWN_CHARS ? name.substring(0, SHOWN_CHARS) + "..." : name)
              + "' is not a constant of "
              + javaType.getSimpleName()
              + ", which has "
              + names(javaType)
              + "; add the constant, or correct the value");
    }
    return constant;
  }

  @Override
  public Object parse(String text) {
    return accept(fromStored(text));
  }
}

package dev.tacit.internal.value;

import dev.tacit.internal.db.ValueException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A {@code @Json} class. */
final class ObjectShape extends CompositeShape implements JsonShape.ObjectOf {
  private final ClassLayout layout;
  private final List<Field> fields = new ArrayList<>();
  private final @Nullable Constructor<?> noArguments;

  ObjectShape(Class<?> type, ClassLayout layout) {
    super(type);
    this.layout = layout;
    for (WovenField field : layout.fields()) {
      fields.add(field.field());
    }
    this.noArguments = noArguments(type);
  }

  private static @Nullable Constructor<?> noArguments(Class<?> type) {
    for (Constructor<?> constructor : type.getDeclaredConstructors()) {
      if (constructor.getParameterCount() == 0 && constructor.trySetAccessible()) {
        return constructor;
      }
    }
    return null;
  }

  @Override
  List<Field> fields() {
    return fields;
  }

  @Override
  boolean nullable(int slot) {
    return layout.fields().get(slot).nullable();
  }

  @Override
  public @Nullable Object get(Object instance, int slot) {
    return ((FieldAccess) instance).tacit$get(slot);
  }

  @Override
  public Object newInstance() {
    return layout.newInstance();
  }

  @Override
  Object build(@Nullable Object[] values) {
    FieldAccess instance = (FieldAccess) newInstance();
    for (int slot = 0; slot < values.length; slot++) {
      instance.tacit$set(slot, values[slot]);
    }
    return instance;
  }

  /** Returns what a new object would have. Only this case runs a constructor of the user's. */
  @Override
  public @Nullable Object valueIfMissing(Member member) {
    Object value = layout.fields().get(member.slot()).constantInitializer();
    if (value == null && noArguments != null) {
      value = get(construct(noArguments), member.slot());
    }
    return value == null ? super.valueIfMissing(member) : value;
  }

  private Object construct(Constructor<?> constructor) {
    try {
      return constructor.newInstance();
    } catch (ReflectiveOperationException e) {
      throw new ValueException(
          "a member is missing, and new "
              + this
              + "(), which gives its initial value, threw; add the member to the stored JSON",
          e.getCause());
    }
  }
}

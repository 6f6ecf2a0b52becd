package dev.tacit.internal.value;

import dev.tacit.internal.db.ValueException;
import java.lang.annotation.Annotation;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.InaccessibleObjectException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A record. It is read by its fields, since an accessor may return a copy. */
final class RecordShape extends CompositeShape implements JsonShape.RecordOf {
  private final List<Field> fields = new ArrayList<>();
  private final Constructor<?> constructor;
  private volatile @Nullable Boolean immutable;

  RecordShape(Class<?> type) {
    super(type);
    RecordComponent[] components = type.getRecordComponents();
    Class<?>[] parameters = new Class<?>[components.length];
    try {
      for (int i = 0; i < components.length; i++) {
        parameters[i] = components[i].getType();
        Field field = type.getDeclaredField(components[i].getName());
        field.setAccessible(true);
        fields.add(field);
      }
      constructor = type.getDeclaredConstructor(parameters);
      constructor.setAccessible(true);
    } catch (ReflectiveOperationException | InaccessibleObjectException e) {
      throw new ValueException(
          "the record "
              + type.getName()
              + " is out of reach; add 'opens "
              + type.getPackageName()
              + ";' to its module-info.java, or register a codec for it",
          e);
    }
  }

  @Override
  List<Field> fields() {
    return fields;
  }

  @Override
  boolean nullable(int slot) {
    Field field = fields.get(slot);
    return hasNullable(field.getAnnotations())
        || hasNullable(field.getAnnotatedType().getAnnotations());
  }

  private static boolean hasNullable(Annotation[] annotations) {
    for (Annotation annotation : annotations) {
      if (annotation.annotationType().getSimpleName().equals("Nullable")) {
        return true;
      }
    }
    return false;
  }

  @Override
  public @Nullable Object get(Object instance, int slot) {
    try {
      return fields.get(slot).get(instance);
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
  }

  @Override
  Object build(@Nullable Object[] values) {
    return construct(values);
  }

  @Override
  public Object rebuild(Object original, @Nullable Object[] components) {
    Object rebuilt = construct(components);
    keepUnknown(original, rebuilt);
    return rebuilt;
  }

  private Object construct(@Nullable Object[] components) {
    try {
      return constructor.newInstance(components);
    } catch (InvocationTargetException e) {
      Throwable cause = e.getTargetException();
      if (cause instanceof Error error) {
        throw error;
      }
      throw new ValueException(
          "the constructor of "
              + this
              + " threw "
              + cause.getClass().getName()
              + "; correct the value, or let the constructor accept it",
          cause);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  @Override
  public boolean immutable() {
    Boolean known = immutable;
    if (known == null) {
      known = isImmutable(new HashSet<>());
      immutable = known;
    }
    return known;
  }

  private boolean isImmutable(Set<RecordShape> seen) {
    if (!seen.add(this)) {
      return true;
    }
    // One that is still being worked out is asked about only as a key of its own map.
    boolean result = isComplete();
    for (Member member : members()) {
      result &=
          member.shape() instanceof RecordShape record
              ? record.isImmutable(seen)
              : member.shape() instanceof Scalar scalar
                  && scalar.type().mutability() == ValueType.Mutability.IMMUTABLE;
    }
    return result;
  }
}

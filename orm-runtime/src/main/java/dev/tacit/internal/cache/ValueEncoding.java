package dev.tacit.internal.cache;

import com.google.gson.reflect.TypeToken;
import dev.tacit.MappingException;
import dev.tacit.OrmException;
import dev.tacit.internal.db.ValueException;
import dev.tacit.internal.value.ValueType;
import dev.tacit.internal.value.ValueTypes;
import java.lang.invoke.MethodType;
import java.lang.reflect.Field;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Holds values as a JSON column would. */
final class ValueEncoding extends Encoding {
  private final Class<?> element;
  private final ValueType list;
  private final boolean immutable;

  ValueEncoding(Class<?> type, ValueTypes types) {
    super(shapeOf(type), 0);
    element = MethodType.methodType(type).wrap().returnType();
    try {
      immutable = types.of(element).mutability() == ValueType.Mutability.IMMUTABLE;
      list = types.of(TypeToken.getParameterized(List.class, element).getType());
    } catch (ValueException e) {
      throw new MappingException(
          "Cannot cache a " + type.getTypeName() + ", as no field could hold it: " + e.reason(), e);
    }
  }

  private static String shapeOf(Class<?> type) {
    Class<?> boxed = MethodType.methodType(type).wrap().returnType();
    Set<String> fields = new TreeSet<>();
    describe(boxed, new HashSet<>(), fields);
    return boxed.getTypeName() + " " + SharedTable.id(fields.toString()).substring(0, 16);
  }

  /** JSON that lacks a new field would load with a default, which the builder never gave it. */
  private static void describe(@Nullable Type type, Set<Type> seen, Set<String> fields) {
    if (type == null || !seen.add(type)) {
      return;
    }
    if (type instanceof ParameterizedType generic) {
      describe(generic.getRawType(), seen, fields);
      for (Type argument : generic.getActualTypeArguments()) {
        describe(argument, seen, fields);
      }
    } else if (type instanceof GenericArrayType array) {
      describe(array.getGenericComponentType(), seen, fields);
    } else if (type instanceof Class<?> plain && plain.isArray()) {
      describe(plain.getComponentType(), seen, fields);
    } else if (type instanceof Class<?> plain && !plain.getName().startsWith("java.")) {
      describe(plain.getGenericSuperclass(), seen, fields);
      for (Field field : plain.getDeclaredFields()) {
        if ((field.getModifiers() & (Modifier.STATIC | Modifier.TRANSIENT)) == 0
            && !field.isSynthetic()) {
          Type held = field.getGenericType();
          fields.add(plain.getName() + "." + field.getName() + " " + held.getTypeName());
          describe(held, seen, fields);
        }
      }
    }
  }

  @Override
  String encode(List<?> elements) {
    try {
      return (String) list.toStored(list.accept(elements));
    } catch (ValueException e) {
      throw new OrmException("Cannot cache this " + element.getSimpleName() + ": " + e.reason(), e);
    }
  }

  @Override
  @Nullable List<@Nullable Object> decode(Entry entry) {
    List<@Nullable Object> elements = entry.decoded;
    if (elements == null) {
      try {
        elements = new ArrayList<>((List<?>) list.fromStored(entry.content.json()));
      } catch (ValueException unreadable) {
        return null;
      }
      if (!immutable) {
        return elements;
      }
      entry.decoded = elements;
    }
    return new ArrayList<>(elements);
  }
}

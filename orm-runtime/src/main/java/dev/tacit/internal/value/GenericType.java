package dev.tacit.internal.value;

import java.lang.invoke.MethodType;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A type without variables or wildcards.
 *
 * @param arguments its type arguments; for an array, its component type
 */
record GenericType(Class<?> raw, List<GenericType> arguments) {
  private static final GenericType OBJECT = new GenericType(Object.class, List.of());

  static GenericType of(Type type) {
    return of(type, Map.of());
  }

  private static GenericType of(Type type, Map<Type, GenericType> variables) {
    if (type instanceof Class<?> plain) {
      return new GenericType(
          plain, plain.isArray() ? List.of(of(plain.getComponentType())) : List.of());
    } else if (type instanceof ParameterizedType generic) {
      List<GenericType> arguments = new ArrayList<>();
      for (Type argument : generic.getActualTypeArguments()) {
        arguments.add(of(argument, variables));
      }
      return new GenericType((Class<?>) generic.getRawType(), List.copyOf(arguments));
    } else if (type instanceof GenericArrayType array) {
      GenericType component = of(array.getGenericComponentType(), variables);
      return new GenericType(component.raw.arrayType(), List.of(component));
    } else if (type instanceof WildcardType wildcard) {
      return of(wildcard.getUpperBounds()[0], variables);
    }
    GenericType bound = variables.get(type);
    if (bound != null) {
      return bound;
    }
    // Only the bound's class, since T extends Comparable<T> has no end.
    Type upper = ((TypeVariable<?>) type).getBounds()[0];
    return of(upper instanceof ParameterizedType generic ? generic.getRawType() : upper, variables);
  }

  static Class<?> boxed(Class<?> type) {
    return type.isPrimitive() ? MethodType.methodType(type).wrap().returnType() : type;
  }

  /** Returns a type argument; Object if the type is raw. */
  GenericType argument(int index) {
    return index < arguments.size() ? arguments.get(index) : OBJECT;
  }

  /** Returns the type of a field that this class or one of its superclasses declares. */
  GenericType typeOf(Type fieldType) {
    Map<Type, GenericType> variables = new HashMap<>();
    GenericType type = this;
    while (true) {
      for (int i = 0; i < type.arguments.size(); i++) {
        variables.put(type.raw.getTypeParameters()[i], type.arguments.get(i));
      }
      Type parent = type.raw.getGenericSuperclass();
      if (parent == null) {
        return of(fieldType, variables);
      }
      type = of(parent, variables);
    }
  }

  /** Returns how deeply the type arguments nest. */
  int depth() {
    int deepest = 0;
    for (GenericType argument : arguments) {
      deepest = Math.max(deepest, argument.depth());
    }
    return deepest + 1;
  }

  // Written out, because linking a record's own costs a cold JVM tens of milliseconds.
  @Override
  public boolean equals(Object other) {
    return other instanceof GenericType that && raw == that.raw && arguments.equals(that.arguments);
  }

  @Override
  public int hashCode() {
    return 31 * raw.hashCode() + arguments.hashCode();
  }
}

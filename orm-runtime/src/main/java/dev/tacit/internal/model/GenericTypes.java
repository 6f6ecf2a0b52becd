package dev.tacit.internal.model;

import com.google.gson.reflect.TypeToken;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Works out what the fields of a generic base class mean in one of its subclasses. */
final class GenericTypes {
  private GenericTypes() {}

  /**
   * Replaces each type variable by what {@code subclass} passes for it, or else by the class of its
   * bound, and each wildcard by its upper bound.
   */
  static Type resolve(Type type, Class<?> subclass) {
    if (type instanceof TypeVariable<?> variable) {
      Type argument = argumentFor(variable, subclass);
      return argument == null ? boundOf(variable, subclass) : resolve(argument, subclass);
    }
    if (type instanceof WildcardType wildcard) {
      return resolve(wildcard.getUpperBounds()[0], subclass);
    }
    if (type instanceof GenericArrayType array) {
      Type component = resolve(array.getGenericComponentType(), subclass);
      return TypeToken.getArray(component).getType();
    }
    if (type instanceof ParameterizedType generic) {
      Type[] arguments = generic.getActualTypeArguments();
      boolean changed = false;
      for (int i = 0; i < arguments.length; i++) {
        Type resolved = resolve(arguments[i], subclass);
        changed |= !resolved.equals(arguments[i]);
        arguments[i] = resolved;
      }
      return changed ? new Resolved(generic, arguments) : type;
    }
    return type;
  }

  /** The class of a type that {@link #resolve} returned. */
  static Class<?> rawClass(Type type) {
    if (type instanceof ParameterizedType generic) {
      return (Class<?>) generic.getRawType();
    }
    if (type instanceof GenericArrayType array) {
      return rawClass(array.getGenericComponentType()).arrayType();
    }
    return (Class<?>) type;
  }

  private static Type boundOf(TypeVariable<?> variable, Class<?> subclass) {
    Type bound = variable.getBounds()[0];
    // Only the class of a generic bound: T extends Node<T> would never end.
    return bound instanceof ParameterizedType ? rawClass(bound) : resolve(bound, subclass);
  }

  private static @Nullable Type argumentFor(TypeVariable<?> variable, Class<?> subclass) {
    for (Class<?> c = subclass; c != null; c = c.getSuperclass()) {
      if (variable.getGenericDeclaration().equals(c.getSuperclass())
          && c.getGenericSuperclass() instanceof ParameterizedType base) {
        int position = Arrays.asList(c.getSuperclass().getTypeParameters()).indexOf(variable);
        return base.getActualTypeArguments()[position];
      }
    }
    return null;
  }

  /** A parameterized type with other arguments; it equals the JDK's own for the same type. */
  private static final class Resolved implements ParameterizedType {
    private final ParameterizedType original;
    private final Type[] arguments;

    Resolved(ParameterizedType original, Type[] arguments) {
      this.original = original;
      this.arguments = arguments;
    }

    @Override
    public Type[] getActualTypeArguments() {
      return arguments.clone();
    }

    @Override
    public Type getRawType() {
      return original.getRawType();
    }

    @Override
    public @Nullable Type getOwnerType() {
      return original.getOwnerType();
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof ParameterizedType that
          && getRawType().equals(that.getRawType())
          && Objects.equals(getOwnerType(), that.getOwnerType())
          && Arrays.equals(arguments, that.getActualTypeArguments());
    }

    @Override
    public int hashCode() {
      return Arrays.hashCode(arguments)
          ^ Objects.hashCode(getOwnerType())
          ^ getRawType().hashCode();
    }

    @Override
    public String toString() {
      StringBuilder text = new StringBuilder(getRawType().getTypeName());
      for (int i = 0; i < arguments.length; i++) {
        text.append(i == 0 ? "<" : ", ").append(arguments[i].getTypeName());
      }
      return text.append('>').toString();
    }
  }
}

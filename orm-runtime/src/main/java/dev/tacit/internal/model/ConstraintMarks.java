package dev.tacit.internal.model;

import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedArrayType;
import java.lang.reflect.AnnotatedParameterizedType;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.Field;
import java.lang.reflect.Method;

/** Recognises Jakarta's constraint annotations by name, so that the API need not be there. */
final class ConstraintMarks {
  private ConstraintMarks() {}

  /** Whether the field, or an element type in its declaration, has a constraint. */
  static boolean isOn(Field field) {
    return isAmong(field.getDeclaredAnnotations())
        || (!(field.getGenericType() instanceof Class) && isInside(field.getAnnotatedType()));
  }

  static boolean isAmong(Annotation[] annotations) {
    for (Annotation annotation : annotations) {
      Class<?> type = annotation.annotationType();
      if (!type.getPackageName().equals("dev.tacit") && (isConstraint(type) || repeatsOne(type))) {
        return true;
      }
    }
    return false;
  }

  private static boolean isInside(AnnotatedType type) {
    if (type instanceof AnnotatedArrayType array) {
      return isInside(array.getAnnotatedGenericComponentType());
    }
    if (type instanceof AnnotatedParameterizedType generic) {
      for (AnnotatedType argument : generic.getAnnotatedActualTypeArguments()) {
        if (isAmong(argument.getAnnotations()) || isInside(argument)) {
          return true;
        }
      }
    }
    return false;
  }

  private static boolean isConstraint(Class<?> annotationType) {
    for (Annotation meta : annotationType.getDeclaredAnnotations()) {
      if (meta.annotationType().getName().equals("jakarta.validation.Constraint")) {
        return true;
      }
    }
    return false;
  }

  private static boolean repeatsOne(Class<?> annotationType) {
    for (Method member : annotationType.getDeclaredMethods()) {
      Class<?> element = member.getReturnType().getComponentType();
      if (member.getName().equals("value") && element != null && isConstraint(element)) {
        return true;
      }
    }
    return false;
  }
}

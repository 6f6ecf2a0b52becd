package dev.tacit.internal.model;

import dev.tacit.ConstraintException;
import dev.tacit.internal.value.JsonShape;
import jakarta.validation.Configuration;
import jakarta.validation.ConstraintDeclarationException;
import jakarta.validation.ConstraintDefinitionException;
import jakarta.validation.ConstraintViolation;
import jakarta.validation.MessageInterpolator;
import jakarta.validation.Validation;
import jakarta.validation.ValidationException;
import jakarta.validation.Validator;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Checks constraints with the user's Jakarta provider. No other class touches that API. */
final class BeanValidation {
  private static final String INTERPOLATOR_WITHOUT_EL =
      "org.hibernate.validator.messageinterpolation.ParameterMessageInterpolator";

  private final Validator validator;

  private BeanValidation(Configuration<?> configuration) {
    this.validator = configuration.buildValidatorFactory().getValidator();
  }

  static BeanValidation start() {
    Configuration<?> configuration = Validation.byDefaultProvider().configure();
    try {
      return new BeanValidation(configuration);
    } catch (ValidationException failure) {
      // Hibernate Validator does not bring the expression language that it starts with by default.
      try {
        ClassLoader loader = configuration.getClass().getClassLoader();
        MessageInterpolator plain =
            Class.forName(INTERPOLATOR_WITHOUT_EL, true, loader)
                .asSubclass(MessageInterpolator.class)
                .getConstructor()
                .newInstance();
        return new BeanValidation(configuration.messageInterpolator(plain));
      } catch (ReflectiveOperationException anotherProvider) {
        throw failure;
      }
    }
  }

  /**
   * Makes the validator of a field.
   *
   * @param onField whether the field's declaration has constraints
   * @param inside the classes in its JSON value that have constraints
   */
  FieldValidator validatorFor(
      Property property, boolean onField, Set<Class<?>> inside, Problems problems) {
    Check check = new Check(property, onField, inside);
    try {
      // A provider only looks at a declaration when it first uses it.
      for (Class<?> jsonClass : inside) {
        validator.getConstraintsForClass(jsonClass);
      }
      check.violationsOfField(null);
    } catch (ConstraintDeclarationException | ConstraintDefinitionException e) {
      problems.add(property, "a constraint does not fit (" + e.getMessage() + "). Correct it.");
    } catch (ValidationException e) {
      // The user's own validator may not expect null, which a required field never holds.
    }
    return check;
  }

  private final class Check implements FieldValidator {
    private final Property property;
    private final boolean onField;
    private final Set<Class<?>> inside;

    Check(Property property, boolean onField, Set<Class<?>> inside) {
      this.property = property;
      this.onField = onField;
      this.inside = inside;
    }

    @Override
    public void validate(@Nullable Object value) {
      try {
        refuse("", violationsOfField(value));
        JsonShape json = inside.isEmpty() ? null : property.valueType().json();
        if (json != null) {
          walk(value, json, property.name(), Collections.newSetFromMap(new IdentityHashMap<>()));
        }
      } catch (ValidationException e) {
        throw new ConstraintException(
            property + " could not be validated, because a validator failed: " + e.getMessage(), e);
      }
    }

    Set<? extends ConstraintViolation<?>> violationsOfField(@Nullable Object value) {
      return onField
          ? validator.validateValue(property.field().getDeclaringClass(), property.name(), value)
          : Set.of();
    }

    /** Validates every object in a JSON value. It is all one column, so no @Valid is needed. */
    private void walk(@Nullable Object value, JsonShape shape, String path, Set<Object> seen) {
      if (value == null) {
        return;
      }
      if (shape instanceof JsonShape.ListOf list) {
        walkAll(((Collection<?>) value).toArray(), list.element(), path, seen);
      } else if (shape instanceof JsonShape.SetOf set) {
        walkAll(((Collection<?>) value).toArray(), set.element(), path, seen);
      } else if (shape instanceof JsonShape.ArrayOf array && value instanceof Object[] elements) {
        walkAll(elements, array.element(), path, seen);
      } else if (shape instanceof JsonShape.MapOf map) {
        for (Object entry : ((Map<?, ?>) value).entrySet().toArray()) {
          walk(((Map.Entry<?, ?>) entry).getValue(), map.value(), path + "[]", seen);
        }
      } else if (shape instanceof JsonShape.Composite composite && seen.add(value)) {
        if (inside.contains(composite.javaType())) {
          refuse(path, validator.validate(value));
        }
        for (JsonShape.Member member : composite.members()) {
          if (!(member.shape() instanceof JsonShape.Scalar)) {
            Object part = composite.get(value, member.slot());
            walk(part, member.shape(), path + "." + member.name(), seen);
          }
        }
      }
    }

    private void walkAll(Object[] elements, JsonShape shape, String path, Set<Object> seen) {
      for (int i = 0; i < elements.length; i++) {
        walk(elements[i], shape, path + "[" + i + "]", seen);
      }
    }

    private void refuse(String base, Set<? extends ConstraintViolation<?>> violations) {
      if (violations.isEmpty()) {
        return;
      }
      Set<String> reasons = new TreeSet<>();
      for (ConstraintViolation<?> violation : violations) {
        Class<?> constraint = violation.getConstraintDescriptor().getAnnotation().annotationType();
        reasons.add(
            property.owner().name()
                + pathOf(base, violation)
                + " breaks @"
                + constraint.getSimpleName()
                + ": "
                + violation.getMessage());
      }
      throw new ConstraintException(String.join("; ", reasons) + ".");
    }
  }

  /** Spells the path without map keys, which are the user's data. */
  private static String pathOf(String base, ConstraintViolation<?> violation) {
    StringBuilder path = new StringBuilder(base.isEmpty() ? "" : "." + base);
    for (jakarta.validation.Path.Node node : violation.getPropertyPath()) {
      if (node.isInIterable()) {
        path.append('[').append(node.getIndex() == null ? "" : node.getIndex()).append(']');
      }
      if (node.getKind() == jakarta.validation.ElementKind.PROPERTY) {
        path.append('.').append(node.getName());
      }
    }
    return path.toString();
  }
}

package dev.tacit.internal.model;

import dev.tacit.Entity;
import dev.tacit.internal.value.JsonShape;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds the fields that have Jakarta constraints, and gives them validators. It loads nothing of
 * that optional API, or of a provider, for a model without constraints.
 */
final class Constraints {
  private static final String ADD_PROVIDER =
      "Add one, such as org.hibernate.validator:hibernate-validator, or remove the constraints.";

  private final Problems problems;
  private final Map<ClassLoader, Boolean> apiVisible = new HashMap<>();
  private final Map<Class<?>, Boolean> constrainedJsonClasses = new HashMap<>();
  private final Set<Class<?>> checkedClasses = new HashSet<>();
  private @Nullable BeanValidation provider;
  private @Nullable String providerFailure;

  Constraints(Problems problems) {
    this.problems = problems;
  }

  void attach(List<EntityType> types) {
    for (EntityType type : types) {
      for (Class<?> c = type.javaClass(); c != Entity.class; c = c.getSuperclass()) {
        if (checkedClasses.add(c)) {
          refuseUnchecked(c);
        }
      }
      for (Property property : type.declared) {
        attach(property);
      }
    }
  }

  private void attach(Property property) {
    Field field = property.field();
    boolean onField = seesApi(field.getDeclaringClass()) && ConstraintMarks.isOn(field);
    Set<Class<?>> inside = new HashSet<>();
    JsonShape json = property.valueType == null ? null : property.valueType.json();
    if (json != null) {
      collectConstrained(json, new HashSet<>(), inside);
    }
    if (!onField && inside.isEmpty()) {
      return;
    }
    if (property.kind() == Property.Kind.INVERSE) {
      problems.add(
          property,
          "it has a constraint, but an @Inverse changes through other objects, which would not be"
              + " checked. Move the rule into the method that links them.");
      return;
    }
    if (onField && shadowsConstrainedField(field)) {
      problems.add(
          property,
          "it hides a superclass's field, and Bean Validation cannot tell their constraints apart."
              + " Rename one of them.");
      return;
    }
    BeanValidation validation = provider();
    if (validation == null) {
      problems.add(property, "it has constraints, but " + providerFailure + ". " + ADD_PROVIDER);
    } else {
      property.validator = validation.validatorFor(property, onField, inside, problems);
    }
  }

  private @Nullable BeanValidation provider() {
    if (provider == null && providerFailure == null) {
      try {
        provider = BeanValidation.start();
      } catch (RuntimeException | LinkageError e) {
        providerFailure = "no Jakarta Bean Validation provider starts (" + e + ")";
      }
    }
    return provider;
  }

  private static boolean shadowsConstrainedField(Field field) {
    for (Class<?> c = field.getDeclaringClass().getSuperclass(); c != null; c = c.getSuperclass()) {
      for (Field above : c.getDeclaredFields()) {
        if (above.getName().equals(field.getName()) && ConstraintMarks.isOn(above)) {
          return true;
        }
      }
    }
    return false;
  }

  /** Refuses the constraints of an entity class that no assignment would ever check. */
  private void refuseUnchecked(Class<?> entityClass) {
    if (!seesApi(entityClass)) {
      refuseInvisible(entityClass);
      return;
    }
    String name = entityClass.getSimpleName();
    if (ConstraintMarks.isAmong(entityClass.getDeclaredAnnotations())) {
      problems.add(
          name,
          "it has a class-level constraint, but Tacit checks one field at a time. Move the rule"
              + " into the method that changes the fields, or put them into a record that has it.");
    }
    for (Method method : entityClass.getDeclaredMethods()) {
      if (isConstrainedGetter(method) && !hasConstrainedField(entityClass, method)) {
        problems.add(
            name + "." + method.getName() + "()",
            "it has a constraint, but Tacit checks fields and not getters. Move it to the field.");
      }
    }
  }

  private static boolean isConstrainedGetter(Method method) {
    return method.getParameterCount() == 0
        && !method.isSynthetic()
        && (method.getName().startsWith("get") || method.getName().startsWith("is"))
        && ConstraintMarks.isAmong(method.getDeclaredAnnotations());
  }

  /** Lombok copies a field's constraints to its getter; the provider checks both on the value. */
  private static boolean hasConstrainedField(Class<?> entityClass, Method getter) {
    String name = getter.getName().substring(getter.getName().startsWith("is") ? 2 : 3);
    for (Field field : entityClass.getDeclaredFields()) {
      if (field.getName().equalsIgnoreCase(name) && ConstraintMarks.isOn(field)) {
        return true;
      }
    }
    return false;
  }

  private void collectConstrained(JsonShape shape, Set<JsonShape> seen, Set<Class<?>> found) {
    if (shape instanceof JsonShape.ListOf list) {
      collectConstrained(list.element(), seen, found);
    } else if (shape instanceof JsonShape.SetOf set) {
      collectConstrained(set.element(), seen, found);
    } else if (shape instanceof JsonShape.ArrayOf array) {
      collectConstrained(array.element(), seen, found);
    } else if (shape instanceof JsonShape.MapOf map) {
      collectConstrained(map.value(), seen, found);
    } else if (shape instanceof JsonShape.Composite composite && seen.add(composite)) {
      if (isConstrainedJson(composite.javaType())) {
        found.add(composite.javaType());
      }
      for (JsonShape.Member member : composite.members()) {
        collectConstrained(member.shape(), seen, found);
      }
    }
  }

  private boolean isConstrainedJson(@Nullable Class<?> jsonClass) {
    if (jsonClass == null || jsonClass.getClassLoader() == null) {
      return false;
    }
    Boolean known = constrainedJsonClasses.get(jsonClass);
    if (known == null) {
      known = declaresConstraints(jsonClass) || isConstrainedJson(jsonClass.getSuperclass());
      constrainedJsonClasses.put(jsonClass, known);
    }
    return known;
  }

  private boolean declaresConstraints(Class<?> jsonClass) {
    if (!seesApi(jsonClass)) {
      refuseInvisible(jsonClass);
      return false;
    }
    for (Field field : jsonClass.getDeclaredFields()) {
      if (ConstraintMarks.isOn(field)) {
        return true;
      }
    }
    for (Method method : jsonClass.getDeclaredMethods()) {
      if (isConstrainedGetter(method)) {
        return true;
      }
    }
    return ConstraintMarks.isAmong(jsonClass.getDeclaredAnnotations());
  }

  private boolean seesApi(Class<?> userClass) {
    ClassLoader loader = userClass.getClassLoader();
    Boolean visible = apiVisible.get(loader);
    if (visible == null) {
      visible = loader.getResource("jakarta/validation/Constraint.class") != null;
      apiVisible.put(loader, visible);
    }
    return visible;
  }

  /** Reflection drops annotations whose classes are missing, so only the class file shows them. */
  private void refuseInvisible(Class<?> userClass) {
    String resource = "/" + userClass.getName().replace('.', '/') + ".class";
    try (InputStream in = userClass.getResourceAsStream(resource)) {
      if (in != null
          && new String(in.readAllBytes(), StandardCharsets.ISO_8859_1)
              .contains("Ljakarta/validation/constraints/")) {
        problems.add(
            userClass.getSimpleName(),
            "it has constraints, but neither Jakarta Bean Validation nor a provider is on the class"
                + " path. "
                + ADD_PROVIDER);
      }
    } catch (IOException e) {
      problems.add(userClass.getName(), "its class file cannot be read (" + e + ").");
    }
  }
}

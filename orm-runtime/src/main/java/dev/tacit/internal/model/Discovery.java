package dev.tacit.internal.model;

import dev.tacit.Entity;
import dev.tacit.Json;
import dev.tacit.MappingException;
import dev.tacit.RenamedFrom;
import dev.tacit.Table;
import dev.tacit.internal.value.ClassLayout;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds all that some entity classes reach, through superclasses, permitted subclasses and
 * relations, and makes a type of each class that has a table.
 */
final class Discovery {
  private final Problems problems;
  private final Map<Class<?>, @Nullable EntityType> nearestType = new HashMap<>();
  private final Set<Class<?>> unusable = new HashSet<>();
  private final List<EntityType> types = new ArrayList<>();
  private final Deque<Class<?>> reached = new ArrayDeque<>();

  private Discovery(Problems problems) {
    this.problems = problems;
  }

  /**
   * Returns the types, parents first, with their fields sorted into kinds and their targets set.
   */
  static List<EntityType> discover(Collection<Class<?>> roots, Problems problems) {
    Discovery discovery = new Discovery(problems);
    discovery.reached.addAll(roots);
    while (!discovery.reached.isEmpty()) {
      discovery.visit(discovery.reached.remove());
    }
    discovery.linkTargets();
    return discovery.types;
  }

  static boolean isEntity(Class<?> javaClass) {
    return javaClass != Entity.class && Entity.class.isAssignableFrom(javaClass);
  }

  static boolean hasTable(Class<?> javaClass) {
    return !Modifier.isAbstract(javaClass.getModifiers())
        || javaClass.isAnnotationPresent(Table.class);
  }

  /** Returns the type of the class, or else of its nearest superclass that has a table. */
  private @Nullable EntityType visit(Class<?> javaClass) {
    if (nearestType.containsKey(javaClass)) {
      return nearestType.get(javaClass);
    }
    if (!isEntity(javaClass)) {
      problems.add(javaClass.getName(), "it is no entity class. Make it extend dev.tacit.Entity.");
      return null;
    }
    Class<?> superclass = javaClass.getSuperclass();
    EntityType type = superclass == Entity.class ? null : visit(superclass);
    if (unusable.contains(superclass)) {
      unusable.add(javaClass);
    } else if (hasTable(javaClass)) {
      type = typeOf(javaClass.asSubclass(Entity.class), type);
    }
    nearestType.put(javaClass, type);
    if (javaClass.isSealed()) {
      reached.addAll(List.of(javaClass.getPermittedSubclasses()));
    }
    return type;
  }

  private @Nullable EntityType typeOf(
      Class<? extends Entity> javaClass, @Nullable EntityType parent) {
    try {
      if (javaClass.isAnonymousClass()) {
        throw new MappingException(
            javaClass.getName()
                + ": an anonymous class has no name for its table. Name the class.");
      }
      EntityType type = new EntityType(javaClass, parent, ClassLayout.of(javaClass));
      readAnnotations(type);
      new FieldSorter(type, problems).sort();
      for (Property property : type.declared) {
        if (property.isRelation() && hasTable(FieldSorter.targetClass(property))) {
          reached.add(FieldSorter.targetClass(property));
        }
      }
      types.add(type);
      return type;
    } catch (MappingException e) {
      problems.add(String.valueOf(e.getMessage()));
    } catch (LinkageError | TypeNotPresentException e) {
      problems.add(
          javaClass.getName(),
          "its fields cannot be read (" + e + "). Add what they need to the class path.");
    }
    unusable.add(javaClass);
    return null;
  }

  private void readAnnotations(EntityType type) {
    Class<?> javaClass = type.javaClass();
    Table table = javaClass.getAnnotation(Table.class);
    type.existing = table != null && table.existing();
    if (table == null || table.name().isEmpty()) {
      type.table = Names.table(type.name());
    } else {
      type.table = type.existing ? table.name() : Names.shorten(table.name());
    }
    RenamedFrom renamed = javaClass.getAnnotation(RenamedFrom.class);
    if (renamed != null) {
      type.renamedFrom = List.of(renamed.value());
    }
    if (javaClass.isAnnotationPresent(Json.class)) {
      problems.add(
          type, "an entity cannot be a JSON value too. Remove @Json, or \"extends Entity\".");
    }
    EntityType parent = type.parent();
    if (parent != null && (type.existing || parent.existing)) {
      problems.add(
          type,
          "it extends "
              + parent
              + ", but an existing table cannot be part of a hierarchy: it has no column for the"
              + " class. Move the shared fields to an abstract class without @Table.");
    } else if (type.existing && type.isAbstract()) {
      problems.add(type, "the rows of an existing table need a class that is not abstract.");
    }
  }

  private void linkTargets() {
    for (EntityType type : types) {
      for (Property property : type.declared) {
        if (property.isRelation()) {
          linkTarget(property, FieldSorter.targetClass(property));
        }
      }
    }
  }

  private void linkTarget(Property relation, Class<?> targetClass) {
    if (targetClass == Entity.class) {
      problems.add(
          relation,
          "it may refer to any entity, but a relation needs one table. Use a class of your own;"
              + " for several, give them an abstract superclass and add @Table to it.");
    } else if (!hasTable(targetClass)) {
      String name = targetClass.getSimpleName();
      problems.add(
          relation,
          "it refers to "
              + name
              + ", which is abstract and has no table. Refer to a subclass, or add @Table to "
              + name
              + ".");
    } else {
      EntityType target = nearestType.get(targetClass);
      if (target != null) {
        relation.target = target;
      }
    }
  }
}

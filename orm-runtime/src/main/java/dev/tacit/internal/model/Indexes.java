package dev.tacit.internal.model;

import dev.tacit.Entity;
import dev.tacit.Index;
import dev.tacit.Unique;
import dev.tacit.internal.model.Property.Kind;
import java.lang.annotation.Annotation;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Works out the unique keys and indexes of one type's own table. */
final class Indexes {
  private final EntityType type;
  private final Problems problems;
  private final Set<List<Property>> uniqueKeys = new LinkedHashSet<>();
  private final Set<List<Property>> indexes = new LinkedHashSet<>();

  Indexes(EntityType type, Problems problems) {
    this.type = type;
    this.problems = problems;
  }

  /** Runs once the inverses are linked, because a one-to-one is a unique key. */
  void collect() {
    for (Property property : type.declared) {
      for (Annotation annotation : property.field().getDeclaredAnnotations()) {
        if (annotation instanceof Unique unique) {
          onField("@Unique", unique.value(), property, uniqueKeys);
        } else if (annotation instanceof Index index) {
          onField("@Index", index.value(), property, indexes);
        }
      }
      for (Property inverse : property.inverses) {
        if (!inverse.many) {
          uniqueKeys.add(List.of(property));
        }
      }
    }
    EntityType parent = type.parent();
    Class<?> end = parent == null ? Entity.class : parent.javaClass();
    for (Class<?> c = type.javaClass(); c != end; c = c.getSuperclass()) {
      if (c.getDeclaredAnnotations().length > 0) {
        onClass(c);
      }
    }
    indexes.removeAll(uniqueKeys);
    type.indexes = List.copyOf(indexes);
    for (List<Property> index : indexes) {
      for (Property property : index) {
        property.indexed = true;
      }
    }
    for (List<Property> key : uniqueKeys) {
      addUniqueKey(type, key);
    }
  }

  static void addUniqueKey(EntityType type, List<Property> key) {
    for (Property property : key) {
      if (property.kind() == Kind.KEY) {
        return; // unique by itself
      }
    }
    if (!type.uniqueKeys.contains(key)) {
      List<List<Property>> keys = new ArrayList<>(type.uniqueKeys);
      keys.add(List.copyOf(key));
      type.uniqueKeys = List.copyOf(keys);
      for (Property property : key) {
        property.unique = true;
        property.indexed = true;
      }
    }
  }

  private void onField(String label, String[] names, Property property, Set<List<Property>> into) {
    String misfit = misfit(property);
    if (names.length > 0) {
      problems.add(
          property, label + " on a field takes no names. For several fields, put it on the class.");
    } else if (misfit != null) {
      problems.add(property, label + " cannot cover it, because it " + misfit);
    } else if (property.kind() != Kind.KEY) {
      into.add(List.of(property));
    }
  }

  private void onClass(Class<?> declaring) {
    for (Unique unique : declaring.getDeclaredAnnotationsByType(Unique.class)) {
      onClass("@Unique", unique.value(), uniqueKeys);
    }
    for (Index index : declaring.getDeclaredAnnotationsByType(Index.class)) {
      onClass("@Index", index.value(), indexes);
    }
  }

  private void onClass(String label, String[] names, Set<List<Property>> into) {
    if (names.length == 0) {
      problems.add(type, label + " on a class needs field names: " + label + "({\"a\", \"b\"}).");
      return;
    }
    List<Property> covered = new ArrayList<>();
    for (String name : names) {
      Property property = type.property(name);
      String misfit = property == null ? notAField() : misfit(property);
      if (misfit == null && covered.contains(property)) {
        misfit = "is there twice. Name it once.";
      }
      if (misfit != null) {
        problems.add(type, label + " names \"" + name + "\", which " + misfit);
      } else if (property != null) {
        covered.add(property);
      }
    }
    if (covered.size() == names.length) {
      into.add(List.copyOf(covered));
    }
  }

  private String notAField() {
    List<String> names = new ArrayList<>();
    for (Property property : type.declared) {
      if (misfit(property) == null) {
        names.add(property.name());
      }
    }
    return "is not a stored field. Declare it, or use one of " + names + ".";
  }

  private @Nullable String misfit(Property property) {
    if (property.kind() == Kind.TO_MANY || property.kind() == Kind.INVERSE) {
      return "has no column. Remove the annotation, or put it on a to-one field of the other class.";
    }
    if (!property.owner().equals(type)) {
      return "is in the table of "
          + property.owner()
          + ", and an index covers one table. Move the fields into one class.";
    }
    return null;
  }
}

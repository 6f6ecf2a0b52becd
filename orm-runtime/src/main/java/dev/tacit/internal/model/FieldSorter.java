package dev.tacit.internal.model;

import dev.tacit.Cascade;
import dev.tacit.Column;
import dev.tacit.Entity;
import dev.tacit.Id;
import dev.tacit.Inverse;
import dev.tacit.Junction;
import dev.tacit.RenamedFrom;
import dev.tacit.internal.model.Property.Kind;
import dev.tacit.internal.value.WovenField;
import java.lang.annotation.Annotation;
import java.lang.reflect.Field;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Makes a property of the right kind for each field that a type adds to its parent's. */
final class FieldSorter {
  private final EntityType type;
  private final Problems problems;

  FieldSorter(EntityType type, Problems problems) {
    this.type = type;
    this.problems = problems;
  }

  /** The entity class that a relation refers to. */
  static Class<?> targetClass(Property relation) {
    return GenericTypes.rawClass(
        relation.many
            ? ((ParameterizedType) relation.type).getActualTypeArguments()[0]
            : relation.type);
  }

  void sort() {
    List<WovenField> fields = type.layout.fields();
    List<EntityType> chain = new ArrayList<>();
    List<Property> properties = new ArrayList<>();
    EntityType parent = type.parent();
    if (parent == null) {
      type.bySlot = new Property[fields.size()];
    } else {
      type.bySlot = Arrays.copyOf(parent.bySlot, fields.size());
      type.byName.putAll(parent.byName);
      type.toOneCount = parent.toOneCount;
      type.updatedAtSlot = parent.updatedAtSlot;
      chain.addAll(parent.chain);
      properties.addAll(parent.properties);
    }
    chain.add(type);
    int inherited = properties.size();
    List<WovenField> added = fields.subList(parent == null ? 0 : parent.slotCount(), fields.size());
    int keySlot = keySlot(added);
    List<Property> declared = new ArrayList<>();
    for (WovenField field : added) {
      Property property = propertyOf(field, field.slot() == keySlot);
      declared.add(property);
      type.bySlot[field.slot()] = property;
      type.byName.put(property.name(), property);
      if (property.kind() != Kind.KEY && property.kind() != Kind.UPDATED_AT) {
        properties.add(property);
      }
    }
    type.chain = List.copyOf(chain);
    type.declared = List.copyOf(declared);
    type.properties = List.copyOf(properties);
    type.ownProperties = List.copyOf(properties.subList(inherited, properties.size()));
  }

  private int keySlot(List<WovenField> fields) {
    WovenField marked = null;
    WovenField named = null;
    for (WovenField field : fields) {
      if (!field.field().isAnnotationPresent(Id.class)) {
        if (named == null && field.field().getName().equals(Names.ID)) {
          named = field;
        }
      } else if (marked == null) {
        marked = field;
      } else {
        problems.add(
            nameOf(field),
            "it has @Id, and so has "
                + nameOf(marked)
                + ", but a key is one field. Keep one @Id, and put @Unique({...}) on the class for"
                + " the combination. Map a table that only links two others with @Junction.");
      }
    }
    WovenField key = marked != null ? marked : named;
    if (key != null && type.parent() != null) {
      problems.add(
          nameOf(key),
          "it would be the key, but "
              + type
              + " shares the key of "
              + type.root()
              + ". Move the field to the topmost class, or "
              + (marked != null ? "remove @Id." : "rename it."));
      return -1;
    }
    return key == null ? -1 : key.slot();
  }

  private String nameOf(WovenField field) {
    return type.name() + "." + field.field().getName();
  }

  private Property propertyOf(WovenField woven, boolean isKey) {
    Field field = woven.field();
    Type fieldType = GenericTypes.resolve(field.getGenericType(), type.javaClass());
    Kind kind = isKey ? Kind.KEY : kindOf(field, fieldType);
    Property property =
        new Property(kind, kind == Kind.UPDATED_AT ? type.root() : type, woven, fieldType);
    Class<?> raw = GenericTypes.rawClass(fieldType);
    if (property.isRelation()) {
      property.many = Collection.class.isAssignableFrom(raw) && !Discovery.isEntity(raw);
      property.list = property.many && raw != Set.class;
      checkRelation(property, woven, raw);
    }
    if (kind == Kind.VALUE || kind == Kind.TO_ONE) {
      property.required = raw.isPrimitive() || !woven.nullable();
    }
    if (kind == Kind.TO_ONE) {
      property.toOneIndex = type.toOneCount++;
      property.cascade = field.isAnnotationPresent(Cascade.class);
    } else if (kind == Kind.UPDATED_AT) {
      type.updatedAtSlot = woven.slot();
    }
    RenamedFrom renamed = field.getAnnotation(RenamedFrom.class);
    if (renamed != null) {
      property.renamedFrom = List.of(renamed.value());
    }
    checkAnnotations(property);
    return property;
  }

  private Kind kindOf(Field field, Type fieldType) {
    boolean toOne = Entity.class.isAssignableFrom(GenericTypes.rawClass(fieldType));
    if (toOne || isCollectionOfEntities(fieldType)) {
      if (field.isAnnotationPresent(Inverse.class)) {
        return Kind.INVERSE;
      }
      return toOne ? Kind.TO_ONE : Kind.TO_MANY;
    }
    if (fieldType.equals(Instant.class)
        && field.getName().equals("updatedAt")
        && !type.existing
        && type.updatedAtSlot < 0) {
      Column column = field.getAnnotation(Column.class);
      if (column == null || column.name().isEmpty() || column.name().equals(Names.UPDATED_AT)) {
        return Kind.UPDATED_AT;
      }
    }
    return Kind.VALUE;
  }

  private static boolean isCollectionOfEntities(Type fieldType) {
    return fieldType instanceof ParameterizedType generic
        && Collection.class.isAssignableFrom(GenericTypes.rawClass(generic))
        && generic.getActualTypeArguments().length == 1
        && Entity.class.isAssignableFrom(
            GenericTypes.rawClass(generic.getActualTypeArguments()[0]));
  }

  private void checkRelation(Property relation, WovenField woven, Class<?> raw) {
    if (relation.many && raw != List.class && raw != Set.class && raw != Collection.class) {
      problems.add(
          relation,
          "Tacit fills a to-many relation with a collection of its own, which is no "
              + raw.getSimpleName()
              + ". Declare the field as a List or a Set.");
    } else if (!woven.readHooked()) {
      problems.add(
          relation,
          "reading it could not load the relation, because its declaration in "
              + woven.field().getDeclaringClass().getSimpleName()
              + " does not show that it holds entities. Declare it with an entity class, or with a"
              + " type variable that extends one.");
    }
  }

  private void checkAnnotations(Property property) {
    for (Annotation annotation : property.field().getDeclaredAnnotations()) {
      String misuse = misuseOf(annotation, property);
      if (misuse != null) {
        problems.add(property, "@" + annotation.annotationType().getSimpleName() + " " + misuse);
      }
    }
  }

  private static @Nullable String misuseOf(Annotation annotation, Property property) {
    Kind kind = property.kind();
    if (annotation instanceof Inverse && kind != Kind.INVERSE) {
      return "needs a field that is an entity, or a List or Set of entities. Change the field's"
          + " type, or remove the annotation.";
    }
    if (annotation instanceof Junction && kind != Kind.TO_MANY) {
      return "belongs on the List or Set that stores a to-many relation. Remove it here.";
    }
    if (annotation instanceof Cascade && kind != Kind.TO_ONE) {
      return "belongs on the to-one field of the object that is to be deleted along with its"
          + " target. Move it there.";
    }
    if (annotation instanceof Column column) {
      if (kind == Kind.TO_MANY || kind == Kind.INVERSE) {
        return "needs a column, and this field has none. Remove it; @Junction names the table of a"
            + " to-many relation.";
      }
      boolean shaped = !column.sqlite().isEmpty() || !column.postgres().isEmpty();
      if (kind == Kind.UPDATED_AT && (shaped || !column.backfill().isEmpty())) {
        return "cannot alter updated_at, which Tacit keeps. Remove it, or give the field a column"
            + " of its own with @Column(name = ...).";
      }
    }
    return null;
  }
}

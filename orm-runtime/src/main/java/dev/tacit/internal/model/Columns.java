package dev.tacit.internal.model;

import dev.tacit.Id;
import dev.tacit.IdType;
import dev.tacit.Junction;
import dev.tacit.internal.db.Column;
import dev.tacit.internal.db.ColumnForm;
import dev.tacit.internal.db.DeclaredColumn;
import dev.tacit.internal.db.DeclaredTypes;
import dev.tacit.internal.db.Dialect;
import dev.tacit.internal.db.ValueException;
import dev.tacit.internal.model.Key.Generation;
import dev.tacit.internal.model.Property.Kind;
import dev.tacit.internal.value.ValueType;
import dev.tacit.internal.value.ValueTypes;
import dev.tacit.internal.value.ValueTypes.Role;
import java.lang.reflect.Type;
import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Gives keys, values and relations their columns in the tables that Tacit shapes. What cannot be
 * mapped is reported and left without a column; so is, unreported, whatever depends on it.
 */
final class Columns {
  private final Dialect dialect;
  private final ValueTypes valueTypes;
  private final IdType defaultId;
  private final Problems problems;

  Columns(Dialect dialect, ValueTypes valueTypes, IdType defaultId, Problems problems) {
    this.dialect = dialect;
    this.valueTypes = valueTypes;
    this.defaultId = defaultId;
    this.problems = problems;
  }

  /** The field that holds the key of a root type. */
  static @Nullable Property keyField(EntityType root) {
    for (Property property : root.declared) {
      if (property.kind() == Kind.KEY) {
        return property;
      }
    }
    return null;
  }

  /** The name in {@code @Column}, or "". */
  static String givenName(Property property) {
    dev.tacit.Column column = property.field().getAnnotation(dev.tacit.Column.class);
    return column == null ? "" : column.name();
  }

  /** Maps the key of a root type, and the columns that Tacit keeps beside it. */
  void mapRoot(EntityType root) {
    root.versionColumn = new Column(Names.VERSION, ColumnForm.int64(dialect));
    root.updatedAtColumn = new Column(Names.UPDATED_AT, ColumnForm.instant(dialect));
    if (root.isAbstract() || !root.descendants.isEmpty()) {
      root.typeColumn = new Column(Names.TYPE, ColumnForm.text(dialect));
    }
    Property field = keyField(root);
    if (field != null) {
      mapKey(field, nameOf(field), declaredColumn(field));
      return;
    }
    Class<?> javaType =
        switch (defaultId) {
          case UUID -> UUID.class;
          case INT -> Integer.class;
          case BIGINT -> Long.class;
        };
    mapHiddenKey(root, javaType, Names.ID, null);
  }

  void mapHiddenKey(
      EntityType root, Class<?> javaType, String column, @Nullable DeclaredColumn declared) {
    ValueType type = valueType(root + ".id", javaType, Role.KEY, declared);
    if (type != null) {
      root.key = new Key(new Column(column, type.form()), type, -1, generationOf(type));
    }
  }

  void mapKey(Property field, String column, @Nullable DeclaredColumn declared) {
    if (Discovery.isEntity(GenericTypes.rawClass(field.type))) {
      problems.add(
          field,
          "a relation cannot be the key. Give the class a key of its own, and this @Unique.");
      return;
    }
    ValueType type = map(field, field.type, column, Role.KEY, declared);
    if (type == null) {
      return;
    }
    if (!canBeKey(type)) {
      problems.add(
          field,
          "a "
              + type.javaType().getSimpleName()
              + " cannot be a key, which must be immutable and compare exactly. Use int, long, UUID"
              + " or String, or a type with a codec to one of them.");
      return;
    }
    Id id = field.field().getAnnotation(Id.class);
    Generation generation = id == null || id.generated() ? generationOf(type) : Generation.ASSIGNED;
    field.required = generation == Generation.ASSIGNED;
    field.owner().key = new Key(field.column, type, field.slot(), generation);
  }

  private static boolean canBeKey(ValueType type) {
    return type.mutability() == ValueType.Mutability.IMMUTABLE
        && switch (type.form().storedType()) {
          case FLOAT, DOUBLE, DECIMAL, BYTES, JSON -> false;
          default -> true;
        };
  }

  private static Generation generationOf(ValueType type) {
    Class<?> javaType = type.javaType();
    if (javaType == Integer.class || javaType == Long.class) {
      return Generation.NUMBER;
    }
    return javaType == UUID.class ? Generation.UUID : Generation.ASSIGNED;
  }

  /** Maps the fields other than the key. Runs once all keys are known. */
  void mapFields(EntityType type) {
    for (Property property : type.declared) {
      switch (property.kind()) {
        case UPDATED_AT -> map(property, Instant.class, Names.UPDATED_AT, Role.PLAIN, null);
        case VALUE -> mapValue(property, nameOf(property), declaredColumn(property));
        case TO_ONE -> mapToOne(property, nameOf(property), declaredColumn(property));
        case TO_MANY -> mapJunction(property);
        case KEY, INVERSE -> {}
      }
    }
  }

  void mapValue(Property value, String column, @Nullable DeclaredColumn declared) {
    boolean ownIndex = value.indexed && !value.owner().existing;
    map(value, value.type, column, ownIndex ? Role.INDEXED : Role.PLAIN, declared);
  }

  void mapToOne(Property toOne, String column, @Nullable DeclaredColumn declared) {
    Key key = keyOf(toOne.target);
    if (key != null && declared != null) {
      map(toOne, key.valueType().javaType(), column, Role.KEY, declared);
    } else if (key != null) {
      toOne.valueType = key.valueType();
      toOne.column = new Column(column, key.column().form());
    }
  }

  void mapJunction(Property toMany) {
    Key ownerKey = keyOf(toMany.owner());
    Key targetKey = keyOf(toMany.target);
    if (ownerKey == null || targetKey == null) {
      return;
    }
    String table = Names.junction(toMany.owner().table, toMany.name());
    String owner = Names.OWNER;
    String target = Names.TARGET;
    Junction given = toMany.field().getAnnotation(Junction.class);
    if (given != null) {
      table = givenOr(given.table(), table);
      owner = givenOr(given.owner(), owner);
      target = givenOr(given.target(), target);
    }
    toMany.junction =
        new JunctionTable(
            table,
            new Column(owner, ownerKey.column().form()),
            new Column(target, targetKey.column().form()),
            toMany.list ? new Column(Names.POSITION, ColumnForm.int64(dialect)) : null,
            false);
  }

  /** The key of a type; null if it, or the type, could not be mapped. */
  static @Nullable Key keyOf(@Nullable EntityType type) {
    return type == null ? null : type.key();
  }

  private @Nullable ValueType map(
      Property property, Type javaType, String name, Role role, @Nullable DeclaredColumn declared) {
    ValueType type = valueType(property, javaType, role, declared);
    if (type != null) {
      property.valueType = type;
      property.column = new Column(name, type.form());
    }
    return type;
  }

  @Nullable ValueType valueType(
      Object culprit, Type javaType, Role role, @Nullable DeclaredColumn declared) {
    try {
      return valueTypes.of(javaType, role, declared);
    } catch (ValueException e) {
      DeclaredColumn.Existing place = declared == null ? null : declared.existing();
      String column =
          place == null
              ? ""
              : " (table \"" + place.table() + "\", column \"" + place.column() + "\")";
      problems.add(culprit + column, e.reason() + ".");
      return null;
    }
  }

  private static String nameOf(Property property) {
    return givenOr(
        givenName(property),
        property.kind() == Kind.TO_ONE
            ? Names.foreignKeyColumn(property.name())
            : Names.column(property.name()));
  }

  private static String givenOr(String given, String otherwise) {
    return given.isEmpty() ? otherwise : Names.shorten(given);
  }

  /** Takes over the rest of {@code @Column}, and returns the SQL type if it has one. */
  private @Nullable DeclaredColumn declaredColumn(Property property) {
    dev.tacit.Column column = property.field().getAnnotation(dev.tacit.Column.class);
    if (column == null) {
      return null;
    }
    property.backfill = column.backfill().isEmpty() ? null : column.backfill();
    String sqlType = DeclaredTypes.choose(dialect, column.sqlite(), column.postgres());
    property.declaresSqlType = !sqlType.isEmpty();
    return sqlType.isEmpty() ? null : new DeclaredColumn(sqlType, null);
  }
}

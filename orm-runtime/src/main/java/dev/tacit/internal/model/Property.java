package dev.tacit.internal.model;

import dev.tacit.internal.db.Column;
import dev.tacit.internal.db.StoredType;
import dev.tacit.internal.value.ValueType;
import dev.tacit.internal.value.WovenField;
import java.lang.reflect.Field;
import java.lang.reflect.Type;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A stored field of an entity. A field of a base class without a table has one property for each
 * table that holds it; subtypes share their parent's. An accessor that does not apply to the kind
 * must not be called.
 */
@SuppressWarnings("NullAway.Init")
public final class Property {
  /** What a field is to the database. */
  public enum Kind {
    KEY,
    UPDATED_AT,
    VALUE,
    TO_ONE,
    TO_MANY,
    INVERSE
  }

  private final Kind kind;
  private final EntityType owner;
  private final WovenField woven;
  private final int slot;

  /** The field's type as the owner's class sees it: without type variables. */
  final Type type;

  /** Whether an index or unique key covers the column. */
  boolean indexed;

  boolean required;
  Column column;
  ValueType valueType;
  boolean unique;
  @Nullable FieldValidator validator;
  EntityType target;
  boolean many;
  boolean list;
  boolean cascade;
  int toOneIndex = -1;
  JunctionTable junction;
  Property inverseOf;
  List<Property> inverses = List.of();
  List<String> renamedFrom = List.of();
  @Nullable String backfill;
  boolean declaresSqlType;

  Property(Kind kind, EntityType owner, WovenField woven, Type type) {
    this.type = type;
    this.kind = kind;
    this.owner = owner;
    this.woven = woven;
    this.slot = woven.slot();
  }

  public Kind kind() {
    return kind;
  }

  public String name() {
    return woven.field().getName();
  }

  public Field field() {
    return woven.field();
  }

  public int slot() {
    return slot;
  }

  /** The type whose table holds this property. */
  public EntityType owner() {
    return owner;
  }

  /** Whether a row needs a value from the user: never so for a to-many or an inverse. */
  public boolean required() {
    return required;
  }

  /** Whether the field is marked {@code @Nullable}. */
  public boolean nullable() {
    return woven.nullable();
  }

  /** Whether this is a to-one, a to-many or an inverse. */
  public boolean isRelation() {
    return kind == Kind.TO_ONE || kind == Kind.TO_MANY || kind == Kind.INVERSE;
  }

  /** The column of a key, {@code updatedAt} or value; of a to-one, the foreign key. */
  public Column column() {
    return column;
  }

  /** The type of what {@link #column()} holds; of a to-one, the type of the target's key. */
  public ValueType valueType() {
    return valueType;
  }

  /** Whether this property is part of any unique key. */
  public boolean unique() {
    return unique;
  }

  /** Whether a conflict shows only in the column's stored value, which the field cannot give. */
  public boolean keepsStoredForm() {
    return owner.existing()
        && kind == Kind.VALUE
        && (valueType.mutability() != ValueType.Mutability.IMMUTABLE
            || column.form().storedType() == StoredType.JSON);
  }

  /** Whether the field has Jakarta constraints. */
  public boolean validated() {
    return validator != null;
  }

  /**
   * Checks a value against the field's Jakarta constraints. For a collection this iterates it.
   *
   * @throws dev.tacit.ConstraintException naming the field and the constraints, but not the value
   */
  public void validate(@Nullable Object value) {
    if (validator != null) {
      validator.validate(value);
    }
  }

  /** What a relation refers to. Of an inverse, this may be below {@code inverseOf().owner()}. */
  public EntityType target() {
    return target;
  }

  /** Whether a relation is a collection. */
  public boolean many() {
    return many;
  }

  /** Whether a relation is a List rather than a Set. */
  public boolean list() {
    return list;
  }

  public boolean cascade() {
    return cascade;
  }

  /** The position among the to-one properties of a type, inherited ones first. */
  public int toOneIndex() {
    return toOneIndex;
  }

  public JunctionTable junction() {
    return junction;
  }

  /** The side of an inverse that stores the relation. Its target may be above {@link #owner()}. */
  public Property inverseOf() {
    return inverseOf;
  }

  /** The inverses of a to-one or to-many. */
  public List<Property> inverses() {
    return inverses;
  }

  /** The names in {@code @RenamedFrom}, as written: earlier field, column or junction names. */
  public List<String> renamedFrom() {
    return renamedFrom;
  }

  /** The SQL expression in {@code @Column(backfill)}. */
  public @Nullable String backfill() {
    return backfill;
  }

  /** Whether {@code @Column} gives the column's SQL type on this database. */
  public boolean declaresSqlType() {
    return declaresSqlType;
  }

  /** The constant that the field's declaration assigns, as {@link WovenField} gives it. */
  public @Nullable Object constantInitializer() {
    return woven.constantInitializer();
  }

  @Override
  public String toString() {
    return owner.name() + "." + name();
  }
}

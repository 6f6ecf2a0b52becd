package dev.tacit.internal.query.tree;

import dev.tacit.internal.model.EntityType;
import dev.tacit.internal.model.Property;
import dev.tacit.internal.value.JsonShape;
import dev.tacit.internal.value.ValueType;
import org.jspecify.annotations.Nullable;

/** What an expression yields. */
public sealed interface ExprType {

  /** A single value. Its SQL is in the column form of its type, even if it comes out of JSON. */
  record Scalar(ValueType valueType) implements ExprType {}

  /** A JSON collection, map or object, or an untyped JSON value. */
  record Json(JsonShape shape) implements ExprType {}

  /** An entity. In SQL it is its key. */
  record Row(EntityType entity) implements ExprType {}

  /** The entities of a to-many. It has no SQL of its own; a {@link Variable} ranges over it. */
  record Relation(Property property) implements ExprType {}

  static ExprType of(ValueType type) {
    JsonShape shape = type.json();
    return shape == null ? new Scalar(type) : new Json(shape);
  }

  static ExprType of(JsonShape shape) {
    return shape instanceof JsonShape.Scalar scalar ? new Scalar(scalar.type()) : new Json(shape);
  }

  static ExprType of(Property property) {
    return switch (property.kind()) {
      case KEY, UPDATED_AT, VALUE -> of(property.valueType());
      case TO_ONE, TO_MANY, INVERSE ->
          property.many() ? new Relation(property) : new Row(property.target());
    };
  }

  /** Returns the type of a collection's elements or of a map's values; null for all else. */
  default @Nullable ExprType element() {
    if (this instanceof Relation relation) {
      return new Row(relation.property().target());
    }
    JsonShape shape = this instanceof Json json ? json.shape() : null;
    if (shape instanceof JsonShape.ListOf list) {
      return of(list.element());
    } else if (shape instanceof JsonShape.SetOf set) {
      return of(set.element());
    } else if (shape instanceof JsonShape.ArrayOf array) {
      return of(array.element());
    } else if (shape instanceof JsonShape.MapOf map) {
      return of(map.value());
    }
    return shape instanceof JsonShape.Untyped ? this : null;
  }
}

package dev.tacit.internal.lambda.interpret;

import dev.tacit.internal.lambda.code.Members;
import dev.tacit.internal.lambda.code.Untranslatable;
import dev.tacit.internal.lambda.term.Choices;
import dev.tacit.internal.lambda.term.Op;
import dev.tacit.internal.lambda.term.Term;
import dev.tacit.internal.model.EntityType;
import dev.tacit.internal.model.Property;
import dev.tacit.internal.query.tree.ExprType;
import dev.tacit.internal.value.JsonShape;
import java.lang.reflect.Field;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Steps from the row to what the database holds. */
final class Paths {
  private Paths() {}

  static Term field(Evaluation evaluation, Term owner, Field field) {
    if (owner.is(Op.CHOICE) || owner.is(Op.NOTHING)) {
      return evaluation.split(owner, chosen -> field(evaluation, chosen, field));
    }
    evaluation.requireNonNull(owner);
    if (owner.isKnown()) {
      return JavaValues.field(evaluation, field, owner);
    } else if (owner.type().isEnum()) {
      return field(evaluation, Hierarchies.constants(owner), field);
    }
    refuseEncoded(owner);
    Term value =
        owner.stored() instanceof ExprType.Row row
            ? property(owner, row.entity(), field)
            : member(owner, field);
    if (value == null) {
      throw new Untranslatable(
          "reads "
              + Members.describe(field.getDeclaringClass(), field.getName())
              + ", which is not stored",
          "Use stored fields, or call list() first and go on in Java.");
    }
    return field.getType() == boolean.class ? Conversions.truth(evaluation, value) : value;
  }

  // A field of a class without a table is a different column in each class that inherits it.
  private static @Nullable Term property(Term entity, EntityType type, Field field) {
    Set<Property> found = new LinkedHashSet<>();
    for (EntityType candidate : Hierarchies.withDescendants(type)) {
      for (int slot = 0; slot < candidate.slotCount(); slot++) {
        if (candidate.bySlot(slot).field().equals(field)) {
          found.add(candidate.bySlot(slot));
        }
      }
    }
    Term value = null;
    for (Property property : found) {
      Term column =
          switch (property.kind()) {
            case KEY -> key(entity);
            case UPDATED_AT -> Term.path(Op.UPDATED_AT, ExprType.of(property), null, entity);
            default -> Term.path(Op.FIELD, ExprType.of(property), property, entity);
          };
      value =
          value == null
              ? column
              : Choices.of(Term.condition(Op.INSTANCE_OF, property.owner(), entity), column, value);
    }
    return value;
  }

  private static @Nullable Term member(Term owner, Field field) {
    JsonShape.Member member =
        shape(owner) instanceof JsonShape.Composite composite
            ? composite.member(field.getName())
            : null;
    return member == null
        ? null
        : Term.path(Op.MEMBER, ExprType.of(member.shape()), member.name(), owner);
  }

  static Term key(Term entity) {
    return Term.path(Op.KEY, ExprType.of(entityType(entity).key().valueType()), null, entity);
  }

  static Term updatedAt(Evaluation evaluation, Term entity) {
    EntityType type = entityType(entity);
    if (type.root().updatedAtColumn() == null) {
      throw new Untranslatable(
          "calls updatedAt(), but the table of " + type.name() + " has no such column",
          "Declare a field Instant updatedAt and add its column.");
    }
    ExprType instant =
        type.updatedAtSlot() >= 0
            ? ExprType.of(type.bySlot(type.updatedAtSlot()))
            : ExprType.of(evaluation.model.valueTypes().of(Instant.class));
    return Term.path(Op.UPDATED_AT, instant, null, entity);
  }

  /** Returns an untyped JSON value as a scalar, which is null if the value is of another class. */
  static Term narrow(Evaluation evaluation, Term untyped, Class<?> type) {
    if (type != String.class
        && type != Boolean.class
        && type != Long.class
        && type != BigDecimal.class) {
      throw new Untranslatable(
          "takes an untyped JSON value as " + Members.describe(type),
          "Take it as what it loads as: String, Boolean, Long or BigDecimal. Or declare its type.");
    }
    return Term.path(
        Op.NARROWED, ExprType.of(evaluation.model.valueTypes().of(type)), null, untyped);
  }

  /** Returns whether a value is null, given that the code reached it without throwing. */
  static Term isNull(Evaluation evaluation, Term value) {
    if (value.isKnown()) {
      return Term.truth(evaluation.tape.isNull(value));
    } else if (value.is(Op.CHOICE)) {
      return Choices.test(value, chosen -> isNull(evaluation, chosen));
    }
    boolean nullable =
        switch (value.op()) {
          case FIELD -> {
            Property property = value.detail(Property.class);
            yield !property.required() && !(value.stored() instanceof ExprType.Relation);
          }
          case MEMBER -> !isPrimitiveMember(value);
          case ELEMENT -> !(value.stored() instanceof ExprType.Row);
          case ENTRY, INDEX, NARROWED -> true;
          default -> false;
        };
    return nullable ? Term.condition(Op.IS_NULL, null, value) : Term.FALSE;
  }

  private static boolean isPrimitiveMember(Term value) {
    JsonShape.Member member =
        shape(value.argument(0)) instanceof JsonShape.Composite composite
            ? composite.member(value.detail(String.class))
            : null;
    return member != null && member.primitive();
  }

  static @Nullable JsonShape shape(Term value) {
    return value.stored() instanceof ExprType.Json json ? json.shape() : null;
  }

  static boolean isUntyped(Term value) {
    return shape(value) instanceof JsonShape.Untyped;
  }

  static EntityType entityType(Term entity) {
    if (entity.stored() instanceof ExprType.Row row) {
      return row.entity();
    }
    throw new IllegalArgumentException("Not an entity: " + entity.op());
  }

  static boolean isEncoded(Term value) {
    return value.stored() instanceof ExprType.Scalar scalar && scalar.valueType().encoded();
  }

  static void refuseEncoded(Term value) {
    if (isEncoded(value)) {
      throw new Untranslatable(
          "looks into or orders "
              + Members.withArticle(value.type())
              + ", of which the database holds only what a codec makes",
          "Use equals, or compare the stored form with where(path, sql(..)).");
    }
  }
}

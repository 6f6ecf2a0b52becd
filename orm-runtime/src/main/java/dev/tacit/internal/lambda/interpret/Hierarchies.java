package dev.tacit.internal.lambda.interpret;

import dev.tacit.internal.lambda.code.Members;
import dev.tacit.internal.lambda.code.Untranslatable;
import dev.tacit.internal.lambda.term.Choices;
import dev.tacit.internal.lambda.term.Logic;
import dev.tacit.internal.lambda.term.Op;
import dev.tacit.internal.lambda.term.Term;
import dev.tacit.internal.model.EntityType;
import dev.tacit.internal.query.tree.ExprType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** Tells apart the classes that a value of the row can have, and the constants of an enum. */
final class Hierarchies {
  private Hierarchies() {}

  /** Returns a type and those below it, each after its parent. */
  static List<EntityType> withDescendants(EntityType type) {
    List<EntityType> types = new ArrayList<>();
    types.add(type);
    for (int i = 0; i < types.size(); i++) {
      for (EntityType descendant : type.descendants()) {
        if (types.get(i).equals(descendant.parent())) {
          types.add(descendant);
        }
      }
    }
    return types;
  }

  static Term isInstance(Evaluation evaluation, Term value, Class<?> type) {
    if (value.isKnown()) {
      return Term.truth(evaluation.tape.isInstance(value, type));
    } else if (value.is(Op.CHOICE) || value.is(Op.NOTHING)) {
      return Choices.test(value, chosen -> isInstance(evaluation, chosen, type));
    } else if (type.isAssignableFrom(value.type())) {
      return Logic.not(Paths.isNull(evaluation, value));
    } else if (Paths.isUntyped(value)) {
      return Logic.not(Paths.isNull(evaluation, Paths.narrow(evaluation, value, type)));
    } else if (!(value.stored() instanceof ExprType.Row)) {
      if (value.type().isInterface() || Paths.isEncoded(value)) {
        throw new Untranslatable("asks whether a stored value is " + Members.withArticle(type));
      }
      return Term.FALSE;
    }
    List<Term> tests = new ArrayList<>();
    for (EntityType below : Paths.entityType(value).descendants()) {
      EntityType parent = below.parent();
      if (parent != null
          && type.isAssignableFrom(below.javaClass())
          && !type.isAssignableFrom(parent.javaClass())) {
        tests.add(Term.condition(Op.INSTANCE_OF, below, value));
      }
    }
    return Logic.join(Op.OR, tests);
  }

  /** Casts a value. A row on which that would fail counts as one that throws. */
  static Term cast(Evaluation evaluation, Term value, Class<?> type) {
    if (type.isAssignableFrom(value.type()) || value.type() == Void.class) {
      return value;
    } else if (value.isKnown()) {
      return evaluation.tape.derive(type, values -> type.cast(values[0]), value);
    } else if (value.is(Op.CHOICE)) {
      return evaluation.split(value, chosen -> castAlternative(evaluation, chosen, type));
    } else if (value.stored() == null) {
      return value;
    }
    evaluation.require(
        Logic.or(Paths.isNull(evaluation, value), isInstance(evaluation, value, type)));
    return Paths.isUntyped(value) ? Paths.narrow(evaluation, value, type) : value;
  }

  // Which rows get a known alternative is up to the database, so its cast must not throw here.
  private static Term castAlternative(Evaluation evaluation, Term value, Class<?> type) {
    if (value.isKnown()) {
      evaluation.require(
          Logic.or(Paths.isNull(evaluation, value), isInstance(evaluation, value, type)));
    }
    return cast(evaluation, value, type);
  }

  /** Returns a table that gives a fact about the exact class of an entity of a declared class. */
  static Term byClass(Term entity, Class<?> declared, Function<Class<?>, Object> fact) {
    Map<EntityType, Object> facts = new HashMap<>();
    Term table = Term.NOTHING;
    for (EntityType type : withDescendants(Paths.entityType(entity))) {
      Object inherited = facts.get(type.parent());
      boolean possible = !type.isAbstract() && declared.isAssignableFrom(type.javaClass());
      Object own = possible ? fact.apply(type.javaClass()) : inherited;
      if (own == null) {
        continue;
      }
      facts.put(type, own);
      if (!own.equals(inherited)) {
        Term cell = Term.constant(own, own.getClass());
        boolean same = table.is(Op.NOTHING) || own.equals(table.value());
        table = same ? cell : Choices.of(Term.condition(Op.INSTANCE_OF, type, entity), cell, table);
      }
    }
    return table;
  }

  /** Returns an enum value that is not null as a table of its constants. */
  static Term constants(Term value) {
    Object[] constants = value.type().getEnumConstants();
    Term table = Term.NOTHING;
    for (int i = constants.length - 1; i >= 0; i--) {
      Term constant = Term.constant(constants[i], value.type());
      table = Choices.of(Logic.oneOf(value, Set.of(constants[i])), constant, table);
    }
    return table;
  }
}

package dev.tacit.internal.lambda.interpret;

import dev.tacit.internal.db.expr.ScalarFunction;
import dev.tacit.internal.lambda.code.Untranslatable;
import dev.tacit.internal.lambda.term.Choices;
import dev.tacit.internal.lambda.term.Logic;
import dev.tacit.internal.lambda.term.Op;
import dev.tacit.internal.lambda.term.Term;
import dev.tacit.internal.lambda.term.Types;
import dev.tacit.internal.query.tree.Condition.Operator;
import dev.tacit.internal.query.tree.ExprType;
import java.math.BigDecimal;
import java.util.Objects;
import java.util.Set;

/** Compares references, with {@code ==} and with {@code equals}. */
final class Equality {
  private Equality() {}

  static Term sameTruth(Term a, Term b) {
    // The second is written out twice.
    return a.size() >= b.size() ? Logic.choose(a, b, Logic.not(b)) : sameTruth(b, a);
  }

  @SuppressWarnings("ReferenceEquality")
  static Term identical(Evaluation evaluation, Term a, Term b) {
    if (a.isKnown() && b.isKnown()) {
      return Term.truth(evaluation.tape.test(values -> values[0] == values[1], a, b));
    } else if (Choices.needsSplitting(a)) {
      return Choices.test(a, chosen -> identical(evaluation, chosen, b));
    } else if (Choices.needsSplitting(b) || a.isKnown()) {
      return identical(evaluation, b, a);
    } else if (b.isKnown() && evaluation.tape.isNull(b)) {
      return Paths.isNull(evaluation, a);
    }
    Class<?> type = a.type();
    if (!type.isEnum() && !Types.isEntity(type) && type != Boolean.class) {
      throw new Untranslatable(
          "compares two " + type.getSimpleName() + " objects with == or !=, that is by identity",
          "Use equals or Objects.equals.");
    }
    return equal(evaluation, a, b);
  }

  /** Returns {@code Objects.equals}, where entities are equal if they are the same row. */
  static Term equal(Evaluation evaluation, Term a, Term b) {
    if (a.isKnown() && b.isKnown()) {
      return Term.truth(evaluation.tape.test(values -> Objects.equals(values[0], values[1]), a, b));
    } else if (Choices.needsSplitting(a)) {
      return Choices.test(a, chosen -> equal(evaluation, chosen, b));
    } else if (Choices.needsSplitting(b) || a.isKnown()) {
      return equal(evaluation, b, a);
    }
    Term aIsNull = Paths.isNull(evaluation, a);
    Term bIsNull = Paths.isNull(evaluation, b);
    if (bIsNull.is(Op.TRUE)) {
      return aIsNull;
    }
    return Logic.or(
        Logic.and(Logic.not(aIsNull), Logic.not(bIsNull), sameValue(evaluation, a, b)),
        Logic.and(aIsNull, bIsNull));
  }

  /** Returns {@code receiver.equals(argument)}, for a receiver that is not null. */
  static Term equalsCall(Evaluation evaluation, Term receiver, Term argument) {
    if (receiver.isKnown() || Choices.needsSplitting(argument)) {
      return equal(evaluation, receiver, argument);
    }
    Term present = Logic.not(Paths.isNull(evaluation, argument));
    return present.is(Op.FALSE)
        ? present
        : Logic.and(present, sameValue(evaluation, receiver, argument));
  }

  private static Term sameValue(Evaluation evaluation, Term a, Term b) {
    if (Paths.isUntyped(a) || Paths.isUntyped(b)) {
      return Paths.isUntyped(a) ? untyped(evaluation, a, b) : untyped(evaluation, b, a);
    }
    Class<?> type = a.type();
    refuseUncomparable(a);
    boolean related =
        b.isKnown()
            ? evaluation.tape.isInstance(b, type)
            : type.isAssignableFrom(b.type()) || b.type().isAssignableFrom(type);
    if (!related) {
      return Term.FALSE;
    }
    Term other = b.isKnown() ? b.as(type) : b;
    if (Paths.isEncoded(a)) {
      return compare(a, other);
    } else if (type == Boolean.class) {
      return sameTruth(Conversions.truth(evaluation, a), Conversions.truth(evaluation, other));
    } else if (Types.isFloating(type)) {
      return SignedZeros.ordered(evaluation, a, Operator.EQ, other);
    } else if (type == BigDecimal.class) {
      return Logic.and(compare(a, other), compare(scale(evaluation, a), scale(evaluation, other)));
    }
    return compare(a, other);
  }

  private static Term compare(Term a, Term b) {
    return Comparisons.isListable(a, b)
        ? Logic.oneOf(a, Set.of(b.detail(Object.class)))
        : Term.condition(Op.COMPARE, Operator.EQ, a, b);
  }

  private static Term scale(Evaluation evaluation, Term decimal) {
    return decimal.isKnown()
        ? evaluation.tape.derive(Integer.class, values -> ((BigDecimal) values[0]).scale(), decimal)
        : Arithmetic.call(Integer.class, ScalarFunction.DECIMAL_SCALE, decimal);
  }

  private static Term untyped(Evaluation evaluation, Term untyped, Term other) {
    Class<?> type = other.isKnown() ? evaluation.tape.classOf(other) : other.type();
    Term narrowed = Paths.narrow(evaluation, untyped, type);
    return Logic.and(
        Logic.not(Paths.isNull(evaluation, narrowed)), sameValue(evaluation, narrowed, other));
  }

  private static void refuseUncomparable(Term value) {
    if (value.type().isArray()) {
      throw new Untranslatable(
          "calls equals on an array, which compares identity", "Use Arrays.equals.");
    } else if (value.stored() instanceof ExprType.Relation || value.type() == Set.class) {
      throw new Untranslatable(
          "compares a whole relation or Set with equals", "Use size() and containsAll.");
    }
  }
}

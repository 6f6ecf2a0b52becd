package dev.tacit.internal.lambda.interpret;

import dev.tacit.internal.db.expr.ScalarFunction;
import dev.tacit.internal.lambda.term.Logic;
import dev.tacit.internal.lambda.term.Op;
import dev.tacit.internal.lambda.term.Term;
import dev.tacit.internal.query.tree.Condition.Operator;
import java.util.Collection;

/** SQL finds -0.0 equal to 0.0, as == does. For equals, compareTo and contains it is smaller. */
final class SignedZeros {
  private SignedZeros() {}

  /** Compares two floats or doubles as their compareTo does. */
  static Term ordered(Evaluation evaluation, Term left, Operator operator, Term right) {
    if (isKnownNotZero(evaluation, left) || isKnownNotZero(evaluation, right)) {
      return Comparisons.ordered(evaluation, left, operator, right);
    }
    return switch (operator) {
      case EQ ->
          Logic.and(
              Comparisons.ordered(evaluation, left, operator, right),
              Equality.sameTruth(isMinusZero(evaluation, left), isMinusZero(evaluation, right)));
      case LT ->
          Logic.or(
              Comparisons.ordered(evaluation, left, operator, right),
              Logic.and(
                  Comparisons.ordered(evaluation, left, Operator.EQ, right),
                  isMinusZero(evaluation, left),
                  Logic.not(isMinusZero(evaluation, right))));
      case GT -> ordered(evaluation, right, Operator.LT, left);
      case NE, LE, GE -> Logic.not(ordered(evaluation, left, operator.negated(), right));
    };
  }

  /** Returns the condition that a number is no zero which a known collection lacks. */
  static Term isNoMissingZero(Evaluation evaluation, Term number, Term collection) {
    Class<?> primitive = number.type() == Float.class ? float.class : double.class;
    Object plus = JavaNumbers.cast(0.0, primitive);
    Object minus = JavaNumbers.cast(-0.0, primitive);
    boolean hasPlus = holds(evaluation, collection, plus);
    if (hasPlus == holds(evaluation, collection, minus)) {
      return Term.TRUE;
    }
    return ordered(
        evaluation, number, Operator.NE, Term.constant(hasPlus ? minus : plus, number.type()));
  }

  private static boolean holds(Evaluation evaluation, Term collection, Object zero) {
    return evaluation.tape.test(values -> ((Collection<?>) values[0]).contains(zero), collection);
  }

  private static boolean isKnownNotZero(Evaluation evaluation, Term number) {
    return number.isKnown()
        && evaluation.tape.test(
            values -> !(values[0] instanceof Number known) || known.doubleValue() != 0, number);
  }

  private static Term isMinusZero(Evaluation evaluation, Term number) {
    if (number.isKnown()) {
      return Term.truth(
          evaluation.tape.test(
              values -> Double.compare(((Number) values[0]).doubleValue(), -0.0) == 0, number));
    } else if (number.is(Op.NOTHING)) {
      return Term.FALSE;
    }
    return Term.condition(
        Op.IS_TRUE, null, Arithmetic.call(Boolean.class, ScalarFunction.IS_MINUS_ZERO, number));
  }
}

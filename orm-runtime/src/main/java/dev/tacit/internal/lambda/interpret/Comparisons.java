package dev.tacit.internal.lambda.interpret;

import dev.tacit.internal.db.expr.ScalarFunction;
import dev.tacit.internal.lambda.code.Untranslatable;
import dev.tacit.internal.lambda.term.Choices;
import dev.tacit.internal.lambda.term.Logic;
import dev.tacit.internal.lambda.term.Op;
import dev.tacit.internal.lambda.term.Ordering;
import dev.tacit.internal.lambda.term.Term;
import dev.tacit.internal.lambda.term.Types;
import dev.tacit.internal.query.tree.Condition.Operator;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Compares values that are not null by their order. */
final class Comparisons {
  private Comparisons() {}

  /** Compares two of the JVM's ints, which may stand for booleans or for another comparison. */
  static Term ofInts(Evaluation evaluation, Term left, Operator operator, Term right) {
    if (left.is(Op.ORDERING) && right.equals(Term.constant(0))) {
      return sign(evaluation, left, operator);
    } else if (right.is(Op.ORDERING) && left.equals(Term.constant(0))) {
      return sign(evaluation, right, mirrored(operator));
    } else if (left.is(Op.CHOICE) && left.type() == Integer.class && hasOrdering(left)) {
      return Choices.test(left, alternative -> ofInts(evaluation, alternative, operator, right));
    } else if (isEquality(operator)
        && Conversions.isBoolean(left)
        && Conversions.isBoolean(right)) {
      Term same =
          Equality.sameTruth(
              Conversions.truth(evaluation, left), Conversions.truth(evaluation, right));
      return operator == Operator.EQ ? same : Logic.not(same);
    }
    return ordered(
        evaluation,
        Conversions.to(evaluation, left, int.class),
        operator,
        Conversions.to(evaluation, right, int.class));
  }

  static boolean hasOrdering(Term term) {
    return term.is(Op.ORDERING)
        || (term.is(Op.CHOICE) && (hasOrdering(term.argument(1)) || hasOrdering(term.argument(2))));
  }

  /** Returns the int that compareTo or a comparing instruction gives. */
  static Term ordering(Ordering ordering, Term left, Term right) {
    return Term.of(Op.ORDERING, Integer.class, ordering, left, right);
  }

  static Term asNumber(Evaluation evaluation, Term ordering) {
    if (ordering.detail(Ordering.class) == Ordering.SIGN) {
      throw new Untranslatable(
          "uses more of the result of compareTo than its sign", "Compare that result with 0.");
    }
    return signum(evaluation, ordering);
  }

  static Term signum(Evaluation evaluation, Term ordering) {
    return Choices.of(
        sign(evaluation, ordering, Operator.LT),
        Switches.label(-1),
        Choices.of(sign(evaluation, ordering, Operator.GT), Switches.label(1), Switches.label(0)));
  }

  private static Term sign(Evaluation evaluation, Term ordering, Operator operator) {
    Term left = ordering.argument(0);
    Term right = ordering.argument(1);
    Ordering kind = ordering.detail(Ordering.class);
    if (kind == Ordering.UNIT || kind == Ordering.SIGN) {
      return Types.isFloating(left.type()) || Types.isFloating(right.type())
          ? SignedZeros.ordered(evaluation, left, operator, right)
          : ordered(evaluation, left, operator, right);
    }
    return JavaNumbers.satisfies(kind == Ordering.NAN_LESS ? -1 : 1, operator)
        ? Logic.not(withoutNan(evaluation, left, operator.negated(), right))
        : withoutNan(evaluation, left, operator, right);
  }

  // In SQL, NaN is the greatest number and equals itself; for Java's operators it is unordered.
  private static Term withoutNan(Evaluation evaluation, Term left, Operator operator, Term right) {
    if (left.isKnown() && right.isKnown()) {
      return Term.truth(
          evaluation.tape.test(
              values -> {
                double a = ((Number) values[0]).doubleValue();
                double b = ((Number) values[1]).doubleValue();
                return (a < b || a >= b)
                    && JavaNumbers.satisfies(a < b ? -1 : a > b ? 1 : 0, operator);
              },
              left,
              right));
    } else if (Choices.isTable(left)) {
      return Choices.test(left, chosen -> withoutNan(evaluation, chosen, operator, right));
    } else if (Choices.isTable(right)) {
      return Choices.test(right, chosen -> withoutNan(evaluation, left, operator, chosen));
    }
    boolean leftIsGreater =
        operator == Operator.GT
            || operator == Operator.GE
            || (isEquality(operator) && left.isKnown());
    Term greater = isNan(evaluation, leftIsGreater ? left : right);
    return Logic.and(ordered(evaluation, left, operator, right), Logic.not(greater));
  }

  static Term isNan(Evaluation evaluation, Term number) {
    if (number.isKnown()) {
      return Term.truth(
          evaluation.tape.test(values -> Double.isNaN(((Number) values[0]).doubleValue()), number));
    }
    boolean converted =
        number.value() == ScalarFunction.TO_DOUBLE || number.value() == ScalarFunction.TO_FLOAT;
    if (converted && Types.isWhole(number.argument(0).type())) {
      return Term.FALSE;
    }
    Object nan = JavaNumbers.cast(Double.NaN, Types.unboxed(number.type()));
    return Term.condition(Op.COMPARE, Operator.EQ, number, Term.constant(nan, number.type()));
  }

  /** Compares two values of one type as their compareTo does. */
  static Term ordered(Evaluation evaluation, Term left, Operator operator, Term right) {
    if (left.is(Op.NOTHING) || right.is(Op.NOTHING)) {
      return Term.FALSE;
    } else if (left.isKnown() && right.isKnown()) {
      return Term.truth(
          evaluation.tape.test(
              values ->
                  values[0] != null
                      && values[1] != null
                      && JavaNumbers.satisfies(compare(values[0], values[1]), operator),
              left,
              right));
    } else if (left.isKnown()) {
      return ordered(evaluation, right, mirrored(operator), left);
    } else if (Choices.needsSplitting(left)
        && (right.isKnown() || !Choices.isTable(left) || left.type().isEnum())) {
      return Choices.test(left, chosen -> ordered(evaluation, chosen, operator, right));
    } else if (Choices.needsSplitting(right) && !Choices.isTable(right)) {
      return Choices.test(right, chosen -> ordered(evaluation, left, operator, chosen));
    } else if (right.isKnown() && evaluation.tape.isNull(right)) {
      return Term.FALSE;
    }
    Paths.refuseEncoded(left);
    Paths.refuseEncoded(right);
    Term existence = existence(left.is(Op.WIDENED) ? left.argument(0) : left, operator, right);
    if (existence != null) {
      return existence;
    } else if (isEquality(operator) && isListable(left, right)) {
      Term equal = Logic.oneOf(left, Set.of(right.detail(Object.class)));
      return operator == Operator.EQ ? equal : Logic.not(equal);
    }
    return Term.condition(Op.COMPARE, operator, left, right);
  }

  /** Returns true for a constant that equals just the values which SQL finds equal to it. */
  static boolean isListable(Term value, Term constant) {
    Class<?> type = value.type();
    return constant.is(Op.CONSTANT)
        && constant.type() == type
        && (Types.isWhole(type) || type == String.class || type.isEnum());
  }

  // The database can stop at the first element, where a count would visit them all.
  private static @Nullable Term existence(Term count, Operator operator, Term bound) {
    if (!count.is(Op.COUNT) || !bound.is(Op.CONSTANT)) {
      return null;
    }
    long limit = bound.detail(Number.class).longValue();
    boolean ifNone = JavaNumbers.satisfies(Long.compare(0, limit), operator);
    boolean ifOne = JavaNumbers.satisfies(Long.compare(1, limit), operator);
    boolean ifMany = JavaNumbers.satisfies(1, operator);
    if (limit > 1 || ifNone == ifOne || ifOne != ifMany) {
      return null;
    }
    Term exists = CollectionCalls.exists(count.argument(0), count.argument(1));
    return ifOne ? exists : Logic.not(exists);
  }

  @SuppressWarnings("unchecked")
  private static int compare(Object left, Object right) {
    return ((Comparable<Object>) left).compareTo(right);
  }

  private static boolean isEquality(Operator operator) {
    return operator == Operator.EQ || operator == Operator.NE;
  }

  private static Operator mirrored(Operator operator) {
    return switch (operator) {
      case EQ, NE -> operator;
      case LT -> Operator.GT;
      case LE -> Operator.GE;
      case GT -> Operator.LT;
      case GE -> Operator.LE;
    };
  }
}

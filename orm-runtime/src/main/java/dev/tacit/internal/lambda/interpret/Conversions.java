package dev.tacit.internal.lambda.interpret;

import dev.tacit.internal.db.expr.ScalarFunction;
import dev.tacit.internal.lambda.code.Untranslatable;
import dev.tacit.internal.lambda.term.Choices;
import dev.tacit.internal.lambda.term.Op;
import dev.tacit.internal.lambda.term.Term;
import dev.tacit.internal.lambda.term.Types;
import dev.tacit.internal.query.tree.Condition.Operator;
import java.util.List;

/**
 * Converts between primitive types. The JVM has only ints for booleans, chars and small numbers, so
 * each use of a term converts it to what that use needs.
 */
final class Conversions {
  private static final List<Class<?>> NARROW_TO_WIDE =
      List.of(Byte.class, Short.class, Integer.class, Long.class);

  private Conversions() {}

  /** Returns true if a term can only be 0 or 1. */
  static boolean isBoolean(Term term) {
    return term.is(Op.CHOICE)
        ? isBoolean(term.argument(1)) && isBoolean(term.argument(2))
        : Choices.isBit(term) || term.type() == Boolean.class || term.is(Op.NOTHING);
  }

  /** Returns a boolean that is not null as a condition. */
  static Term truth(Evaluation evaluation, Term term) {
    if (term.isCondition()) {
      return term;
    } else if (term.is(Op.CHOICE) || term.is(Op.NOTHING)) {
      return Choices.test(term, alternative -> truth(evaluation, alternative));
    } else if (term.isKnown()) {
      return Term.truth(
          evaluation.tape.test(
              values -> values[0] != null && JavaNumbers.toInt(values[0]) != 0, term));
    } else if (term.type() != Boolean.class) {
      return Comparisons.ofInts(evaluation, term, Operator.NE, Term.constant(0));
    }
    Paths.refuseEncoded(term);
    return Term.condition(Op.IS_TRUE, null, term);
  }

  static Term box(Evaluation evaluation, Term term, Class<?> primitive) {
    Term converted = to(evaluation, term, primitive);
    return converted.is(Op.TRUE) || converted.is(Op.FALSE)
        ? Term.constant(converted.is(Op.TRUE), Boolean.class)
        : Choices.boxed(converted);
  }

  static Term unbox(Evaluation evaluation, Term term, Class<?> primitive) {
    evaluation.requireNonNull(term);
    return to(evaluation, term, primitive);
  }

  /** Casts a value that is not null to a primitive type. */
  static Term to(Evaluation evaluation, Term term, Class<?> primitive) {
    Class<?> box = Types.boxed(primitive);
    if (term.isKnown()) {
      return known(evaluation, term, primitive);
    } else if (primitive == boolean.class) {
      return truth(evaluation, term);
    } else if (term.is(Op.ORDERING)) {
      return to(evaluation, Comparisons.asNumber(evaluation, term), primitive);
    } else if (term.is(Op.HASH)) {
      throw new Untranslatable("calls String.hashCode(), which SQL does not have");
    } else if ((term.type() == box && !Comparisons.hasOrdering(term)) || term.is(Op.NOTHING)) {
      return term;
    } else if (term.is(Op.CHOICE)) {
      return Choices.map(term, alternative -> box(evaluation, alternative, primitive));
    } else if (term.type() == Boolean.class) {
      return Choices.of(
          truth(evaluation, term),
          Term.constant(JavaNumbers.cast(1, primitive), box),
          Term.constant(JavaNumbers.cast(0, primitive), box));
    } else if (term.type() == Character.class) {
      return to(
          evaluation, Arithmetic.call(Integer.class, ScalarFunction.CHAR_CODE, term), primitive);
    }
    return number(term, box);
  }

  private static Term known(Evaluation evaluation, Term term, Class<?> primitive) {
    if (evaluation.tape.isNull(term)) {
      return Term.NOTHING;
    }
    return term.type() == Types.boxed(primitive)
        ? term.as(primitive)
        : evaluation.tape.derive(primitive, values -> JavaNumbers.cast(values[0], primitive), term);
  }

  private static Term number(Term term, Class<?> box) {
    Class<?> from = term.type();
    if ((!Types.isWhole(from) && !Types.isFloating(from)) || box == Character.class) {
      throw new Untranslatable(
          "converts a " + from.getSimpleName() + " of the row to " + Types.unboxed(box));
    } else if (Types.isFloating(box)) {
      ScalarFunction cast = box == Float.class ? ScalarFunction.TO_FLOAT : ScalarFunction.TO_DOUBLE;
      return Arithmetic.call(box, cast, term);
    } else if (Types.isFloating(from)) {
      return box == Long.class
          ? Arithmetic.call(box, ScalarFunction.TRUNCATE_TO_LONG, term)
          : whole(Arithmetic.call(Integer.class, ScalarFunction.TRUNCATE_TO_INT, term), box);
    }
    return whole(term, box);
  }

  private static Term whole(Term term, Class<?> box) {
    Term plain = term.is(Op.WIDENED) ? term.argument(0) : term;
    if (plain.type() == box) {
      return plain;
    } else if (NARROW_TO_WIDE.indexOf(plain.type()) < NARROW_TO_WIDE.indexOf(box)) {
      Paths.refuseEncoded(plain);
      return Term.of(Op.WIDENED, box, null, plain);
    } else if (box == Integer.class) {
      return Arithmetic.call(box, ScalarFunction.TO_INT, plain);
    }
    return Arithmetic.call(
        box, box == Short.class ? ScalarFunction.TO_SHORT : ScalarFunction.TO_BYTE, plain);
  }
}

package dev.tacit.internal.lambda.term;

import dev.tacit.internal.db.expr.ScalarFunction;
import dev.tacit.internal.query.tree.ExprType;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Builds and takes apart values that depend on a condition. */
public final class Choices {
  private Choices() {}

  /** Returns {@code test ? then : otherwise}. Between 0 and 1, that is a condition. */
  public static Term of(Term test, Term then, Term otherwise) {
    if (test.is(Op.TRUE) || then.equals(otherwise)) {
      return then;
    } else if (test.is(Op.FALSE)) {
      return otherwise;
    } else if (isBit(then) && isBit(otherwise)) {
      return Logic.choose(test, bit(then), bit(otherwise));
    }
    Term factored = factor(test, then, otherwise);
    factored = factored == null ? factor(Logic.not(test), otherwise, then) : factored;
    if (factored != null) {
      return factored;
    }
    Class<?> type = then.type() == Void.class ? otherwise.type() : then.type();
    boolean mixed = otherwise.type() != Void.class && otherwise.type() != type;
    return Term.of(Op.CHOICE, mixed ? Object.class : type, null, test, then, otherwise);
  }

  // Without this, each "if (c) total += n" would double the size of total.
  private static @Nullable Term factor(Term test, Term grown, Term other) {
    ScalarFunction function = grown.is(Op.CALL) ? grown.detail(ScalarFunction.class) : null;
    Term neutral = function == null ? null : neutralOperand(function);
    if (neutral == null) {
      return null;
    }
    Term base = grown.argument(0);
    boolean bothGrown =
        other.is(Op.CALL) && other.value() == function && other.argument(0).equals(base);
    if (!bothGrown && !other.equals(base)) {
      return null;
    }
    Term operand = of(test, boxed(grown.argument(1)), bothGrown ? other.argument(1) : neutral);
    return Term.of(Op.CALL, grown.type(), function, base, operand);
  }

  private static @Nullable Term neutralOperand(ScalarFunction function) {
    return switch (function) {
      case ADD_INT, SUBTRACT_INT -> Term.constant(0, Integer.class);
      case ADD_LONG, SUBTRACT_LONG -> Term.constant(0L, Long.class);
      case CONCAT -> Term.constant("");
      default -> null;
    };
  }

  /** Returns true for a condition, and for the constants that the JVM uses for false and true. */
  public static boolean isBit(Term term) {
    return term.isCondition() || term.equals(Term.constant(0)) || term.equals(Term.constant(1));
  }

  private static Term bit(Term term) {
    return term.isCondition() ? term : Term.truth(term.equals(Term.constant(1)));
  }

  /** Returns a term that is no longer mistaken for a bit, if it was a constant 0 or 1. */
  public static Term boxed(Term term) {
    return term.isPrimitive() ? term.as(term.type()) : term;
  }

  /** Replaces each alternative of a value. */
  public static Term map(Term term, UnaryOperator<Term> function) {
    if (term.is(Op.CHOICE)) {
      return of(term.argument(0), map(term.argument(1), function), map(term.argument(2), function));
    }
    return term.is(Op.NOTHING) ? term : function.apply(term);
  }

  /** Returns the condition that the alternative which is chosen passes a test. */
  public static Term test(Term term, UnaryOperator<Term> test) {
    if (term.is(Op.CHOICE)) {
      return Logic.choose(
          term.argument(0), test(term.argument(1), test), test(term.argument(2), test));
    }
    return term.is(Op.NOTHING) ? Term.FALSE : test.apply(term);
  }

  /** Returns true for a choice among known values, on each of which Java can go on computing. */
  public static boolean isTable(Term term) {
    return term.is(Op.CHOICE) && isCell(term.argument(1)) && isCell(term.argument(2));
  }

  private static boolean isCell(Term term) {
    return term.isKnown() || term.is(Op.NOTHING) || isTable(term);
  }

  /** Returns true for a choice that is better, or only, taken one alternative at a time. */
  public static boolean needsSplitting(Term term) {
    return term.is(Op.CHOICE) && (isTable(term) || term.type() == Object.class || !fitsCase(term));
  }

  private static boolean fitsCase(Term term) {
    return switch (term.op()) {
      case CHOICE -> fitsCase(term.argument(1)) && fitsCase(term.argument(2));
      // As a parameter, a time would lose its nanoseconds.
      case COMPUTED, CONSTANT -> !Types.hasNanoseconds(term.type());
      case NOTHING, CALL, WIDENED, COUNT, SUM -> true;
      default ->
          term.isCondition()
              || (term.stored() instanceof ExprType.Scalar scalar && !scalar.valueType().encoded());
    };
  }
}

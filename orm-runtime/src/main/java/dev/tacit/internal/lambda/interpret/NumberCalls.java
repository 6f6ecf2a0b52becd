package dev.tacit.internal.lambda.interpret;

import dev.tacit.internal.db.expr.ScalarFunction;
import dev.tacit.internal.lambda.code.MethodRef;
import dev.tacit.internal.lambda.term.Op;
import dev.tacit.internal.lambda.term.Ordering;
import dev.tacit.internal.lambda.term.Term;
import dev.tacit.internal.lambda.term.Types;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The methods of Math, of the boxes and of BigDecimal. */
final class NumberCalls {
  private NumberCalls() {}

  /** Returns null for a call that has no rule here. */
  static @Nullable Term invoke(Evaluation evaluation, MethodRef call, List<Term> arguments) {
    if (call.owner() == BigDecimal.class) {
      return decimal(evaluation, call, arguments);
    }
    Class<?> type = Types.unboxed(call.argumentType(0));
    if (!type.isPrimitive()) {
      return null;
    } else if (call.name().equals("signum") && arguments.get(0).is(Op.ORDERING)) {
      return Comparisons.signum(evaluation, arguments.get(0));
    }
    Class<?> box = Types.boxed(type);
    boolean floating = Types.isFloating(box);
    Term a = Conversions.to(evaluation, arguments.get(0), type);
    if (arguments.size() == 1) {
      ScalarFunction abs = type == int.class ? ScalarFunction.ABS_INT : ScalarFunction.ABS_LONG;
      return switch (call.name()) {
        case "abs" -> Arithmetic.call(box, floating ? ScalarFunction.ABS_FLOATING : abs, a);
        case "isNaN" -> Comparisons.isNan(evaluation, a);
        default -> null;
      };
    }
    ScalarFunction function =
        switch (call.name()) {
          case "min" -> floating ? ScalarFunction.MIN_FLOATING : ScalarFunction.MIN;
          case "max" -> floating ? ScalarFunction.MAX_FLOATING : ScalarFunction.MAX;
          default -> null;
        };
    return function == null
        ? null
        : Arithmetic.call(box, function, a, Conversions.to(evaluation, arguments.get(1), type));
  }

  private static @Nullable Term decimal(
      Evaluation evaluation, MethodRef call, List<Term> arguments) {
    Term a = arguments.get(0);
    Class<?> last = call.argumentType(arguments.size() - 1);
    if (arguments.size() == 1 && last == long.class) {
      return Arithmetic.call(BigDecimal.class, ScalarFunction.TO_DECIMAL, a);
    } else if (last != BigDecimal.class || arguments.size() > 2) {
      return null;
    } else if (call.name().equals("signum")) {
      Term zero = Term.constant(BigDecimal.ZERO, BigDecimal.class);
      return Comparisons.ordering(Ordering.UNIT, a, zero);
    }
    ScalarFunction function =
        switch (call.name()) {
          case "add" -> ScalarFunction.ADD_DECIMAL;
          case "subtract" -> ScalarFunction.SUBTRACT_DECIMAL;
          case "multiply" -> ScalarFunction.MULTIPLY_DECIMAL;
          case "negate" -> ScalarFunction.NEGATE_DECIMAL;
          case "abs" -> ScalarFunction.ABS_DECIMAL;
          default -> null;
        };
    if (function == null) {
      return null;
    }
    evaluation.requireNonNull(arguments.get(arguments.size() - 1));
    return Arithmetic.call(BigDecimal.class, function, arguments.toArray(new Term[0]));
  }
}

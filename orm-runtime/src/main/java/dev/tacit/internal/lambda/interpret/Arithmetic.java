package dev.tacit.internal.lambda.interpret;

import dev.tacit.internal.db.expr.ScalarFunction;
import dev.tacit.internal.lambda.code.Untranslatable;
import dev.tacit.internal.lambda.term.Choices;
import dev.tacit.internal.lambda.term.Logic;
import dev.tacit.internal.lambda.term.Op;
import dev.tacit.internal.lambda.term.Ordering;
import dev.tacit.internal.lambda.term.Term;
import dev.tacit.internal.lambda.term.Types;
import dev.tacit.internal.query.tree.Condition;
import org.objectweb.asm.Opcodes;

/** Interprets the JVM's arithmetic, conversion and comparison instructions. */
final class Arithmetic {
  /** In the order of their opcodes. */
  enum Operator {
    ADD,
    SUBTRACT,
    MULTIPLY,
    DIVIDE,
    REMAINDER,
    NEGATE,
    SHIFT_LEFT,
    SHIFT_RIGHT,
    SHIFT_UNSIGNED,
    AND,
    OR,
    XOR
  }

  private Arithmetic() {}

  static void execute(Evaluation evaluation, Frame frame, int opcode) {
    if (opcode >= Opcodes.LCMP) {
      compare(evaluation, frame, opcode);
    } else if (opcode >= Opcodes.I2L) {
      convert(evaluation, frame, opcode);
    } else {
      // Up to the negations there is an opcode for each of four types, and from there for two.
      boolean wholeOnly = opcode >= Opcodes.ISHL;
      int offset = opcode - (wholeOnly ? Opcodes.ISHL : Opcodes.IADD);
      Operator operator = Operator.values()[wholeOnly ? 6 + offset / 2 : offset / 4];
      Class<?> type = Instructions.OPCODE_TYPES.get(offset % (wholeOnly ? 2 : 4));
      Term right = frame.pop(isShift(operator) ? int.class : type);
      Term left = operator == Operator.NEGATE ? right : frame.pop(type);
      frame.push(apply(evaluation, operator, type, left, right), type);
    }
  }

  private static void convert(Evaluation evaluation, Frame frame, int opcode) {
    int offset = opcode - Opcodes.I2L;
    int from = opcode >= Opcodes.I2B ? 0 : offset / 3;
    int to = offset % 3 < from ? offset % 3 : offset % 3 + 1;
    Class<?> source = Instructions.OPCODE_TYPES.get(from);
    Class<?> target =
        Instructions.OPCODE_TYPES.get(opcode >= Opcodes.I2B ? 5 + opcode - Opcodes.I2B : to);
    frame.push(Conversions.to(evaluation, frame.pop(source), target), target);
  }

  private static void compare(Evaluation evaluation, Frame frame, int opcode) {
    Class<?> type = Instructions.OPCODE_TYPES.get(1 + (opcode - Opcodes.LCMP + 1) / 2);
    Term right = Conversions.to(evaluation, frame.pop(type), type);
    Term left = Conversions.to(evaluation, frame.pop(type), type);
    Ordering ordering =
        switch (opcode) {
          case Opcodes.LCMP -> Ordering.UNIT;
          case Opcodes.FCMPL, Opcodes.DCMPL -> Ordering.NAN_LESS;
          default -> Ordering.NAN_GREATER;
        };
    frame.push(Comparisons.ordering(ordering, left, right));
  }

  static Term apply(Evaluation evaluation, Operator operator, Class<?> type, Term a, Term b) {
    boolean logical = operator.compareTo(Operator.AND) >= 0;
    if (logical && Conversions.isBoolean(a) && Conversions.isBoolean(b)) {
      Term x = Conversions.truth(evaluation, a);
      Term y = Conversions.truth(evaluation, b);
      return switch (operator) {
        case AND -> Logic.and(x, y);
        case OR -> Logic.or(x, y);
        default -> Logic.not(Equality.sameTruth(x, y));
      };
    }
    Term left = Conversions.to(evaluation, a, type);
    Term right = Conversions.to(evaluation, b, isShift(operator) ? int.class : type);
    if (left.isKnown() && right.isKnown()) {
      return evaluation.tape.derive(
          type,
          values -> JavaNumbers.apply(operator, type, (Number) values[0], (Number) values[1]),
          left,
          right);
    }
    Class<?> box = Types.boxed(type);
    boolean divides = operator == Operator.DIVIDE || operator == Operator.REMAINDER;
    if (divides && Types.isWhole(box)) {
      requireDivisor(evaluation, right, type);
    }
    ScalarFunction function = function(operator, type);
    return operator == Operator.NEGATE
        ? call(box, function, left)
        : call(box, function, left, right);
  }

  private static void requireDivisor(Evaluation evaluation, Term divisor, Class<?> type) {
    Term zero = Term.constant(JavaNumbers.cast(0, type), type);
    Term nonZero = Comparisons.ordered(evaluation, divisor, Condition.Operator.NE, zero);
    if (divisor.isKnown() && nonZero.is(Op.FALSE)) {
      throw new ArithmeticException("/ by zero");
    }
    evaluation.require(nonZero);
  }

  private static ScalarFunction function(Operator operator, Class<?> type) {
    boolean isInt = type == int.class;
    if (isInt || type == long.class) {
      return switch (operator) {
        case ADD -> isInt ? ScalarFunction.ADD_INT : ScalarFunction.ADD_LONG;
        case SUBTRACT -> isInt ? ScalarFunction.SUBTRACT_INT : ScalarFunction.SUBTRACT_LONG;
        case MULTIPLY -> isInt ? ScalarFunction.MULTIPLY_INT : ScalarFunction.MULTIPLY_LONG;
        case DIVIDE -> isInt ? ScalarFunction.DIVIDE_INT : ScalarFunction.DIVIDE_LONG;
        case NEGATE -> isInt ? ScalarFunction.NEGATE_INT : ScalarFunction.NEGATE_LONG;
        case REMAINDER -> ScalarFunction.REMAINDER;
        case AND -> ScalarFunction.BIT_AND;
        case OR -> ScalarFunction.BIT_OR;
        case XOR -> ScalarFunction.BIT_XOR;
        case SHIFT_LEFT -> isInt ? ScalarFunction.SHIFT_LEFT_INT : ScalarFunction.SHIFT_LEFT_LONG;
        case SHIFT_RIGHT ->
            isInt ? ScalarFunction.SHIFT_RIGHT_INT : ScalarFunction.SHIFT_RIGHT_LONG;
        case SHIFT_UNSIGNED -> throw new Untranslatable("uses >>>, which SQL does not have");
      };
    }
    boolean isFloat = type == float.class;
    return switch (operator) {
      case ADD -> isFloat ? ScalarFunction.ADD_FLOAT : ScalarFunction.ADD_DOUBLE;
      case SUBTRACT -> isFloat ? ScalarFunction.SUBTRACT_FLOAT : ScalarFunction.SUBTRACT_DOUBLE;
      case MULTIPLY -> isFloat ? ScalarFunction.MULTIPLY_FLOAT : ScalarFunction.MULTIPLY_DOUBLE;
      case DIVIDE -> isFloat ? ScalarFunction.DIVIDE_FLOAT : ScalarFunction.DIVIDE_DOUBLE;
      case NEGATE -> ScalarFunction.NEGATE_FLOATING;
      default ->
          throw new Untranslatable("uses % on a " + type + ", which PostgreSQL does not have");
    };
  }

  /** Returns a call of one of the databases' functions. */
  static Term call(Class<?> type, ScalarFunction function, Term... arguments) {
    Term[] boxed = new Term[arguments.length];
    for (int i = 0; i < boxed.length; i++) {
      if (arguments[i].is(Op.NOTHING)) {
        return Term.NOTHING;
      }
      Paths.refuseEncoded(arguments[i]);
      boxed[i] = Choices.boxed(arguments[i]);
    }
    return Term.of(Op.CALL, type, function, boxed);
  }

  private static boolean isShift(Operator operator) {
    return operator == Operator.SHIFT_LEFT
        || operator == Operator.SHIFT_RIGHT
        || operator == Operator.SHIFT_UNSIGNED;
  }
}

package dev.tacit.internal.lambda.interpret;

import dev.tacit.internal.lambda.code.Members;
import dev.tacit.internal.lambda.code.MethodRef;
import dev.tacit.internal.lambda.term.Choices;
import dev.tacit.internal.lambda.term.Logic;
import dev.tacit.internal.lambda.term.Op;
import dev.tacit.internal.lambda.term.Ordering;
import dev.tacit.internal.lambda.term.Term;
import dev.tacit.internal.lambda.term.Types;
import dev.tacit.internal.query.tree.ExprType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The methods of Object, Objects, Comparable and Entity. */
final class ObjectCalls {
  private ObjectCalls() {}

  /** Returns null for a call that has no rule here. */
  static @Nullable Term invoke(Evaluation evaluation, MethodRef call, List<Term> arguments) {
    Term first = arguments.get(0);
    if (call.owner() == Objects.class) {
      return ofObjects(evaluation, call, arguments);
    } else if (!call.hasReceiver()) {
      return Types.isBox(call.owner()) ? ofBox(evaluation, call, arguments) : null;
    } else if (arguments.size() == 2) {
      Term second = arguments.get(1);
      return switch (call.name()) {
        case "equals" -> Equality.equalsCall(evaluation, first, second);
        case "compareTo" -> compare(evaluation, first, second);
        case "isInstance" ->
            first.value() instanceof Class<?> type
                ? Hierarchies.isInstance(evaluation, second, type)
                : null;
        case "cast" ->
            first.value() instanceof Class<?> type
                ? Hierarchies.cast(evaluation, second, type)
                : null;
        default -> null;
      };
    } else if (arguments.size() == 1 && first.stored() instanceof ExprType.Row) {
      return switch (call.name()) {
        case "id" -> Paths.key(first);
        case "updatedAt" -> Paths.updatedAt(evaluation, first);
        case "getClass" -> Hierarchies.byClass(first, Object.class, type -> type);
        default -> null;
      };
    }
    return call.name().equals("toString") && arguments.size() == 1
        ? TextCalls.ofValue(evaluation, first)
        : null;
  }

  private static @Nullable Term ofObjects(
      Evaluation evaluation, MethodRef call, List<Term> arguments) {
    Term first = arguments.get(0);
    Term isNull = Paths.isNull(evaluation, first);
    return switch (call.name()) {
      case "equals" -> nullSafeEquals(evaluation, first, arguments.get(1));
      case "isNull" -> isNull;
      case "nonNull" -> Logic.not(isNull);
      case "toString" -> {
        Term text = TextCalls.text(evaluation, first, Object.class);
        yield arguments.size() == 1 ? text : Choices.of(isNull, arguments.get(1), text);
      }
      case "requireNonNullElse" -> {
        Term result = Choices.of(isNull, arguments.get(1), first);
        evaluation.requireNonNull(result);
        yield result;
      }
      default -> null;
    };
  }

  /** Returns {@code Objects.equals}, which runs the equals of a user's class. */
  static Term nullSafeEquals(Evaluation evaluation, Term a, Term b) {
    Class<?> type = a.isKnown() ? b.type() : a.type();
    if (Members.isLibrary(type) || type.isEnum()) {
      return Equality.equal(evaluation, a, b);
    }
    MethodRef equals = MethodRef.virtual(Object.class, "equals", "(Ljava/lang/Object;)Z");
    Term isNull = Paths.isNull(evaluation, a);
    Outcome called = evaluation.isolate(() -> Calls.invoke(evaluation, equals, List.of(a, b)));
    evaluation.require(Logic.or(isNull, called.completes()));
    return Logic.choose(
        isNull, Paths.isNull(evaluation, b), Conversions.truth(evaluation, called.value()));
  }

  private static @Nullable Term ofBox(Evaluation evaluation, MethodRef call, List<Term> arguments) {
    Class<?> primitive = call.argumentType(0);
    if (call.name().equals("toString") && arguments.size() == 1) {
      return TextCalls.text(evaluation, arguments.get(0), primitive);
    }
    return call.name().equals("compare")
        ? compare(
            evaluation,
            Conversions.box(evaluation, arguments.get(0), primitive),
            Conversions.box(evaluation, arguments.get(1), primitive))
        : null;
  }

  private static @Nullable Term compare(Evaluation evaluation, Term left, Term right) {
    evaluation.requireNonNull(right);
    Class<?> type = left.isKnown() ? right.type() : left.type();
    if (type == Boolean.class
        || type == Character.class
        || type == Short.class
        || type == Byte.class) {
      // Their compareTo is a subtraction.
      return Arithmetic.apply(evaluation, Arithmetic.Operator.SUBTRACT, int.class, left, right);
    }
    boolean unit = Types.isBox(type) || type == BigDecimal.class || type == BigInteger.class;
    boolean isKey = left.is(Op.KEY) || right.is(Op.KEY);
    if (!unit && !type.isEnum() && type != String.class && !TimeCalls.isOrdered(type)) {
      // Keys are compared in the order of their index, which is not that of UUID.compareTo.
      return type == UUID.class && !isKey ? Comparisons.ordering(Ordering.UNIT, left, right) : null;
    }
    return Comparisons.ordering(unit ? Ordering.UNIT : Ordering.SIGN, left, right);
  }
}

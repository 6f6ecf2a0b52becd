package dev.tacit.internal.lambda.interpret;

import dev.tacit.internal.lambda.code.MethodRef;
import dev.tacit.internal.lambda.term.NullPath;
import dev.tacit.internal.lambda.term.Op;
import dev.tacit.internal.lambda.term.Term;
import dev.tacit.internal.lambda.term.Types;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Calls that are the same with and without the row: boxing, null checks and negation. */
final class CompilerCalls {
  private CompilerCalls() {}

  /** Returns null for any other call. */
  static @Nullable Term invoke(Evaluation evaluation, MethodRef call, List<Term> arguments) {
    Class<?> owner = call.owner();
    if (isNullCheck(call)) {
      evaluation.requireNonNull(arguments.get(0));
      return arguments.get(0);
    } else if (isLateinitFailure(call)) {
      throw new NullPath();
    } else if (arguments.size() != 1) {
      return null;
    }
    Term value = arguments.get(0);
    if (Types.isBox(owner) && call.name().equals("valueOf") && call.argumentType(0).isPrimitive()) {
      return Conversions.box(evaluation, value, call.argumentType(0));
    } else if (isUnboxing(call) && (Types.isBox(value.type()) || value.is(Op.CHOICE))) {
      return Conversions.unbox(evaluation, value, call.returnType());
    } else if (owner == Predicate.class && call.name().equals("not")) {
      // With a known argument too, since the JDK's own negation would hide that argument's code.
      return Term.of(Op.NEGATED, owner, null, value);
    }
    return null;
  }

  /** Returns true for a call without a used result that still has no side effect. */
  static boolean isHarmless(MethodRef call) {
    return isNullCheck(call)
        || isLateinitFailure(call)
        || Types.isBox(call.owner())
        || call.owner() == String.class;
  }

  private static boolean isUnboxing(MethodRef call) {
    return (Types.isBox(call.owner()) || call.owner() == Number.class)
        && call.hasReceiver()
        && call.name().endsWith("Value");
  }

  private static boolean isNullCheck(MethodRef call) {
    return (call.owner() == Objects.class && call.name().equals("requireNonNull"))
        || (isIntrinsic(call)
            && call.name().startsWith("check")
            && call.name().contains("NotNull"));
  }

  private static boolean isLateinitFailure(MethodRef call) {
    return isIntrinsic(call) && call.name().startsWith("throwUninitializedProperty");
  }

  static boolean isIntrinsic(MethodRef call) {
    return call.owner().getName().equals("kotlin.jvm.internal.Intrinsics");
  }
}

package dev.tacit.internal.lambda.interpret;

import dev.tacit.internal.lambda.code.MethodRef;
import dev.tacit.internal.lambda.term.Logic;
import dev.tacit.internal.lambda.term.Op;
import dev.tacit.internal.lambda.term.Ordering;
import dev.tacit.internal.lambda.term.Term;
import dev.tacit.internal.lambda.term.Types;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The calls that Kotlin compiles its operators and its common string functions to. */
final class KotlinCalls {
  private static final int IGNORE_CASE = 2;

  private KotlinCalls() {}

  /** Returns null for a call that has no rule here. */
  static @Nullable Term invoke(Evaluation evaluation, MethodRef call, List<Term> arguments) {
    if (CompilerCalls.isIntrinsic(call)) {
      return arguments.size() == 2 ? intrinsic(evaluation, call, arguments) : null;
    } else if (call.owner().getSimpleName().equals("StringsKt")) {
      return arguments.size() > IGNORE_CASE ? text(evaluation, call, arguments) : null;
    } else if (call.owner().getSimpleName().equals("CollectionsKt")
        && call.name().equals("contains")) {
      MethodRef contains = MethodRef.virtual(Collection.class, "contains", "(Ljava/lang/Object;)Z");
      Term collection = Hierarchies.cast(evaluation, arguments.get(0), Collection.class);
      return Calls.invoke(evaluation, contains, List.of(collection, arguments.get(1)));
    }
    return null;
  }

  private static @Nullable Term intrinsic(
      Evaluation evaluation, MethodRef call, List<Term> arguments) {
    Term a = arguments.get(0);
    Term b = arguments.get(1);
    Class<?> type = call.argumentType(0);
    return switch (call.name()) {
      // The overloads for Double and Float compare as == does, which equals does not.
      case "areEqual" ->
          Types.isFloating(Types.boxed(type)) ? null : ObjectCalls.nullSafeEquals(evaluation, a, b);
      case "compare" ->
          Comparisons.ordering(
              Ordering.UNIT,
              Conversions.to(evaluation, a, type),
              Conversions.to(evaluation, b, type));
      case "stringPlus" ->
          TextCalls.concat(
              evaluation,
              TextCalls.text(evaluation, a, Object.class),
              TextCalls.text(evaluation, b, Object.class));
      default -> null;
    };
  }

  // A call that leaves ignoreCase out goes to name$default, with false in its place.
  private static @Nullable Term text(Evaluation evaluation, MethodRef call, List<Term> arguments) {
    if (call.argumentType(IGNORE_CASE) != boolean.class || call.argumentType(1).isPrimitive()) {
      return null;
    }
    Term ignoreCase = Conversions.truth(evaluation, arguments.get(IGNORE_CASE));
    String name = call.name().replace("$default", "");
    Term text = arguments.get(0);
    Term other = arguments.get(1);
    if (!name.equals("equals")) {
      evaluation.requireNonNull(text);
      return ignoreCase.is(Op.FALSE) ? TextCalls.binary(evaluation, name, text, other) : null;
    } else if (!ignoreCase.is(Op.TRUE)) {
      return ignoreCase.is(Op.FALSE) ? Equality.equal(evaluation, text, other) : null;
    }
    Term isNull = Paths.isNull(evaluation, text);
    Term equal =
        isNull.is(Op.TRUE) ? isNull : TextCalls.binary(evaluation, "equalsIgnoreCase", text, other);
    return equal == null ? null : Logic.choose(isNull, Paths.isNull(evaluation, other), equal);
  }
}

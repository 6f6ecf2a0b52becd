package dev.tacit.internal.lambda.interpret;

import dev.tacit.internal.lambda.code.MethodRef;
import dev.tacit.internal.lambda.code.Untranslatable;
import dev.tacit.internal.lambda.term.Choices;
import dev.tacit.internal.lambda.term.Term;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.BaseStream;
import org.jspecify.annotations.Nullable;

/** Translates calls on the row that are not inlined: those of the JDK, Kotlin and Entity. */
final class LibraryCalls {
  private LibraryCalls() {}

  static Term invoke(Evaluation evaluation, MethodRef call, List<Term> arguments) {
    int varying = onlyVarying(arguments);
    if (varying >= 0 && Choices.isTable(arguments.get(varying))) {
      return Calls.invokeOnEach(evaluation, call, arguments, varying, arguments.get(varying));
    }
    Term result = byRule(evaluation, call, arguments);
    if (result != null) {
      return result;
    }
    // An enum or a boolean has so few values that Java can make the call for each.
    Term value = varying < 0 ? Term.NOTHING : arguments.get(varying);
    Term table;
    if (value.type().isEnum()) {
      table = Hierarchies.constants(value);
    } else if (value.type() == Boolean.class) {
      table =
          Choices.of(
              Conversions.truth(evaluation, value),
              Term.constant(true, Boolean.class),
              Term.constant(false, Boolean.class));
    } else {
      throw unknown(call);
    }
    table = Choices.of(Paths.isNull(evaluation, value), Term.NULL, table);
    return Calls.invokeOnEach(evaluation, call, arguments, varying, table);
  }

  /** Returns true if the rule for a call does not depend on the class of a captured receiver. */
  static boolean holdsForAnyReceiver(MethodRef call) {
    return BaseStream.class.isAssignableFrom(call.owner())
        || (Collection.class.isAssignableFrom(call.owner()) && call.name().equals("contains"))
        || (Map.class.isAssignableFrom(call.owner()) && call.name().equals("containsKey"));
  }

  private static @Nullable Term byRule(
      Evaluation evaluation, MethodRef call, List<Term> arguments) {
    if (call.owner().getName().startsWith("kotlin.")) {
      return KotlinCalls.invoke(evaluation, call, arguments);
    }
    Term result = ObjectCalls.invoke(evaluation, call, arguments);
    if (result != null) {
      return result;
    }
    Class<?> type = call.hasReceiver() ? arguments.get(0).type() : call.owner();
    if (type == String.class || call.owner() == String.class) {
      return TextCalls.invoke(evaluation, call, arguments);
    } else if (BaseStream.class.isAssignableFrom(call.owner())) {
      return StreamCalls.invoke(evaluation, call, arguments);
    } else if (call.owner() == Optional.class) {
      return OptionalCalls.invoke(evaluation, call, arguments);
    } else if (TimeCalls.isTime(type)) {
      return TimeCalls.invoke(evaluation, call, arguments);
    } else if (type == Math.class || Number.class.isAssignableFrom(type)) {
      return NumberCalls.invoke(evaluation, call, arguments);
    }
    return CollectionCalls.invoke(evaluation, call, arguments);
  }

  /** Returns the index of the one argument that depends on the row, or -1. */
  private static int onlyVarying(List<Term> arguments) {
    int found = -1;
    for (int i = 0; i < arguments.size(); i++) {
      if (!JavaValues.isIndependent(arguments.get(i))) {
        if (found >= 0) {
          return -1;
        }
        found = i;
      }
    }
    return found;
  }

  private static Untranslatable unknown(MethodRef call) {
    return new Untranslatable("calls " + call + " on the row, which has no SQL equivalent");
  }
}

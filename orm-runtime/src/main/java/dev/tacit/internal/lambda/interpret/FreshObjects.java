package dev.tacit.internal.lambda.interpret;

import dev.tacit.internal.lambda.code.MethodRef;
import dev.tacit.internal.lambda.code.Untranslatable;
import dev.tacit.internal.lambda.term.Op;
import dev.tacit.internal.lambda.term.Term;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Follows the objects that a method makes. Arrays (for varargs) and string builders (for
 * concatenation) may change until other code gets hold of them.
 */
final class FreshObjects {
  private static final int MAX_ARRAY_LENGTH = 10_000;

  private FreshObjects() {}

  static void construct(
      Evaluation evaluation, Frame frame, Term object, MethodRef call, List<Term> arguments) {
    if (call.owner() == StringBuilder.class) {
      boolean empty = arguments.isEmpty() || call.argumentType(0) == int.class;
      if (!empty) {
        evaluation.requireNonNull(arguments.get(0));
      }
      frame.contents.put(
          object,
          empty ? Term.constant("") : TextCalls.text(evaluation, arguments.get(0), Object.class));
    } else if (Throwable.class.isAssignableFrom(call.owner())) {
      frame.replace(object, Term.of(Op.THROWABLE, call.owner(), null));
    } else {
      releaseAll(evaluation, frame, arguments);
      frame.replace(object, Calls.invoke(evaluation, call, arguments));
    }
  }

  /** Runs append or toString on one of the method's own builders; null for any other call. */
  static @Nullable Term callBuilder(
      Evaluation evaluation, Frame frame, MethodRef call, List<Term> arguments) {
    boolean onBuilder = call.hasReceiver() && arguments.get(0).type() == StringBuilder.class;
    Term text = onBuilder ? frame.contents.get(arguments.get(0)) : null;
    if (text == null || call.name().equals("toString")) {
      return text;
    } else if (!call.name().equals("append")
        || arguments.size() != 2
        || call.argumentType(1) == char[].class) {
      return null;
    }
    Term added =
        TextCalls.text(evaluation, snapshot(frame, arguments.get(1)), call.argumentType(1));
    frame.contents.put(arguments.get(0), TextCalls.concat(evaluation, text, added));
    return arguments.get(0);
  }

  static Term newArray(Evaluation evaluation, Frame frame, Class<?> component, Term length) {
    Term[] elements = new Term[small(evaluation, length, MAX_ARRAY_LENGTH + 1)];
    Arrays.fill(elements, component.isPrimitive() ? Term.constant(0) : Term.NULL);
    Term array = Term.of(Op.FRESH, component.arrayType(), new Object());
    frame.contents.put(array, Term.of(Op.ARRAY, array.type(), null, elements));
    return array;
  }

  static void store(Evaluation evaluation, Frame frame, Term array, Term index, Term value) {
    Term contents = frame.contents.get(array);
    if (contents == null || !contents.is(Op.ARRAY)) {
      throw Instructions.sideEffect("writes to an array");
    }
    Term[] elements = contents.arguments().toArray(new Term[0]);
    elements[small(evaluation, index, elements.length)] = release(evaluation, frame, value);
    frame.contents.put(array, Term.of(Op.ARRAY, array.type(), null, elements));
  }

  /** Returns an array's index or length, which must be known and below a limit. */
  static int small(Evaluation evaluation, Term number, int limit) {
    int value =
        number.isKnown()
            ? evaluation.tape.decide(Integer.class, values -> JavaNumbers.toInt(values[0]), number)
            : -1;
    if (value < 0 || value >= limit) {
      throw new Untranslatable("uses an array with an index or length that is not small and fixed");
    }
    return value;
  }

  /** Returns what an array or builder holds now; any other term is returned as it is. */
  static Term snapshot(Frame frame, Term term) {
    return frame.contents.getOrDefault(term, term);
  }

  /** Returns a value as other code may see it. The method can then no longer change it. */
  @SuppressWarnings("UnnecessaryStringBuilder")
  static Term release(Evaluation evaluation, Frame frame, Term term) {
    Term contents = frame.contents.get(term);
    if (contents == null) {
      return term;
    }
    Term released = contents;
    if (term.type() == StringBuilder.class) {
      if (!contents.isKnown()) {
        throw new Untranslatable(
            "does more with a StringBuilder than append and toString", "Concatenate with +.");
      }
      released =
          evaluation.tape.compute(
              StringBuilder.class, values -> new StringBuilder((String) values[0]), contents);
    } else if (JavaValues.isIndependent(contents)) {
      released = JavaValues.materialize(evaluation, contents, Object.class);
    }
    frame.replace(term, released);
    return released;
  }

  static void releaseAll(Evaluation evaluation, Frame frame, List<Term> terms) {
    for (Term term : terms) {
      if (term.is(Op.FRESH)) {
        Collections.replaceAll(terms, term, release(evaluation, frame, term));
      }
    }
  }
}

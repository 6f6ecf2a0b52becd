package dev.tacit.internal.lambda.interpret;

import dev.tacit.internal.lambda.code.Untranslatable;
import dev.tacit.internal.lambda.term.Choices;
import dev.tacit.internal.lambda.term.Op;
import dev.tacit.internal.lambda.term.Term;
import java.lang.reflect.Array;

/** Reads arrays: captured ones, the code's own, and those stored as JSON. */
final class ArrayReads {
  private ArrayReads() {}

  static Term element(Evaluation evaluation, Term array, Term index) {
    if (array.is(Op.CHOICE)) {
      return evaluation.split(array, chosen -> element(evaluation, chosen, index));
    } else if (array.stored() != null) {
      evaluation.requireNonNull(array);
      return CollectionCalls.at(evaluation, array, index);
    } else if (Choices.isTable(index)) {
      return evaluation.split(index, chosen -> element(evaluation, array, chosen));
    } else if (array.is(Op.ARRAY)) {
      return array.argument(FreshObjects.small(evaluation, index, array.arguments().size()));
    } else if (!array.isKnown() || !index.isKnown()) {
      throw new Untranslatable("indexes an array by a value of the row", "Use a switch.");
    }
    evaluation.requireNonNull(array);
    // The only constant arrays are the compilers' tables for enum switches.
    return evaluation.tape.derive(
        array.type().isArray() ? array.type().getComponentType() : Object.class,
        values -> Array.get(values[0], (Integer) values[1]),
        array,
        index);
  }

  static Term length(Evaluation evaluation, Term array) {
    if (array.is(Op.CHOICE)) {
      return evaluation.split(array, chosen -> length(evaluation, chosen));
    } else if (array.is(Op.ARRAY)) {
      return Term.constant(array.arguments().size());
    }
    evaluation.requireNonNull(array);
    return array.isKnown()
        ? evaluation.tape.derive(int.class, values -> Array.getLength(values[0]), array)
        : CollectionCalls.size(array);
  }
}

package dev.tacit.internal.lambda.interpret;

import dev.tacit.internal.lambda.code.Members;
import dev.tacit.internal.lambda.code.MethodRef;
import dev.tacit.internal.lambda.code.Untranslatable;
import dev.tacit.internal.lambda.term.Choices;
import dev.tacit.internal.lambda.term.Logic;
import dev.tacit.internal.lambda.term.Op;
import dev.tacit.internal.lambda.term.Tape;
import dev.tacit.internal.lambda.term.Term;
import dev.tacit.internal.lambda.term.Types;
import dev.tacit.internal.query.tree.ExprType;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tests the row against a collection that does not depend on it. */
final class CapturedCollections {
  private static final int MAX_WRITTEN_OUT = 1000;

  private enum NullLookup {
    FOUND,
    MISSING,
    THROWS
  }

  private CapturedCollections() {}

  /** Returns null for a call that has no rule here. */
  static @Nullable Term invoke(Evaluation evaluation, MethodRef call, List<Term> arguments) {
    if (!LibraryCalls.holdsForAnyReceiver(call)) {
      return null;
    }
    Term collection =
        call.name().equals("contains")
            ? arguments.get(0)
            : evaluation.tape.compute(
                Collection.class, values -> ((Map<?, ?>) values[0]).keySet(), arguments.get(0));
    Term value = arguments.get(1);
    if (Choices.needsSplitting(value)) {
      return Calls.invokeOnEach(evaluation, call, arguments, 1, value);
    }
    return value.type() == Boolean.class ? null : contains(evaluation, collection, value);
  }

  private static Term contains(Evaluation evaluation, Term collection, Term value) {
    Tape tape = evaluation.tape;
    if (value.type() == BigDecimal.class
        || value.type().isArray()
        || value.stored() instanceof ExprType.Json
        || value.stored() instanceof ExprType.Relation) {
      throw new Untranslatable(
          "looks up " + Members.withArticle(value.type()) + " in a collection",
          "Use stream().anyMatch(..) on the collection, with the comparison that you mean.");
    } else if (tape.test(
        values -> values[0] instanceof SortedSet<?> set && set.comparator() != null, collection)) {
      throw new Untranslatable(
          "calls contains on a collection with its own Comparator", "Copy it into a HashSet.");
    }
    Term listed = Term.condition(Op.IN, null, value, collection);
    if (Types.isFloating(value.type())) {
      listed = Logic.and(listed, SignedZeros.isNoMissingZero(evaluation, value, collection));
    }
    Term isNull = Paths.isNull(evaluation, value);
    if (isNull.is(Op.FALSE)) {
      return listed;
    }
    NullLookup lookup =
        tape.decide(NullLookup.class, values -> lookUpNull((Collection<?>) values[0]), collection);
    if (lookup == NullLookup.THROWS) {
      evaluation.require(Logic.not(isNull));
    }
    return Logic.choose(isNull, Term.truth(lookup == NullLookup.FOUND), listed);
  }

  // List.of and Set.of, among others, throw when asked about null.
  private static NullLookup lookUpNull(Collection<?> collection) {
    try {
      return collection.contains(null) ? NullLookup.FOUND : NullLookup.MISSING;
    } catch (NullPointerException refused) {
      return NullLookup.THROWS;
    }
  }

  /**
   * Returns the elements of a known collection or stream, for a test to be written out for each.
   */
  static List<Term> elements(Evaluation evaluation, Term source) {
    Tape tape = evaluation.tape;
    evaluation.requireNonNull(source);
    Term array =
        tape.compute(
            Object[].class,
            values ->
                values[0] instanceof Stream<?> stream
                    ? stream.toArray()
                    : ((Collection<?>) values[0]).toArray(),
            source);
    int count = tape.decide(Integer.class, values -> ((Object[]) values[0]).length, array);
    if (count > MAX_WRITTEN_OUT) {
      throw new Untranslatable(
          "needs a condition for each of " + count + " values, and the limit is " + MAX_WRITTEN_OUT,
          "Use values.contains(row.field), which takes any number.");
    }
    List<Term> elements = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      elements.add(ArrayReads.element(evaluation, array, Term.constant(i)));
    }
    return elements;
  }
}

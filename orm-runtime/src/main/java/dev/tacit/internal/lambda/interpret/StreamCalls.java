package dev.tacit.internal.lambda.interpret;

import dev.tacit.internal.db.expr.ScalarFunction;
import dev.tacit.internal.lambda.code.MethodRef;
import dev.tacit.internal.lambda.term.Logic;
import dev.tacit.internal.lambda.term.Op;
import dev.tacit.internal.lambda.term.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A stream over a stored collection, as a filter and a value for one variable element. */
final class StreamCalls {
  private final Evaluation evaluation;
  private final Term element;
  private final Term filter;
  private final Term value;
  private final Term completes;

  private StreamCalls(Evaluation evaluation, Term stream) {
    this.evaluation = evaluation;
    this.element = stream.argument(0);
    this.filter = stream.argument(1);
    this.value = stream.argument(2);
    this.completes = stream.argument(3);
  }

  static Term of(Term collection) {
    Term element = CollectionCalls.element(collection);
    return Term.of(Op.STREAM, Stream.class, null, element, Term.TRUE, element, Term.TRUE);
  }

  /** Returns null for a call that has no rule here. */
  static @Nullable Term invoke(Evaluation evaluation, MethodRef call, List<Term> arguments) {
    Term stream = arguments.get(0);
    Term function = arguments.get(arguments.size() - 1);
    if (stream.is(Op.STREAM)) {
      return new StreamCalls(evaluation, stream).step(call, function);
    }
    return stream.isKnown() && call.owner() == Stream.class && call.name().endsWith("Match")
        ? matchKnown(evaluation, call, stream, function)
        : null;
  }

  private @Nullable Term step(MethodRef call, Term function) {
    return switch (call.name()) {
      case "filter" -> {
        Outcome passes = test(evaluation, call, function, value);
        yield next(Logic.and(filter, passes.value()), value, passes);
      }
      case "map", "mapToInt", "mapToLong", "mapToDouble", "mapToObj" -> {
        Outcome mapped = apply(evaluation, call, function, value);
        yield next(filter, mapped.value(), mapped);
      }
      case "anyMatch", "noneMatch", "allMatch" -> match(call, function);
      case "count" -> {
        // Without a filter, Java knows the count and does not run the mappers.
        requireAll(filter.is(Op.TRUE) ? Term.TRUE : completes);
        yield Term.of(Op.COUNT, Long.class, null, element, filter);
      }
      case "sum" -> call.returnType() == double.class ? null : sum(call.returnType());
      default -> null;
    };
  }

  private Term next(Term newFilter, Term newValue, Outcome stage) {
    return Term.of(Op.STREAM, Stream.class, null, element, newFilter, newValue, through(stage));
  }

  private Term through(Outcome stage) {
    return Logic.and(completes, Logic.implies(filter, stage.completes()));
  }

  // Java stops at the first element that decides, so only an earlier one can make it throw.
  private Term match(MethodRef call, Term predicate) {
    Outcome test = test(evaluation, call, predicate, value);
    Term decides = Logic.and(filter, decisive(call, test.value()));
    Term fails = Logic.not(Logic.simplify(through(test)));
    if (!fails.is(Op.FALSE)) {
      evaluation.require(
          Logic.not(Term.condition(Op.EXISTS_BEFORE, null, element, fails, decides)));
    }
    return matchResult(call, CollectionCalls.exists(element, decides));
  }

  private static Term matchKnown(
      Evaluation evaluation, MethodRef call, Term stream, Term predicate) {
    List<Term> decided = new ArrayList<>();
    List<Term> completed = new ArrayList<>();
    for (Term known : CapturedCollections.elements(evaluation, stream)) {
      Outcome test = test(evaluation, call, predicate, known);
      Term decides = decisive(call, test.value());
      decided.add(decides);
      completed.add(test.completes());
      if (decides.is(Op.TRUE) || test.completes().is(Op.FALSE)) {
        break;
      }
    }
    Term all = Term.TRUE;
    for (int i = decided.size() - 1; i >= 0; i--) {
      boolean repeats = i > 0 && completed.get(i).equals(completed.get(0));
      all = Logic.and(repeats ? Term.TRUE : completed.get(i), Logic.or(decided.get(i), all));
    }
    evaluation.require(all);
    return matchResult(call, Logic.join(Op.OR, decided));
  }

  private static Term decisive(MethodRef call, Term passes) {
    return call.name().equals("allMatch") ? Logic.not(passes) : passes;
  }

  private static Term matchResult(MethodRef call, Term someDecides) {
    return call.name().equals("anyMatch") ? someDecides : Logic.not(someDecides);
  }

  private Term sum(Class<?> type) {
    requireAll(completes);
    if (value.is(Op.NOTHING)) {
      return Term.constant(JavaNumbers.cast(0, type), type);
    }
    Term sum =
        Term.of(
            Op.SUM, Long.class, null, element, filter, Conversions.box(evaluation, value, type));
    return type == int.class ? Arithmetic.call(Integer.class, ScalarFunction.TO_INT, sum) : sum;
  }

  private void requireAll(Term condition) {
    Term fails = Logic.not(Logic.simplify(condition));
    evaluation.require(Logic.not(CollectionCalls.exists(element, fails)));
  }

  private static Outcome test(Evaluation evaluation, MethodRef call, Term predicate, Term value) {
    Outcome outcome = apply(evaluation, call, predicate, value);
    return new Outcome(Conversions.truth(evaluation, outcome.value()), outcome.completes());
  }

  private static Outcome apply(Evaluation evaluation, MethodRef call, Term function, Term value) {
    evaluation.requireNonNull(function);
    return evaluation.isolate(() -> Closure.apply(evaluation, call, function, value));
  }
}

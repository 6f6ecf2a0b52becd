package dev.tacit.internal.lambda.interpret;

import dev.tacit.internal.lambda.code.MethodRef;
import dev.tacit.internal.lambda.code.Untranslatable;
import dev.tacit.internal.lambda.term.Choices;
import dev.tacit.internal.lambda.term.Logic;
import dev.tacit.internal.lambda.term.Op;
import dev.tacit.internal.lambda.term.Term;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The methods of Optional, which is taken as its content, or null if it is empty. */
final class OptionalCalls {
  private OptionalCalls() {}

  /** Returns null for a call that has no rule here. */
  static @Nullable Term invoke(Evaluation evaluation, MethodRef call, List<Term> arguments) {
    Term last = arguments.get(arguments.size() - 1);
    if (!call.hasReceiver()) {
      if (call.name().equals("of")) {
        evaluation.requireNonNull(last);
      }
      return wrap(last);
    }
    Term content = content(evaluation, arguments.get(0));
    Term empty = Paths.isNull(evaluation, content);
    Term present = Logic.not(empty);
    Supplier<Term> applied = () -> Closure.apply(evaluation, call, last, content);
    return switch (call.name()) {
      case "isEmpty" -> empty;
      case "isPresent" -> present;
      case "get", "orElseThrow" -> arguments.size() == 1 ? required(evaluation, content) : null;
      case "orElse" -> Choices.of(empty, last, content);
      case "orElseGet" ->
          when(evaluation, empty, () -> Closure.apply(evaluation, call, last), content);
      case "map" -> wrap(when(evaluation, present, applied, Term.NULL));
      case "flatMap" ->
          wrap(when(evaluation, present, () -> content(evaluation, applied.get()), Term.NULL));
      case "filter" -> {
        Term passes = Conversions.truth(evaluation, when(evaluation, present, applied, Term.FALSE));
        yield wrap(Choices.of(passes, content, Term.NULL));
      }
      default -> null;
    };
  }

  private static Term wrap(Term content) {
    return Term.of(Op.OPTIONAL, Optional.class, null, content);
  }

  private static Term content(Evaluation evaluation, Term optional) {
    evaluation.requireNonNull(optional);
    return evaluation.split(
        optional,
        chosen -> {
          if (chosen.is(Op.OPTIONAL)) {
            return chosen.argument(0);
          }
          evaluation.requireNonNull(chosen);
          if (!chosen.isKnown()) {
            throw new Untranslatable("looks into a stored Optional");
          }
          return evaluation.tape.compute(
              Object.class, values -> ((Optional<?>) values[0]).orElse(null), chosen);
        });
  }

  private static Term required(Evaluation evaluation, Term content) {
    evaluation.requireNonNull(content);
    return content;
  }

  /** Runs code for the rows that meet a condition; the others get another value. */
  private static Term when(Evaluation evaluation, Term test, Supplier<Term> code, Term otherwise) {
    if (test.is(Op.FALSE)) {
      return otherwise;
    }
    Outcome outcome = evaluation.isolate(code);
    evaluation.require(Logic.implies(test, outcome.completes()));
    return Choices.of(test, outcome.value(), otherwise);
  }
}

package dev.tacit.internal.lambda.mapping;

import dev.tacit.internal.db.expr.ScalarFunction;
import dev.tacit.internal.lambda.term.Choices;
import dev.tacit.internal.lambda.term.Logic;
import dev.tacit.internal.lambda.term.Op;
import dev.tacit.internal.lambda.term.Term;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Makes values null where Java would throw, adding no test where SQL gives null by itself. */
final class Failures {
  private Failures() {}

  /** Returns a value that is null unless a condition holds. */
  static Term nullUnless(Term completes, Term value) {
    Term plain = value.is(Op.IS_TRUE) ? value.argument(0) : value;
    Set<Term> sources = new HashSet<>();
    addNullSources(plain, sources);
    List<Term> needed = new ArrayList<>();
    for (Term part : Logic.operands(Op.AND, Logic.simplify(completes))) {
      if (!isNullCheck(part) || !sources.contains(checked(part))) {
        needed.add(part);
      }
    }
    return Choices.of(Logic.join(Op.AND, needed), plain, Term.NULL);
  }

  /** Returns the parts of a condition that concern, or do not concern, what a value is made of. */
  static Term partsAbout(Term completes, Term value, boolean concerning) {
    Set<Term> used = new HashSet<>();
    addAll(value, used);
    List<Term> parts = new ArrayList<>();
    for (Term part : Logic.operands(Op.AND, Logic.simplify(completes))) {
      if (checksAny(part, used) == concerning) {
        parts.add(part);
      }
    }
    return Logic.join(Op.AND, parts);
  }

  private static void addAll(Term term, Set<Term> all) {
    if (all.add(term)) {
      term.arguments().forEach(argument -> addAll(argument, all));
    }
  }

  private static boolean checksAny(Term condition, Set<Term> values) {
    if (condition.is(Op.IS_NULL) || condition.is(Op.EXISTS) || condition.is(Op.EXISTS_BEFORE)) {
      return values.contains(condition.argument(0));
    }
    for (Term argument : condition.arguments()) {
      if (argument.isCondition() && checksAny(argument, values)) {
        return true;
      }
    }
    return false;
  }

  static boolean isNullCheck(Term condition) {
    return condition.is(Op.NOT) && condition.argument(0).is(Op.IS_NULL);
  }

  /** Returns the value that a null check is about. */
  static Term checked(Term nullCheck) {
    return nullCheck.argument(0).argument(0);
  }

  /** Adds a value, and all that make it null in SQL if they are. */
  static void addNullSources(Term value, Set<Term> sources) {
    sources.add(value);
    boolean passesNullOn =
        switch (value.op()) {
          case FIELD, KEY, UPDATED_AT, MEMBER, ENTRY, INDEX, NARROWED, WIDENED -> true;
          case CALL -> value.detail(ScalarFunction.class).passesNullOn();
          default -> false;
        };
    if (passesNullOn) {
      for (Term argument : value.arguments()) {
        addNullSources(argument, sources);
      }
    }
  }
}

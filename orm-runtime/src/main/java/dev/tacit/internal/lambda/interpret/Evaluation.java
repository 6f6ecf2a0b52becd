package dev.tacit.internal.lambda.interpret;

import dev.tacit.Entity;
import dev.tacit.internal.lambda.code.MethodCode;
import dev.tacit.internal.lambda.code.MethodRef;
import dev.tacit.internal.lambda.code.Untranslatable;
import dev.tacit.internal.lambda.term.Choices;
import dev.tacit.internal.lambda.term.Logic;
import dev.tacit.internal.lambda.term.NullPath;
import dev.tacit.internal.lambda.term.Op;
import dev.tacit.internal.lambda.term.Tape;
import dev.tacit.internal.lambda.term.Term;
import dev.tacit.internal.model.EntityType;
import dev.tacit.internal.model.Model;
import dev.tacit.internal.query.tree.ExprType;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** One symbolic run of a lambda. It collects the condition that the code so far has not thrown. */
public final class Evaluation {
  /** Each level takes a few kilobytes of the caller's stack. */
  private static final int MAX_CALL_DEPTH = 100;

  final Model model;
  final Tape tape;
  final ObjIntConsumer<Entity> beforeRead;

  private final List<MethodCode> running = new ArrayList<>();
  private Term completes = Term.TRUE;

  /** Takes what loads a field of a captured entity, given its slot. */
  public Evaluation(Model model, Tape tape, ObjIntConsumer<Entity> beforeRead) {
    this.model = model;
    this.tape = tape;
    this.beforeRead = beforeRead;
  }

  /** Runs the tape's lambda, a Predicate, on a row. The value is a condition. */
  public Outcome test(EntityType root) {
    Term lambda = tape.lambda();
    try {
      return new Outcome(test(lambda, row(root)), completes);
    } catch (NullPath always) {
      return new Outcome(Term.FALSE, Term.FALSE);
    }
  }

  /** Runs the tape's lambda, a Function, on a row. */
  public Outcome apply(EntityType root) {
    MethodRef apply =
        MethodRef.virtual(Function.class, "apply", "(Ljava/lang/Object;)Ljava/lang/Object;");
    return isolate(() -> Calls.invoke(this, apply, List.of(tape.lambda(), row(root))));
  }

  private static Term row(EntityType root) {
    return Term.path(Op.ROOT, new ExprType.Row(root), null);
  }

  /** Returns the condition that a Predicate holds for a value. */
  Term test(Term predicate, Term argument) {
    MethodRef test = MethodRef.virtual(Predicate.class, "test", "(Ljava/lang/Object;)Z");
    return Conversions.truth(this, Calls.invoke(this, test, List.of(predicate, argument)));
  }

  /** Notes that Java throws here unless a condition holds. */
  void require(Term condition) {
    if (!condition.is(Op.TRUE)) {
      completes = Logic.and(completes, condition);
      if (completes.is(Op.FALSE)) {
        throw new NullPath();
      }
    }
  }

  void requireNonNull(Term value) {
    require(Logic.not(Paths.isNull(this, value)));
  }

  /** Returns what has been required so far, and starts afresh. */
  Term takeRequired() {
    Term required = completes;
    completes = Term.TRUE;
    return required;
  }

  /** Runs code that only some rows or elements reach, leaving its requirements to the caller. */
  Outcome isolate(Supplier<Term> code) {
    Term before = takeRequired();
    try {
      Term value = code.get();
      return new Outcome(value, completes);
    } catch (NullPath always) {
      return new Outcome(Term.NOTHING, Term.FALSE);
    } finally {
      completes = before;
    }
  }

  /** Runs code on each alternative of a value. */
  Term split(Term choice, UnaryOperator<Term> code) {
    if (!choice.is(Op.CHOICE)) {
      return choice.is(Op.NOTHING) ? choice : code.apply(choice);
    }
    Term test = choice.argument(0);
    Outcome then = isolate(() -> split(choice.argument(1), code));
    Outcome otherwise = isolate(() -> split(choice.argument(2), code));
    require(Logic.choose(test, then.completes(), otherwise.completes()));
    return Choices.of(test, then.value(), otherwise.value());
  }

  /** Runs a method's code in place of a call to it. */
  Term inline(MethodCode code, MethodRef call, List<Term> arguments) {
    if (isRecursive(code)) {
      throw new Untranslatable(
          "calls " + call + " recursively",
          "Write the steps out, or use a recursive query in Where.sql(..).");
    } else if (running.size() >= MAX_CALL_DEPTH) {
      throw new Untranslatable(
          "nests more than " + MAX_CALL_DEPTH + " calls",
          "Use no recursion, and give a long chain of predicates to several where calls.");
    }
    Term before = takeRequired();
    running.add(code);
    Outcome outcome = new Interpreter(this, code).run(call, arguments);
    running.remove(running.size() - 1);
    completes = before;
    require(outcome.completes());
    return outcome.value();
  }

  // A method may rightly come up again inside a lambda that it was given, as in p.and(q).and(r).
  private boolean isRecursive(MethodCode code) {
    for (int i = running.size() - 1; i >= 0 && !running.get(i).isLambdaBody(); i--) {
      if (running.get(i).equals(code)) {
        return true;
      }
    }
    return false;
  }
}

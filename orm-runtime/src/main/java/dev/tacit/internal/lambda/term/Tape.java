package dev.tacit.internal.lambda.term;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Runs the parts of a lambda that do not depend on the row, and records them as steps.
 *
 * <p>A translation learns about a computed value only through {@link #decide}. So it holds for any
 * later call whose steps have the same outcomes, and such a call needs only to run the steps.
 *
 * <p>Slot 0 holds the lambda itself, and slot {@code n} the result of step {@code n - 1}.
 */
public final class Tape {
  private final List<Step> steps = new ArrayList<>();
  private final Map<Term, Boolean> nullness = new HashMap<>();
  private final Map<Term, Class<?>> classes = new HashMap<>();
  private final int filled;
  private @Nullable Object[] values;

  /** Starts with some slots filled by steps that have already run, and must not run twice. */
  public Tape(@Nullable Object[] values, int filled) {
    this.values = values;
    this.filled = filled;
  }

  public List<Step> steps() {
    return steps;
  }

  public @Nullable Object[] values() {
    return values;
  }

  /** Returns the classes that the steps' outcomes hold on to. */
  public Iterable<Class<?>> classesSeen() {
    return classes.values();
  }

  public Term lambda() {
    Term lambda = Term.of(Op.COMPUTED, Object.class, 0);
    nullness.put(lambda, false);
    classes.put(lambda, Objects.requireNonNull(values[0]).getClass());
    return lambda;
  }

  /**
   * Computes a value in every call.
   *
   * @throws NullPath if the user's code threw NullPointerException
   */
  public Term compute(Class<?> type, Operation operation, Term... arguments) {
    record(new Step(operation, new Slots(List.of(arguments)), false));
    return Term.of(Op.COMPUTED, type, steps.size());
  }

  /** As {@link #compute}, for an operation whose result depends on nothing but its arguments. */
  public Term derive(Class<?> type, Operation operation, Term... arguments) {
    return areConstant(arguments)
        ? Term.constant(fold(operation, arguments), type)
        : compute(type, operation, arguments);
  }

  /** Computes one of a few immutable outcomes, on which the translation may then depend. */
  public <T> T decide(Class<T> type, Operation operation, Term... arguments) {
    Object outcome =
        areConstant(arguments)
            ? fold(operation, arguments)
            : record(new Step(operation, new Slots(List.of(arguments)), true));
    return type.cast(Objects.requireNonNull(outcome));
  }

  public boolean test(Operation operation, Term... arguments) {
    return decide(Boolean.class, operation, arguments);
  }

  public boolean isNull(Term known) {
    if (known.isPrimitive() || known.is(Op.CONSTANT)) {
      return known.equals(Term.NULL);
    }
    Boolean isNull = nullness.get(known);
    if (isNull == null) {
      isNull = test(values -> values[0] == null, known);
      nullness.put(known, isNull);
    }
    return isNull;
  }

  public boolean isInstance(Term known, Class<?> type) {
    return type.isAssignableFrom(known.type())
        ? !isNull(known)
        : test(values -> type.isInstance(values[0]), known);
  }

  /** Returns the exact class of a value that is not null. */
  public Class<?> classOf(Term known) {
    Class<?> type = Types.isBox(known.type()) ? known.type() : classes.get(known);
    if (type == null) {
      type = decide(Class.class, values -> values[0].getClass(), known);
      classes.put(known, type);
    }
    return type;
  }

  /** Returns a value of this call, from which only facts about its whole class may be taken. */
  public Object sample(Term known) {
    return Objects.requireNonNull(new Slots(List.of(known)).read(values)[0]);
  }

  private @Nullable Object record(Step step) {
    steps.add(step);
    int slot = steps.size();
    if (slot >= filled) {
      if (slot == values.length) {
        values = Arrays.copyOf(values, slot * 2);
      }
      values[slot] = step.run(values);
    }
    return checked(values[slot]);
  }

  private @Nullable Object fold(Operation operation, Term[] constants) {
    return checked(new Step(operation, new Slots(List.of(constants)), false).run(values));
  }

  @SuppressWarnings("ReferenceEquality")
  private static @Nullable Object checked(@Nullable Object result) {
    if (result == Step.THREW) {
      throw new NullPath();
    }
    return result;
  }

  private static boolean areConstant(Term[] terms) {
    for (Term term : terms) {
      if (!term.is(Op.CONSTANT)) {
        return false;
      }
    }
    return terms.length > 0;
  }
}

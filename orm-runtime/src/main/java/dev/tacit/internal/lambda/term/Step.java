package dev.tacit.internal.lambda.term;

import dev.tacit.QueryException;
import java.lang.reflect.InvocationTargetException;
import org.jspecify.annotations.Nullable;

/** One operation on a {@link Tape}, applied to constants and to the results of earlier steps. */
public final class Step {
  /** The result of a step that threw NullPointerException. */
  static final Object THREW = new Object();

  private static final Object RETURNED = new Object();

  private final Operation operation;
  private final Slots arguments;
  private final boolean decides;

  Step(Operation operation, Slots arguments, boolean decides) {
    this.operation = operation;
    this.arguments = arguments;
    this.decides = decides;
  }

  /** Runs the step. What the user's code throws passes through, except NullPointerException. */
  @SuppressWarnings("NullAway")
  public @Nullable Object run(@Nullable Object[] values) {
    try {
      return operation.apply(arguments.read(values));
    } catch (InvocationTargetException e) {
      if (e.getCause() instanceof NullPointerException) {
        return THREW;
      }
      throw unchecked(e);
    } catch (ReflectiveOperationException e) {
      throw new QueryException("Cannot evaluate a part of a query's lambda: " + e, e);
    }
  }

  /** Returns what the user's code threw, wrapped only if it is a checked exception. */
  public static RuntimeException unchecked(InvocationTargetException wrapper) {
    Throwable thrown = wrapper.getTargetException();
    if (thrown instanceof Error error) {
      throw error;
    }
    return thrown instanceof RuntimeException unchecked
        ? unchecked
        : new QueryException("A query's lambda threw " + thrown, thrown);
  }

  /** Returns all that the translation may depend on in a result of this step. */
  @SuppressWarnings("ReferenceEquality")
  public Object outcome(@Nullable Object result) {
    return result != null && (decides || result == THREW) ? result : RETURNED;
  }
}

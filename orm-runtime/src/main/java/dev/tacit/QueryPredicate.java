package dev.tacit;

import java.io.Serializable;
import java.util.Objects;
import java.util.function.Predicate;

/**
 * A lambda or method reference that a query turns into a SQL condition.
 *
 * <p>It is translated, never run on rows. It selects the rows for which Java would return true; a
 * row for which Java would throw {@code NullPointerException} is not selected. Code that cannot be
 * translated is refused with a {@link QueryException} that names the call and its line. {@code
 * docs/lambdas.md} lists what translates.
 *
 * <p>It is serializable only because that is how the JVM reveals a lambda's code. Nothing is
 * serialized, so it may capture any object.
 *
 * @param <T> the entity class
 */
@FunctionalInterface
public interface QueryPredicate<T> extends Predicate<T>, Serializable {
  /** Returns a predicate that translates as {@code test(row) && other.test(row)}. */
  default QueryPredicate<T> and(QueryPredicate<? super T> other) {
    Objects.requireNonNull(other, "other");
    return row -> test(row) && other.test(row);
  }

  /** Returns a predicate that translates as {@code test(row) || other.test(row)}. */
  default QueryPredicate<T> or(QueryPredicate<? super T> other) {
    Objects.requireNonNull(other, "other");
    return row -> test(row) || other.test(row);
  }

  /** Returns a predicate that translates as {@code !test(row)}. */
  @Override
  default QueryPredicate<T> negate() {
    return row -> !test(row);
  }
}

package dev.tacit;

import java.io.Serializable;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A lambda or method reference that a query turns into a SQL expression, to sort by or to select.
 *
 * <p>It is translated, never run on rows, under the same rules as a {@link QueryPredicate}. For a
 * row on which Java would throw {@code NullPointerException}, its value is null.
 *
 * @param <T> the entity class
 * @param <R> the type of the value
 */
@FunctionalInterface
public interface QueryFunction<T, R extends @Nullable Object>
    extends Function<T, R>, Serializable {}

package dev.tacit.internal.lambda.term;

import org.jspecify.annotations.Nullable;

/** Java code that computes a value without the row. It is run once in every call of a lambda. */
@FunctionalInterface
public interface Operation {
  // Nearly all operations have their arguments checked for null beforehand.
  @Nullable Object apply(Object[] arguments) throws ReflectiveOperationException;
}

package dev.tacit;

import org.jspecify.annotations.Nullable;

/**
 * Someone else changed or deleted what this thread was changing. Inside a transaction's block, let
 * it pass: the block then runs again.
 */
public final class ConflictException extends OrmException {
  private static final long serialVersionUID = 1L;

  /** Creates an exception with a message. */
  public ConflictException(String message) {
    super(message);
  }

  /** Creates an exception with a message and a cause. */
  public ConflictException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}

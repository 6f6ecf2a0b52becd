package dev.tacit.internal.db;

import org.jspecify.annotations.Nullable;

/**
 * A value or type that cannot be stored, or a stored value that cannot be read.
 *
 * <p>The message is a lower-case clause with the reason and the way out, and no final period.
 * Callers put class, field, table, column and key in front of it.
 */
public final class ValueException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public ValueException(String reason) {
    super(reason);
  }

  public ValueException(String reason, @Nullable Throwable cause) {
    super(reason, cause);
  }

  /** Returns the message, which is never null. */
  public String reason() {
    return String.valueOf(getMessage());
  }
}

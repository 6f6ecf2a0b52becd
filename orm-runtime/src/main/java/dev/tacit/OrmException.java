package dev.tacit;

import org.jspecify.annotations.Nullable;

/**
 * A failure in Tacit. Thrown as it is for an outage, a closed {@code Orm}, or a stored value that
 * cannot be read; the subclasses cover the rest. Messages name keys, but no other bound values.
 */
public class OrmException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Creates an exception with a message. */
  public OrmException(String message) {
    super(message);
  }

  /** Creates an exception with a message and a cause. */
  public OrmException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}

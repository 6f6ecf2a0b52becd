package dev.tacit;

import org.jspecify.annotations.Nullable;

/** A value or a change breaks a rule of the model or of the database, and was not saved. */
public final class ConstraintException extends OrmException {
  private static final long serialVersionUID = 1L;

  /** Creates an exception with a message. */
  public ConstraintException(String message) {
    super(message);
  }

  /** Creates an exception with a message and a cause. */
  public ConstraintException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}

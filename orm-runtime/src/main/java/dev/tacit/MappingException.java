package dev.tacit;

import org.jspecify.annotations.Nullable;

/** Classes cannot be mapped to tables, or the agent did not rewrite them. */
public final class MappingException extends OrmException {
  private static final long serialVersionUID = 1L;

  /** Creates an exception with a message. */
  public MappingException(String message) {
    super(message);
  }

  /** Creates an exception with a message and a cause. */
  public MappingException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}

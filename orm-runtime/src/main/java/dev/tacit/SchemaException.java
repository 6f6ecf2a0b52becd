package dev.tacit;

import org.jspecify.annotations.Nullable;

/** The database's schema does not fit the classes, and was left as it was. */
public final class SchemaException extends OrmException {
  private static final long serialVersionUID = 1L;

  /** Creates an exception with a message. */
  public SchemaException(String message) {
    super(message);
  }

  /** Creates an exception with a message and a cause. */
  public SchemaException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}

package dev.tacit;

import org.jspecify.annotations.Nullable;

/** A query is malformed, cannot be translated to SQL, or was refused by the database. */
public final class QueryException extends OrmException {
  private static final long serialVersionUID = 1L;

  /** Creates an exception with a message. */
  public QueryException(String message) {
    super(message);
  }

  /** Creates an exception with a message and a cause. */
  public QueryException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}

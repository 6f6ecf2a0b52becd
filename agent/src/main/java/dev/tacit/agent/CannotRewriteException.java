package dev.tacit.agent;

/** A reason, worded for the user, why a class cannot be rewritten. */
final class CannotRewriteException extends RuntimeException {
  private static final long serialVersionUID = 1;

  CannotRewriteException(String reason) {
    super(reason);
  }
}

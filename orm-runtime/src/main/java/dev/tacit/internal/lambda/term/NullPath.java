package dev.tacit.internal.lambda.term;

/** Abandons a path through the code on which Java throws NullPointerException for every row. */
public final class NullPath extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public NullPath() {
    super(null, null, false, false);
  }
}

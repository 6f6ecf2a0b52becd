package dev.tacit.internal.query.tree;

/** The sizes past which a query is refused, alike on both databases. */
public final class Limits {
  /** Nodes from the top of a tree to a leaf. */
  public static final int MAX_DEPTH = 300;

  /** Levels of {@code Where} inside each other; {@code and} inside {@code and} is one level. */
  public static final int MAX_NESTING = 64;

  /** Conditions in one {@code Where}. */
  public static final int MAX_CONDITIONS = 100_000;

  /** Steps from the queried class to a value. */
  public static final int MAX_STEPS = 32;

  /** Bound values in one statement, where a whole {@code in} counts as one. */
  public static final int MAX_PARAMETERS = 65_535;

  private Limits() {}
}

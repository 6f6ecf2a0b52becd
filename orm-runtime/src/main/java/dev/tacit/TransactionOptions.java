package dev.tacit;

/**
 * How a transaction runs. Immutable.
 *
 * <pre>{@code
 * orm.transaction(TransactionOptions.defaults().serializable().attempts(3), () -> ...);
 * }</pre>
 */
public final class TransactionOptions {
  private static final TransactionOptions DEFAULTS = new TransactionOptions(false, 20);

  private final boolean serializable;
  private final int attempts;

  private TransactionOptions(boolean serializable, int attempts) {
    this.serializable = serializable;
    this.attempts = attempts;
  }

  /** Returns READ COMMITTED, with 20 attempts. */
  public static TransactionOptions defaults() {
    return DEFAULTS;
  }

  /**
   * Returns these options with SERIALIZABLE isolation, which also protects what the block only
   * reads through queries. On SQLite such a transaction holds the write lock from its first query.
   */
  public TransactionOptions serializable() {
    return new TransactionOptions(true, attempts);
  }

  /**
   * Returns these options with another limit on how often the block runs.
   *
   * @param attempts at least 1; with 1, a conflict is thrown and the block never runs twice
   */
  public TransactionOptions attempts(int attempts) {
    if (attempts < 1) {
      throw new IllegalArgumentException("attempts must be at least 1, but is " + attempts);
    }
    return new TransactionOptions(serializable, attempts);
  }

  /** Returns how often the block may run. */
  public int attempts() {
    return attempts;
  }

  /** Returns whether the isolation is SERIALIZABLE. */
  public boolean isSerializable() {
    return serializable;
  }
}

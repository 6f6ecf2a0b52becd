package dev.tacit.internal.tracking;

/** Numeric keys that were reserved in the database and not yet given out. */
final class KeyBlock {
  static final long NONE = Long.MIN_VALUE;

  private long[] keys = {};
  private int next;

  /** Returns the next key above {@code floor}, or {@link #NONE}. */
  synchronized long take(long floor) {
    while (next < keys.length) {
      long key = keys[next++];
      if (key > floor) {
        return key;
      }
    }
    return NONE;
  }

  synchronized void refill(long[] reserved) {
    keys = reserved;
    next = 0;
  }
}

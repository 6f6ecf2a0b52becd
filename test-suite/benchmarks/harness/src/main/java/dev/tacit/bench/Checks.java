package dev.tacit.bench;

/** Fails a benchmark whose result is wrong. */
public final class Checks {
  private Checks() {}

  public static void equal(String what, long expected, long actual) {
    if (expected != actual) {
      throw new AssertionError(what + ": expected " + expected + ", but got " + actual);
    }
  }

  /** Not linear, so that a sum of checksums notices values swapped between rows. */
  static long mix(long hash) {
    long mixed = (hash ^ (hash >>> 32)) * 0x9E3779B97F4A7C15L;
    return mixed ^ (mixed >>> 29);
  }
}

package dev.tacit.internal.flush;

/** How often write-behind changes were flushed, and how long that took. */
public final class FlushTimes {
  private long count;
  private long failures;
  private long totalNanos;
  private long lastNanos;

  FlushTimes() {}

  void time(Round round) {
    long start = System.nanoTime();
    boolean failed = true;
    try {
      round.run();
      failed = false;
    } finally {
      add(System.nanoTime() - start, failed);
    }
  }

  private synchronized void add(long nanos, boolean failed) {
    count++;
    failures += failed ? 1 : 0;
    totalNanos += nanos;
    lastNanos = nanos;
  }

  public synchronized long count() {
    return count;
  }

  /** The flushes that broke off, as in an outage, and left their changes queued. */
  public synchronized long failures() {
    return failures;
  }

  public synchronized long totalNanos() {
    return totalNanos;
  }

  public synchronized long lastNanos() {
    return lastNanos;
  }
}

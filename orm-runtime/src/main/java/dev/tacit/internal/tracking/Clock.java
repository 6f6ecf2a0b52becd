package dev.tacit.internal.tracking;

import java.time.Instant;
import java.util.concurrent.atomic.AtomicLong;

/** Orders queries, transactions and writes within one Orm, and stamps rows with the time. */
public final class Clock {
  private static final int STRIPES = 4096;

  private final AtomicLong ticks = new AtomicLong(1);
  private final AtomicLong lastStamp = new AtomicLong();

  /** Which object wrote last, among those whose keys hash alike. Races only cost a tick. */
  private final int[] lastWriters = new int[STRIPES];

  /** Starts a new moment: all that happened before has a smaller {@link #now}. */
  public long tick() {
    return ticks.incrementAndGet();
  }

  long now() {
    return ticks.get();
  }

  /**
   * The moment of a write. Two objects for one row never share a moment, so the last writer is
   * known; an object that is written again and again pays no atomic operation for that.
   */
  long ofWrite(int rowHash, int writer) {
    int stripe = rowHash & (STRIPES - 1);
    if (lastWriters[stripe] == writer) {
      return ticks.get();
    }
    lastWriters[stripe] = writer;
    return ticks.incrementAndGet();
  }

  /** The time for {@code updated_at}, in microseconds. It never repeats or goes back. */
  public long stamp() {
    return lastStamp.accumulateAndGet(wallMicros(), (last, now) -> Math.max(last + 1, now));
  }

  static long wallMicros() {
    return toMicros(Instant.now());
  }

  public static long toMicros(Instant instant) {
    return instant.getEpochSecond() * 1_000_000 + instant.getNano() / 1000;
  }

  public static Instant toInstant(long micros) {
    return Instant.ofEpochSecond(micros / 1_000_000, micros % 1_000_000 * 1000);
  }
}

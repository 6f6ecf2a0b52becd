package dev.tacit.internal.cache;

import java.util.Map;

/**
 * A cached value as both levels hold it. Times are milliseconds since 1970.
 *
 * @param shape tells whether the reader's classes are those of the writer
 * @param json an array of the list's elements, or of the one value
 * @param reads the {@link Versions} that it was built from
 */
record Content(String shape, String json, Map<String, Long> reads, long builtAt, long expiresAt) {
  static final long NEVER = Long.MAX_VALUE;

  static long after(long moment, long millis) {
    return millis >= NEVER - moment ? NEVER : moment + millis;
  }

  /** The writer's limit holds, and also the reader's. */
  long expiryFor(long ttlMillis) {
    return Math.min(expiresAt, after(builtAt, ttlMillis));
  }
}

package dev.tacit.internal.tracking;

import java.nio.ByteBuffer;
import java.security.SecureRandom;
import java.util.UUID;

/** Version 7 UUIDs (RFC 9562) that ascend within this JVM, by a 12-bit counter after the time. */
final class TimeOrderedUuids {
  // Keys end up in URLs, so they must not be guessable. Drawing in bulk makes that cheap.
  private static final SecureRandom RANDOM = new SecureRandom();
  private static final ByteBuffer DRAWN = ByteBuffer.allocate(1024).position(1024);
  private static long lastMillisAndCounter;

  private TimeOrderedUuids() {}

  static synchronized UUID next() {
    if (!DRAWN.hasRemaining()) {
      RANDOM.nextBytes(DRAWN.clear().array());
    }
    long time = Math.max(lastMillisAndCounter + 1, System.currentTimeMillis() << 12);
    lastMillisAndCounter = time;
    long high = (time >>> 12) << 16 | 0x7000 | (time & 0xFFF);
    return new UUID(high, DRAWN.getLong() >>> 2 | Long.MIN_VALUE);
  }
}

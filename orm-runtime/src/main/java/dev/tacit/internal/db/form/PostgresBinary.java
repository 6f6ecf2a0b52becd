package dev.tacit.internal.db.form;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tacit.internal.db.StoredType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.UUID;
import org.postgresql.util.ByteConverter;

/** PostgreSQL's binary format of each standard form, for COPY and for arrays. */
final class PostgresBinary {
  // PostgreSQL counts from 2000-01-01.
  private static final long EPOCH_DAY = 10_957;
  private static final long EPOCH_SECOND = EPOCH_DAY * 86_400;
  private static final byte JSONB_VERSION = 1;

  private PostgresBinary() {}

  static byte[] of(StoredType type, Object stored) {
    return switch (type) {
      case BOOLEAN -> bigEndian((Boolean) stored ? 1 : 0, 1);
      case BYTE, SHORT -> bigEndian(((Number) stored).shortValue(), 2);
      case INT -> bigEndian((Integer) stored, 4);
      case LONG -> bigEndian((Long) stored, 8);
      case FLOAT -> bigEndian(Float.floatToIntBits((Float) stored), 4);
      case DOUBLE -> bigEndian(Double.doubleToLongBits((Double) stored), 8);
      case DECIMAL -> ByteConverter.numeric((BigDecimal) stored);
      case BIG_INTEGER -> ByteConverter.numeric(new BigDecimal((BigInteger) stored));
      case UUID -> uuid((UUID) stored);
      case BYTES -> (byte[]) stored;
      case INSTANT -> bigEndian(micros((Instant) stored), 8);
      case DATE_TIME -> bigEndian(micros((LocalDateTime) stored), 8);
      case DATE -> bigEndian(days((LocalDate) stored), 4);
      case TIME -> bigEndian(((LocalTime) stored).toNanoOfDay() / 1000, 8);
      // Microseconds, then no days and no months.
      case DURATION ->
          ByteBuffer.allocate(16).putLong(StoredValues.micros((Duration) stored)).array();
      case JSON -> jsonb((String) stored);
      default -> ValueText.print(type, stored).getBytes(UTF_8);
    };
  }

  private static byte[] bigEndian(long value, int length) {
    byte[] bytes = new byte[length];
    for (int i = 0; i < length; i++) {
      bytes[length - 1 - i] = (byte) (value >> (8 * i));
    }
    return bytes;
  }

  private static byte[] uuid(UUID value) {
    return ByteBuffer.allocate(16)
        .putLong(value.getMostSignificantBits())
        .putLong(value.getLeastSignificantBits())
        .array();
  }

  private static byte[] jsonb(String json) {
    byte[] text = json.getBytes(UTF_8);
    return ByteBuffer.allocate(1 + text.length).put(JSONB_VERSION).put(text).array();
  }

  private static long micros(Instant value) {
    if (value.equals(Instant.MAX) || value.equals(Instant.MIN)) {
      return value.equals(Instant.MAX) ? Long.MAX_VALUE : Long.MIN_VALUE;
    }
    return (value.getEpochSecond() - EPOCH_SECOND) * 1_000_000 + value.getNano() / 1000;
  }

  private static long micros(LocalDateTime value) {
    if (value.equals(LocalDateTime.MAX) || value.equals(LocalDateTime.MIN)) {
      return value.equals(LocalDateTime.MAX) ? Long.MAX_VALUE : Long.MIN_VALUE;
    }
    return micros(value.toInstant(ZoneOffset.UTC));
  }

  private static long days(LocalDate value) {
    if (value.equals(LocalDate.MAX) || value.equals(LocalDate.MIN)) {
      return value.equals(LocalDate.MAX) ? Integer.MAX_VALUE : Integer.MIN_VALUE;
    }
    return value.toEpochDay() - EPOCH_DAY;
  }
}

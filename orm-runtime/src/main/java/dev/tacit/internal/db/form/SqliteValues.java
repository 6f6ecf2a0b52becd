package dev.tacit.internal.db.form;

import dev.tacit.internal.db.StoredType;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/**
 * Converts between stored values and the four kinds that SQLite has: Long, Double, String and
 * byte[]. Any column can hold any of them.
 */
final class SqliteValues {
  /** The decimal digits that survive a double. Those beyond are binary rounding error. */
  static final MathContext REAL_DIGITS = new MathContext(15);

  private SqliteValues() {}

  /** Returns a value as the standard form holds it. */
  static Object encode(StoredType type, Object stored) {
    return switch (type) {
      case TEXT, ENUM, JSON, LONG, BYTES -> stored;
      case BOOLEAN -> Long.valueOf((Boolean) stored ? 1 : 0);
      case BYTE, SHORT, INT -> Long.valueOf(((Number) stored).longValue());
      case FLOAT, DOUBLE -> {
        double value = ((Number) stored).doubleValue();
        // SQLite turns NaN into NULL. Text sorts after every number, as NaN does in Java.
        yield Double.isNaN(value) ? "NaN" : Double.valueOf(value);
      }
      case INSTANT -> TimePrinter.instant((Instant) stored, ' ', "");
      case DATE_TIME -> TimePrinter.dateTime((LocalDateTime) stored, ' ', "");
      case DURATION -> Long.valueOf(StoredValues.micros((Duration) stored));
      default -> ValueText.print(type, stored);
    };
  }

  /**
   * Reads a value in any spelling that has one meaning.
   *
   * @param unit what the numbers of a time column count; null if each must show it
   */
  static Object decode(StoredType type, Object raw, @Nullable EpochUnit unit) {
    if (raw instanceof String text) {
      return isMoment(type) && isDigits(text)
          ? EpochUnit.read(type, new BigDecimal(text), unit)
          : ValueText.parse(type, text);
    }
    if (raw instanceof Number number) {
      return isMoment(type) ? EpochUnit.read(type, number, unit) : fromNumber(type, number);
    }
    byte[] bytes = (byte[]) raw;
    if (type == StoredType.BYTES) {
      return bytes;
    }
    if (type == StoredType.UUID && bytes.length == 16) {
      return ValueText.parse(type, HexFormat.of().formatHex(bytes));
    }
    throw ValueText.notA(type, "a blob");
  }

  /** Returns true for the types that a count since 1970 can stand for. */
  static boolean isMoment(StoredType type) {
    return switch (type) {
      case INSTANT, DATE, DATE_TIME, OFFSET_DATE_TIME, ZONED_DATE_TIME -> true;
      default -> false;
    };
  }

  /** Returns true for the text of a whole number that is short enough to be a time. */
  static boolean isDigits(String text) {
    int start = text.startsWith("-") ? 1 : 0;
    for (int i = start; i < text.length(); i++) {
      if (text.charAt(i) < '0' || text.charAt(i) > '9') {
        return false;
      }
    }
    return text.length() > start && text.length() <= 20;
  }

  private static Object fromNumber(StoredType type, Number number) {
    return switch (type) {
      case BOOLEAN -> BooleanSpelling.read(number.doubleValue());
      case BYTE, SHORT, INT, LONG -> ValueText.narrow(type, whole(type, number));
      case FLOAT -> ValueText.toFloat(number.doubleValue());
      case DOUBLE -> number.doubleValue();
      case DECIMAL -> decimal(number);
      case BIG_INTEGER -> ValueText.parse(type, decimal(number).toPlainString());
      case DURATION -> Duration.of(whole(type, number), ChronoUnit.MICROS);
      case TEXT, ENUM, JSON, CHAR -> ValueText.parse(type, number.toString());
      default -> throw ValueText.notA(type, "a number");
    };
  }

  private static long whole(StoredType type, Number number) {
    if (number instanceof Double real && (real != Math.rint(real) || Math.abs(real) >= 0x1p63)) {
      throw ValueText.notA(type, "a number");
    }
    return number.longValue();
  }

  private static BigDecimal decimal(Number number) {
    if (!(number instanceof Double real)) {
      return BigDecimal.valueOf(number.longValue());
    }
    if (real.isInfinite()) {
      throw ValueText.notA(StoredType.DECIMAL, "an infinity");
    }
    BigDecimal value = new BigDecimal(real.doubleValue(), REAL_DIGITS).stripTrailingZeros();
    return value.scale() < 0 ? value.setScale(0) : value;
  }

  /** Returns the constant for a Long, Double, String or byte[]. */
  static String literal(Object raw) {
    if (raw instanceof String text) {
      return Expressions.quote(text);
    } else if (raw instanceof byte[] bytes) {
      return "x'" + HexFormat.of().formatHex(bytes) + "'";
    } else if (raw instanceof Double real && real.isInfinite()) {
      return real > 0 ? "9e999" : "-9e999";
    }
    return raw.toString();
  }

  /** Returns true if the bytes are this text in UTF-8, so that decoding replaced nothing. */
  static boolean isIntact(String text, byte[] bytes) {
    return text.indexOf('\uFFFD') < 0
        || Arrays.equals(text.getBytes(java.nio.charset.StandardCharsets.UTF_8), bytes);
  }
}

package dev.tacit.internal.db.form;

import static java.time.temporal.ChronoUnit.MICROS;

import dev.tacit.internal.db.StoredType;
import dev.tacit.internal.db.ValueException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.YearMonth;
import java.time.ZonedDateTime;

/** The values that both databases hold. A limit of either applies to both, so they behave alike. */
@SuppressWarnings({"JavaLocalTimeGetNano", "JavaLocalDateTimeGetNano"})
public final class StoredValues {
  // The limits of PostgreSQL's numeric.
  private static final int MAX_WHOLE_DIGITS = 131_072;
  private static final int MAX_SCALE = 16_383;

  private static final long FIRST_SECOND = -62_135_596_800L; // 0001-01-01T00:00:00Z
  private static final long LAST_SECOND = 253_402_300_799L; // 9999-12-31T23:59:59Z
  private static final long MAX_DURATION_SECONDS = Long.MAX_VALUE / 1_000_000 - 1;

  private StoredValues() {}

  /** Returns true if {@link #accept} is the identity for this type. */
  public static boolean acceptsAll(StoredType type) {
    return switch (type) {
      case BOOLEAN, BYTE, SHORT, INT, LONG, FLOAT, DOUBLE, ENUM, UUID, BYTES, PERIOD, MONTH_DAY ->
          true;
      default -> false;
    };
  }

  /**
   * Returns the value as it will come back: the same instance unless it has to be cut.
   *
   * @throws ValueException if it cannot be stored
   */
  public static Object accept(StoredType type, Object value) {
    return switch (type) {
      case TEXT -> text((String) value);
      case CHAR -> character((Character) value);
      case DECIMAL -> decimal((BigDecimal) value);
      case BIG_INTEGER -> bigInteger((BigInteger) value);
      case INSTANT -> instant((Instant) value);
      case DATE -> date((LocalDate) value);
      case DATE_TIME -> dateTime((LocalDateTime) value);
      case TIME -> {
        LocalTime time = (LocalTime) value;
        yield isCut(time.getNano()) ? time : time.truncatedTo(MICROS);
      }
      case OFFSET_TIME -> {
        OffsetTime time = (OffsetTime) value;
        yield isCut(time.getNano()) ? time : time.truncatedTo(MICROS);
      }
      case OFFSET_DATE_TIME -> {
        OffsetDateTime time = (OffsetDateTime) value;
        checkYear(time.getYear());
        yield isCut(time.getNano()) ? time : time.truncatedTo(MICROS);
      }
      case ZONED_DATE_TIME -> {
        ZonedDateTime time = (ZonedDateTime) value;
        checkYear(time.getYear());
        yield isCut(time.getNano()) ? time : time.truncatedTo(MICROS);
      }
      case DURATION -> duration((Duration) value);
      case YEAR_MONTH -> {
        checkYear(((YearMonth) value).getYear());
        yield value;
      }
      default -> value;
    };
  }

  /**
   * Returns the text.
   *
   * @throws ValueException if it holds NUL or a lone surrogate
   */
  public static String text(String text) {
    for (int i = 0, length = text.length(); i < length; i++) {
      char c = text.charAt(i);
      if (c == 0) {
        throw new ValueException(
            "the text has the NUL character (U+0000) at index "
                + i
                + ", which PostgreSQL cannot hold; remove it, or store the data as byte[]");
      }
      if (Character.isSurrogate(c)) {
        if (i + 1 == length || !Character.isSurrogatePair(c, text.charAt(i + 1))) {
          throw new ValueException(
              "the text has a lone surrogate at index "
                  + i
                  + ", which is not valid Unicode; cut text between code points, not inside one");
        }
        i++;
      }
    }
    return text;
  }

  private static Character character(Character value) {
    if (Character.isSurrogate(value)) {
      throw new ValueException(
          "the char is a lone surrogate, which is not valid Unicode; use a String or an int");
    }
    return value;
  }

  private static BigDecimal decimal(BigDecimal value) {
    int scale = value.scale();
    if (scale > MAX_SCALE) {
      throw new ValueException(
          "the number has more than " + MAX_SCALE + " decimal places; round it with setScale");
    }
    if (value.signum() != 0 && (long) value.precision() - scale > MAX_WHOLE_DIGITS) {
      throw new ValueException(
          "the number has more than "
              + MAX_WHOLE_DIGITS
              + " digits before the point, which a numeric column cannot hold; store it as text");
    }
    // numeric has no negative scale, and stripTrailingZeros() makes one too often to refuse it.
    return scale < 0 ? value.setScale(0) : value;
  }

  private static BigInteger bigInteger(BigInteger value) {
    if (value.bitLength() > 3 * MAX_WHOLE_DIGITS) {
      decimal(new BigDecimal(value));
    }
    return value;
  }

  private static Instant instant(Instant value) {
    long second = value.getEpochSecond();
    if (second < FIRST_SECOND || second > LAST_SECOND) {
      if (value.equals(Instant.MIN) || value.equals(Instant.MAX)) {
        return value;
      }
      throw yearOutOfRange();
    }
    return isCut(value.getNano()) ? value : value.truncatedTo(MICROS);
  }

  private static LocalDate date(LocalDate value) {
    if (!value.equals(LocalDate.MIN) && !value.equals(LocalDate.MAX)) {
      checkYear(value.getYear());
    }
    return value;
  }

  private static LocalDateTime dateTime(LocalDateTime value) {
    if (value.equals(LocalDateTime.MIN) || value.equals(LocalDateTime.MAX)) {
      return value;
    }
    checkYear(value.getYear());
    return isCut(value.getNano()) ? value : value.truncatedTo(MICROS);
  }

  private static Duration duration(Duration value) {
    if (value.getSeconds() > MAX_DURATION_SECONDS || value.getSeconds() < -MAX_DURATION_SECONDS) {
      throw new ValueException(
          "the duration is longer than the 292,000 years that a column can hold; use null for"
              + " \"forever\"");
    }
    return isCut(value.getNano()) ? value : value.truncatedTo(MICROS);
  }

  /** Returns an accepted duration in microseconds. */
  static long micros(Duration value) {
    return value.getSeconds() * 1_000_000 + value.getNano() / 1000;
  }

  private static boolean isCut(int nanos) {
    return nanos % 1000 == 0;
  }

  private static void checkYear(int year) {
    if (year < 1 || year > 9999) {
      throw yearOutOfRange();
    }
  }

  private static ValueException yearOutOfRange() {
    return new ValueException(
        "the year is outside 1 to 9999, the range that both databases can sort; for an open end use"
            + " null, or MIN or MAX of Instant, LocalDate or LocalDateTime");
  }
}

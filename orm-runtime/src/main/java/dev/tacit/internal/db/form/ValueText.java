package dev.tacit.internal.db.form;

import dev.tacit.internal.db.StoredType;
import dev.tacit.internal.db.ValueException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.MonthDay;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Period;
import java.time.YearMonth;
import java.time.ZonedDateTime;
import java.util.Base64;
import java.util.Locale;
import java.util.UUID;

/** The text of each stored value, as it stands in JSON and in most text columns. */
public final class ValueText {
  private ValueText() {}

  /** Returns the one text of an accepted value. */
  public static String print(StoredType type, Object stored) {
    return switch (type) {
      case DECIMAL -> ((BigDecimal) stored).toPlainString();
      // PostgreSQL has no NUL, which is the default of a char field. Empty text sorts as it does.
      case CHAR -> (Character) stored == 0 ? "" : stored.toString();
      case BYTES -> Base64.getEncoder().encodeToString((byte[]) stored);
      case INSTANT -> TimePrinter.instant((Instant) stored, 'T', "Z");
      case DATE -> TimePrinter.date((LocalDate) stored);
      case TIME -> TimePrinter.time((LocalTime) stored);
      case DATE_TIME -> TimePrinter.dateTime((LocalDateTime) stored, 'T', "");
      case OFFSET_TIME -> {
        OffsetTime time = (OffsetTime) stored;
        yield TimePrinter.time(time.toLocalTime()) + TimePrinter.offset(time.getOffset());
      }
      case OFFSET_DATE_TIME -> {
        OffsetDateTime time = (OffsetDateTime) stored;
        yield TimePrinter.dateTime(
            time.toLocalDateTime(), 'T', TimePrinter.offset(time.getOffset()));
      }
      case ZONED_DATE_TIME -> {
        ZonedDateTime time = (ZonedDateTime) stored;
        String suffix = TimePrinter.offset(time.getOffset()) + "[" + time.getZone().getId() + "]";
        yield TimePrinter.dateTime(time.toLocalDateTime(), 'T', suffix);
      }
      default -> stored.toString();
    };
  }

  /**
   * Reads what {@link #print} gives, and the other spellings that have only one meaning.
   *
   * @throws ValueException if the text is not a value of the type
   */
  public static Object parse(StoredType type, String text) {
    try {
      return switch (type) {
        case TEXT, ENUM, JSON -> text;
        case BOOLEAN -> BooleanSpelling.read(text);
        case BYTE, SHORT, INT, LONG -> narrow(type, whole(text));
        case FLOAT -> toFloat(real(text), text);
        case DOUBLE -> real(text);
        case DECIMAL -> decimal(text);
        case BIG_INTEGER -> decimal(text).toBigIntegerExact();
        case CHAR -> character(text);
        case UUID -> uuid(text);
        case BYTES -> Base64.getDecoder().decode(text);
        case INSTANT, DATE, TIME, DATE_TIME, OFFSET_TIME, OFFSET_DATE_TIME, ZONED_DATE_TIME ->
            WrittenTime.read(type, text);
        case DURATION -> StoredValues.accept(type, Duration.parse(text));
        case PERIOD -> Period.parse(text);
        case YEAR_MONTH -> YearMonth.parse(text);
        case MONTH_DAY -> MonthDay.parse(text);
      };
    } catch (IllegalArgumentException | ArithmeticException | DateTimeException e) {
      // Without the cause, whose message repeats the value.
      throw notA(type, text.isEmpty() ? "empty text" : "text");
    }
  }

  /** Returns the failure for a stored value of another kind, such as "text" or "a blob". */
  static ValueException notA(StoredType type, String found) {
    return new ValueException(
        "the value is "
            + found
            + " that is not "
            + describe(type)
            + "; correct it, or change the field's type");
  }

  /** Names the values of a type, for a message. */
  public static String describe(StoredType type) {
    return switch (type) {
      case BOOLEAN -> "a boolean";
      case BYTE, SHORT, INT, LONG ->
          "a whole number in the range of " + type.name().toLowerCase(Locale.ROOT);
      case BIG_INTEGER -> "a whole number";
      case FLOAT -> "a number in the range of float";
      case DOUBLE, DECIMAL -> "a number";
      case CHAR -> "one character";
      case TEXT -> "a String";
      case ENUM -> "an enum constant";
      case BYTES -> "a byte[]";
      case JSON -> "JSON";
      case INSTANT, OFFSET_TIME, OFFSET_DATE_TIME -> "an " + type.storedClass().getSimpleName();
      default -> "a " + type.storedClass().getSimpleName();
    };
  }

  /** Boxes a whole number as BYTE, SHORT, INT or LONG, if it is in range. */
  static Object narrow(StoredType type, long value) {
    if (type == StoredType.LONG) {
      return value;
    } else if (type == StoredType.INT && value == (int) value) {
      return (int) value;
    } else if (type == StoredType.SHORT && value == (short) value) {
      return (short) value;
    } else if (type == StoredType.BYTE && value == (byte) value) {
      return (byte) value;
    }
    throw notA(type, "a number");
  }

  private static long whole(String text) {
    try {
      return Long.parseLong(text);
    } catch (NumberFormatException e) {
      return decimal(text).longValueExact(); // such as 5.0
    }
  }

  private static BigDecimal decimal(String text) {
    return (BigDecimal) StoredValues.accept(StoredType.DECIMAL, new BigDecimal(text.strip()));
  }

  private static double real(String text) {
    return switch (text) {
      case "NaN" -> Double.NaN;
      case "Infinity", "Inf" -> Double.POSITIVE_INFINITY;
      case "-Infinity", "-Inf" -> Double.NEGATIVE_INFINITY;
      default -> {
        // parseDouble alone would take "1d" and hexadecimal too.
        if (text.chars().anyMatch(c -> c > '9' && c != 'e' && c != 'E')) {
          throw new NumberFormatException();
        }
        yield Double.parseDouble(text);
      }
    };
  }

  private static float toFloat(double value, String text) {
    float rounded = toFloat(value);
    // Parse again, since rounding twice can miss the nearest float.
    return Float.isFinite(rounded) ? Float.parseFloat(text) : rounded;
  }

  static float toFloat(double value) {
    if (Float.isInfinite((float) value) && !Double.isInfinite(value)) {
      throw notA(StoredType.FLOAT, "a number");
    }
    return (float) value;
  }

  private static char character(String text) {
    if (text.length() > 1) {
      throw new IllegalArgumentException();
    }
    return text.isEmpty() ? 0 : text.charAt(0);
  }

  /** Reads 32 hexadecimal digits, with or without dashes; UUID.fromString takes "1-2-3-4-5" too. */
  private static UUID uuid(String text) {
    if (text.length() == 36 && text.indexOf('+') < 0 && hasDashes(text)) {
      return UUID.fromString(text);
    }
    if (text.length() != 32 || text.indexOf('+') >= 0 || text.indexOf('-') >= 0) {
      throw new IllegalArgumentException();
    }
    BigInteger bits = new BigInteger(text, 16);
    return new UUID(bits.shiftRight(64).longValue(), bits.longValue());
  }

  private static boolean hasDashes(String text) {
    return text.charAt(8) == '-'
        && text.charAt(13) == '-'
        && text.charAt(18) == '-'
        && text.charAt(23) == '-';
  }
}

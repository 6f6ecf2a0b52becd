package dev.tacit.internal.db.expr;

import dev.tacit.internal.db.Dialect;
import dev.tacit.internal.db.StoredType;
import dev.tacit.internal.db.form.Forms;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Computes scalar functions for SQLite, from and to the Long, Double and String that it holds. */
final class JavaScalars {
  private JavaScalars() {}

  static @Nullable Object apply(ScalarFunction function, Object a, Object b) {
    return switch (function) {
      case ADD_LONG -> whole(a) + whole(b);
      case SUBTRACT_LONG -> whole(a) - whole(b);
      case MULTIPLY_LONG -> whole(a) * whole(b);
      case DIVIDE_LONG -> whole(b) == 0 ? null : whole(a) / whole(b);
      case NEGATE_LONG -> -whole(a);
      case ABS_LONG -> Math.abs(whole(a));
      case BIT_XOR -> whole(a) ^ whole(b);
      case ADD_FLOAT -> single(real(a) + real(b));
      case SUBTRACT_FLOAT -> single(real(a) - real(b));
      case MULTIPLY_FLOAT -> single(real(a) * real(b));
      case DIVIDE_FLOAT -> single(real(a) / real(b));
      case ADD_DOUBLE -> real(a) + real(b);
      case SUBTRACT_DOUBLE -> real(a) - real(b);
      case MULTIPLY_DOUBLE -> real(a) * real(b);
      case DIVIDE_DOUBLE -> real(a) / real(b);
      case NEGATE_FLOATING -> -real(a);
      case ABS_FLOATING -> Math.abs(real(a));
      case MIN_FLOATING -> Math.min(real(a), real(b));
      case MAX_FLOATING -> Math.max(real(a), real(b));
      case IS_MINUS_ZERO -> Double.compare(real(a), -0.0) == 0 ? 1L : 0L;
      case ADD_DECIMAL -> decimal(a).add(decimal(b)).toPlainString();
      case SUBTRACT_DECIMAL -> decimal(a).subtract(decimal(b)).toPlainString();
      case MULTIPLY_DECIMAL -> decimal(a).multiply(decimal(b)).toPlainString();
      case NEGATE_DECIMAL -> decimal(a).negate().toPlainString();
      case ABS_DECIMAL -> decimal(a).abs().toPlainString();
      case DECIMAL_SCALE -> (long) decimal(a).scale();
      case TO_FLOAT -> single(a instanceof Long whole ? whole.floatValue() : real(a));
      case TO_DOUBLE -> real(a);
      case TRUNCATE_TO_INT -> (long) (int) real(a);
      case TRUNCATE_TO_LONG -> (long) real(a);
      case JSON_LONG -> asLong(decimal(a));
      case JSON_DECIMAL -> decimal(a).scale() > 0 ? decimal(a).toPlainString() : null;
      case LENGTH -> (long) a.toString().length();
      case LOWER -> a.toString().toLowerCase(Locale.ROOT);
      case UPPER -> a.toString().toUpperCase(Locale.ROOT);
      case FOLD_CASE -> fold(a.toString());
      case LOCAL_OF -> print(LocalDateTime.parse(iso(a), DateTimeFormatter.ISO_DATE_TIME));
      case PLUS_MONTHS -> isInfinite(a) ? a : print(dateTime(a).plusMonths(whole(b)));
      case PLUS_SECONDS, INSTANT_PLUS_SECONDS ->
          isInfinite(a) ? a : print(dateTime(a).plusSeconds(whole(b)));
      default -> throw new IllegalArgumentException("SQLite computes " + function + " itself");
    };
  }

  private static long whole(Object value) {
    return value instanceof Long whole ? whole : decimal(value).longValueExact();
  }

  private static @Nullable Long asLong(BigDecimal number) {
    boolean fits = number.scale() <= 0 && number.toBigInteger().bitLength() < Long.SIZE;
    return fits ? number.longValue() : null;
  }

  private static double real(Object value) {
    return value instanceof Number number
        ? number.doubleValue()
        : Double.parseDouble(value.toString());
  }

  private static double single(double value) {
    return (float) value;
  }

  private static BigDecimal decimal(Object value) {
    return new BigDecimal(value.toString());
  }

  private static String fold(String text) {
    StringBuilder folded = new StringBuilder(text.length());
    text.codePoints().forEach(letter -> folded.appendCodePoint(ScalarTemplates.fold(letter)));
    return folded.toString();
  }

  private static boolean isInfinite(Object time) {
    return time.toString().endsWith("infinity");
  }

  private static String iso(Object time) {
    return time.toString().replace(' ', 'T');
  }

  private static LocalDateTime dateTime(Object time) {
    String text = iso(time);
    return text.indexOf('T') < 0 ? LocalDate.parse(text).atStartOfDay() : LocalDateTime.parse(text);
  }

  private static Object print(LocalDateTime time) {
    if (time.getYear() < 1 || time.getYear() > 9999) {
      throw new DateTimeException("Its text would not sort");
    }
    return Forms.of(Dialect.SQLITE).standard(StoredType.DATE_TIME).plain(time);
  }
}

package dev.tacit.internal.db.form;

import dev.tacit.internal.db.ValueException;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Duration;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads an interval exactly; the driver's PGInterval holds hours in an int. */
final class PostgresInterval {
  private static final Pattern DAYS_AND_TIME =
      Pattern.compile("(?:([+-]?\\d+) days? ?)?(?:([+-]?)(\\d+):(\\d\\d):([0-9.]+))?");

  private PostgresInterval() {}

  /** Reads the styles postgres and iso_8601. A day is 24 hours. */
  static @Nullable Duration parse(@Nullable String text) {
    if (text == null) {
      return null;
    }
    Matcher parts = DAYS_AND_TIME.matcher(text);
    if (!parts.matches()) {
      try {
        return Duration.parse(text);
      } catch (DateTimeException e) {
        throw new ValueException(
            "the interval has months or years, which have no fixed length, or the server's"
                + " IntervalStyle is not postgres or iso_8601; write it in days or hours");
      }
    }
    Duration days = Duration.ofDays(parts.group(1) == null ? 0 : Long.parseLong(parts.group(1)));
    if (parts.group(3) == null) {
      return days;
    }
    Duration time =
        Duration.ofHours(Long.parseLong(parts.group(3)))
            .plusMinutes(Long.parseLong(parts.group(4)))
            .plusNanos(new BigDecimal(parts.group(5)).movePointRight(9).longValue());
    return parts.group(2).equals("-") ? days.minus(time) : days.plus(time);
  }
}

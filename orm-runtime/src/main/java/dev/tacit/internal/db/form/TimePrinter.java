package dev.tacit.internal.db.form;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/**
 * Prints times at a fixed width, so that their text sorts; several times faster than a formatter.
 */
final class TimePrinter {
  static final String INFINITY = "infinity";
  static final String NEGATIVE_INFINITY = "-infinity";

  private TimePrinter() {}

  /** Returns the word for MIN or MAX of Instant, LocalDate or LocalDateTime; otherwise null. */
  static @Nullable String infinity(Object time) {
    if (time.equals(Instant.MAX) || time.equals(LocalDate.MAX) || time.equals(LocalDateTime.MAX)) {
      return INFINITY;
    }
    if (time.equals(Instant.MIN) || time.equals(LocalDate.MIN) || time.equals(LocalDateTime.MIN)) {
      return NEGATIVE_INFINITY;
    }
    return null;
  }

  static String instant(Instant value, char separator, String suffix) {
    String infinity = infinity(value);
    return infinity != null ? infinity : dateTime(utc(value), separator, suffix);
  }

  static LocalDateTime utc(Instant value) {
    return LocalDateTime.ofEpochSecond(value.getEpochSecond(), value.getNano(), ZoneOffset.UTC);
  }

  static String dateTime(LocalDateTime value, char separator, String suffix) {
    String infinity = infinity(value);
    if (infinity != null) {
      return infinity;
    }
    StringBuilder text = new StringBuilder(26 + suffix.length());
    appendDate(text, value.toLocalDate());
    appendTime(text.append(separator), value.toLocalTime());
    return text.append(suffix).toString();
  }

  static String date(LocalDate value) {
    String infinity = infinity(value);
    return infinity != null ? infinity : appendDate(new StringBuilder(10), value).toString();
  }

  static String time(LocalTime value) {
    return appendTime(new StringBuilder(15), value).toString();
  }

  static String offset(ZoneOffset offset) {
    return offset.getTotalSeconds() == 0 ? "+00:00" : offset.getId();
  }

  private static StringBuilder appendDate(StringBuilder text, LocalDate date) {
    int year = date.getYear();
    if (year < 0 || year > 9999) {
      return text.append(date); // only from a row that someone else wrote
    }
    pair(pair(text, year / 100), year % 100).append('-');
    return pair(pair(text, date.getMonthValue()).append('-'), date.getDayOfMonth());
  }

  private static StringBuilder appendTime(StringBuilder text, LocalTime time) {
    pair(text, time.getHour()).append(':');
    pair(text, time.getMinute()).append(':');
    pair(text, time.getSecond()).append('.');
    int micros = time.getNano() / 1000;
    return pair(pair(pair(text, micros / 10_000), micros / 100 % 100), micros % 100);
  }

  private static StringBuilder pair(StringBuilder text, int value) {
    return text.append((char) ('0' + value / 10)).append((char) ('0' + value % 10));
  }
}

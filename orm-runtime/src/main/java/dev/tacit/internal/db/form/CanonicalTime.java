package dev.tacit.internal.db.form;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import org.jspecify.annotations.Nullable;

/**
 * Reads the times that Tacit writes to SQLite straight from their bytes. Each method returns null
 * for any other text, which {@link WrittenTime} then reads or refuses.
 */
final class CanonicalTime {
  private CanonicalTime() {}

  static @Nullable Instant instant(byte[] text) {
    if (text.length != 26 || text[10] != ' ') {
      return null;
    }
    LocalDate date = dateAtStart(text);
    long micros = microOfDay(text, 11);
    if (date == null || micros < 0) {
      return null;
    }
    return Instant.ofEpochSecond(
        date.toEpochDay() * 86_400 + micros / 1_000_000, micros % 1_000_000 * 1000);
  }

  static @Nullable LocalDateTime dateTime(byte[] text) {
    if (text.length != 26 || text[10] != ' ') {
      return null;
    }
    LocalDate date = dateAtStart(text);
    long micros = microOfDay(text, 11);
    return date == null || micros < 0 ? null : date.atTime(LocalTime.ofNanoOfDay(micros * 1000));
  }

  static @Nullable LocalDate date(byte[] text) {
    return text.length == 10 ? dateAtStart(text) : null;
  }

  static @Nullable LocalTime time(byte[] text) {
    long micros = text.length == 15 ? microOfDay(text, 0) : -1;
    return micros < 0 ? null : LocalTime.ofNanoOfDay(micros * 1000);
  }

  private static @Nullable LocalDate dateAtStart(byte[] text) {
    int year = digits(text, 0, 4);
    if (year < 1 || text[4] != '-' || text[7] != '-') {
      return null;
    }
    try {
      return LocalDate.of(year, digits(text, 5, 2), digits(text, 8, 2));
    } catch (DateTimeException e) {
      return null;
    }
  }

  private static long microOfDay(byte[] text, int at) {
    int hour = digits(text, at, 2);
    int minute = digits(text, at + 3, 2);
    int second = digits(text, at + 6, 2);
    int micro = digits(text, at + 9, 6);
    if ((hour | minute | second | micro) < 0 || hour > 23 || minute > 59 || second > 59) {
      return -1;
    }
    if (text[at + 2] != ':' || text[at + 5] != ':' || text[at + 8] != '.') {
      return -1;
    }
    return (hour * 3600L + minute * 60L + second) * 1_000_000 + micro;
  }

  private static int digits(byte[] text, int at, int count) {
    int value = 0;
    for (int i = at; i < at + count; i++) {
      int digit = text[i] - '0';
      if (digit < 0 || digit > 9) {
        return -1;
      }
      value = value * 10 + digit;
    }
    return value;
  }
}

package dev.tacit.internal.db.form;

import java.nio.charset.StandardCharsets;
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
    if (!hasFourDigits(value.getYear())) {
      return date(value.toLocalDate()) + separator + time(value.toLocalTime()) + suffix;
    }
    byte[] text = new byte[26];
    putDate(text, value.toLocalDate());
    text[10] = (byte) separator;
    putTime(text, 11, value.toLocalTime());
    return ascii(text).concat(suffix);
  }

  static String date(LocalDate value) {
    String infinity = infinity(value);
    if (infinity != null || !hasFourDigits(value.getYear())) {
      return infinity != null ? infinity : value.toString();
    }
    byte[] text = new byte[10];
    putDate(text, value);
    return ascii(text);
  }

  static String time(LocalTime value) {
    byte[] text = new byte[15];
    putTime(text, 0, value);
    return ascii(text);
  }

  static String offset(ZoneOffset offset) {
    return offset.getTotalSeconds() == 0 ? "+00:00" : offset.getId();
  }

  /** Other years come only from rows that someone else wrote. */
  private static boolean hasFourDigits(int year) {
    return year >= 0 && year <= 9999;
  }

  private static void putDate(byte[] text, LocalDate date) {
    pair(text, 0, date.getYear() / 100);
    pair(text, 2, date.getYear() % 100);
    text[4] = '-';
    pair(text, 5, date.getMonthValue());
    text[7] = '-';
    pair(text, 8, date.getDayOfMonth());
  }

  private static void putTime(byte[] text, int at, LocalTime time) {
    int micros = time.getNano() / 1000;
    pair(text, at, time.getHour());
    text[at + 2] = ':';
    pair(text, at + 3, time.getMinute());
    text[at + 5] = ':';
    pair(text, at + 6, time.getSecond());
    text[at + 8] = '.';
    pair(text, at + 9, micros / 10_000);
    pair(text, at + 11, micros / 100 % 100);
    pair(text, at + 13, micros % 100);
  }

  private static void pair(byte[] text, int at, int value) {
    text[at] = (byte) ('0' + value / 10);
    text[at + 1] = (byte) ('0' + value % 10);
  }

  private static String ascii(byte[] text) {
    return new String(text, StandardCharsets.ISO_8859_1);
  }
}

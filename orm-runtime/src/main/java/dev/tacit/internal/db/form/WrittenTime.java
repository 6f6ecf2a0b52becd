package dev.tacit.internal.db.form;

import dev.tacit.internal.db.StoredType;
import dev.tacit.internal.db.ValueException;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A time as people and other tools write it: ISO 8601 with a T or a space, and with or without
 * seconds, a fraction and an offset. One without an offset is in UTC.
 */
record WrittenTime(
    LocalDateTime local, ZoneOffset offset, @Nullable ZoneId zone, TimeSpelling spelling) {

  private static final Pattern ISO =
      Pattern.compile(
          "(\\d{4})-(\\d\\d)-(\\d\\d)"
              + "(?:([T ])(\\d\\d):(\\d\\d)(?::(\\d\\d)(?:\\.(\\d{1,9}))?)?"
              + "( ?(?:Z|UTC|[+-]\\d\\d(?:\\d\\d|:\\d\\d(?::\\d\\d)?)?))?)?"
              + "(?:\\[(.+)])?");

  /** Stands before a time of day, so that one pattern reads both. */
  static final String ANY_DATE = "2000-01-01T";

  static boolean isTimeOfDay(StoredType type) {
    return type == StoredType.TIME || type == StoredType.OFFSET_TIME;
  }

  /** Reads a value of a date or time type, cutting it to microseconds. */
  static Object read(StoredType type, String text) {
    boolean max = text.equals(TimePrinter.INFINITY);
    if (max || text.equals(TimePrinter.NEGATIVE_INFINITY)) {
      return infinite(type, max);
    }
    WrittenTime time = parse(type, text);
    if (time == null) {
      throw new ValueException(
          isTimeOfDay(type)
              ? "the value is not a time of day; write it as 10:15:30"
              : "the value is not a valid ISO date or time, and other spellings are ambiguous;"
                  + " write it as 2024-01-31 or 2024-01-31 10:15:30, or read it with a codec");
    }
    return convert(type, time.local, time.offset, time.zone);
  }

  static Object infinite(StoredType type, boolean max) {
    return switch (type) {
      case INSTANT -> max ? Instant.MAX : Instant.MIN;
      case DATE -> max ? LocalDate.MAX : LocalDate.MIN;
      case DATE_TIME -> max ? LocalDateTime.MAX : LocalDateTime.MIN;
      default ->
          throw new ValueException(
              "the value is infinite, which only Instant, LocalDate and LocalDateTime can be");
    };
  }

  /** Returns null if the text is no such time. */
  static @Nullable WrittenTime parse(StoredType type, String text) {
    Matcher parts = ISO.matcher(isTimeOfDay(type) ? ANY_DATE + text : text);
    if (!parts.matches()) {
      return null;
    }
    String fraction = parts.group(8) == null ? "" : parts.group(8);
    String suffix = parts.group(9) == null ? "" : parts.group(9);
    String offset = suffix.strip();
    try {
      return new WrittenTime(
          LocalDateTime.of(
              number(parts, 1),
              number(parts, 2),
              number(parts, 3),
              number(parts, 5),
              number(parts, 6),
              number(parts, 7),
              Integer.parseInt((fraction + "000000").substring(0, 6)) * 1000),
          offset.isEmpty() || offset.equals("UTC") ? ZoneOffset.UTC : ZoneOffset.of(offset),
          parts.group(10) == null ? null : ZoneId.of(parts.group(10)),
          new TimeSpelling(
              parts.group(4) == null ? "" : parts.group(4),
              parts.group(7) != null,
              fraction.length(),
              suffix));
    } catch (DateTimeException e) {
      return null;
    }
  }

  private static int number(Matcher parts, int group) {
    String digits = parts.group(group);
    return digits == null ? 0 : Integer.parseInt(digits);
  }

  /** Makes a value of a date or time type, unless that would drop a part of the time. */
  static Object convert(
      StoredType type, LocalDateTime local, ZoneOffset offset, @Nullable ZoneId zone) {
    return switch (type) {
      case INSTANT -> local.toInstant(offset);
      case OFFSET_DATE_TIME -> OffsetDateTime.of(local, offset);
      case ZONED_DATE_TIME -> ZonedDateTime.ofInstant(local, offset, zone == null ? offset : zone);
      case OFFSET_TIME -> OffsetTime.of(local.toLocalTime(), offset);
      case DATE_TIME -> withoutOffset(local, offset);
      case TIME -> withoutOffset(local, offset).toLocalTime();
      case DATE -> {
        if (!withoutOffset(local, offset).toLocalTime().equals(LocalTime.MIDNIGHT)) {
          throw new ValueException(
              "the value has a time of day, which a LocalDate would drop; declare the field as"
                  + " LocalDateTime or Instant");
        }
        yield local.toLocalDate();
      }
      default -> throw new IllegalArgumentException(type.name());
    };
  }

  private static LocalDateTime withoutOffset(LocalDateTime local, ZoneOffset offset) {
    if (offset.getTotalSeconds() != 0) {
      throw new ValueException(
          "the value has an offset from UTC, so its local time is ambiguous; declare the field as"
              + " Instant, OffsetDateTime or OffsetTime");
    }
    return local;
  }

  /** Returns any finite date or time as a date and time with an offset, UTC if it has none. */
  static OffsetDateTime widen(Object time) {
    if (time instanceof Instant instant) {
      return instant.atOffset(ZoneOffset.UTC);
    } else if (time instanceof LocalDateTime local) {
      return local.atOffset(ZoneOffset.UTC);
    } else if (time instanceof LocalDate date) {
      return date.atStartOfDay().atOffset(ZoneOffset.UTC);
    } else if (time instanceof ZonedDateTime zoned) {
      return zoned.toOffsetDateTime();
    } else if (time instanceof LocalTime local) {
      return local.atDate(LocalDate.EPOCH).atOffset(ZoneOffset.UTC);
    } else if (time instanceof OffsetTime offsetTime) {
      return offsetTime.atDate(LocalDate.EPOCH);
    }
    return (OffsetDateTime) time;
  }
}

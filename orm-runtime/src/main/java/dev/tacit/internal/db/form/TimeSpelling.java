package dev.tacit.internal.db.form;

import dev.tacit.internal.db.StoredType;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;

/**
 * How a text column spells its times. A value gets more parts than this only where it would
 * otherwise lose some.
 *
 * @param separator "T", " ", or "" for a date alone
 * @param digits the digits after the seconds
 * @param suffix the offset as one of the values has it, or ""
 */
record TimeSpelling(String separator, boolean seconds, int digits, String suffix) {

  /** Returns the spelling of SQLite's own date functions, for a column without values. */
  static TimeSpelling usual(StoredType type) {
    return new TimeSpelling(type == StoredType.DATE ? "" : " ", type != StoredType.DATE, 0, "");
  }

  String print(StoredType type, Object stored) {
    String infinity = TimePrinter.infinity(stored);
    if (infinity != null) {
      return infinity;
    }
    OffsetDateTime value = WrittenTime.widen(stored);
    LocalTime time = value.toLocalTime();
    String date = TimePrinter.date(value.toLocalDate());
    String offset = offset(value.getOffset());
    if (stored instanceof ZonedDateTime zoned && !(zoned.getZone() instanceof ZoneOffset)) {
      offset = TimePrinter.offset(value.getOffset()) + "[" + zoned.getZone().getId() + "]";
    }
    if (WrittenTime.isTimeOfDay(type)) {
      return time(time) + offset;
    }
    if (!separator.isEmpty()) {
      return date + separator + time(time) + offset;
    }
    return time.equals(LocalTime.MIDNIGHT) && offset.isEmpty()
        ? date
        : date + " " + time(time) + offset;
  }

  private String time(LocalTime time) {
    String full = TimePrinter.time(time) + "000";
    int nanos = time.getNano();
    int shown = digits;
    if (nanos % Math.round(Math.pow(10, 9 - digits)) != 0) {
      shown = nanos % 1_000_000 == 0 ? 3 : 6;
    }
    if (shown > 0) {
      return full.substring(0, 9 + shown);
    }
    return full.substring(0, seconds || separator.isEmpty() || time.getSecond() != 0 ? 8 : 5);
  }

  private String offset(ZoneOffset offset) {
    String sample = suffix.strip();
    boolean numeric = sample.startsWith("+") || sample.startsWith("-");
    if (offset.getTotalSeconds() == 0 && !numeric) {
      return suffix;
    }
    String id = TimePrinter.offset(offset);
    if (numeric && id.length() == 6) {
      if (sample.length() == 3 && id.endsWith(":00")) {
        id = id.substring(0, 3);
      } else if (sample.length() == 5) {
        id = id.replace(":", "");
      }
    }
    return suffix.startsWith(" ") ? " " + id : id;
  }
}

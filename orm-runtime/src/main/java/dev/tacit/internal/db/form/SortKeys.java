package dev.tacit.internal.db.form;

import java.math.BigDecimal;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;

/** Text that sorts, byte by byte, as Java sorts the values that it stands for. */
final class SortKeys {
  private SortKeys() {}

  /** Gives sign, magnitude and digits. For a negative number the last two sort downwards. */
  static String decimal(BigDecimal value) {
    if (value.signum() == 0) {
      return "1";
    }
    String digits = value.unscaledValue().abs().toString();
    int exponent = digits.length() - value.scale();
    int end = digits.length();
    while (digits.charAt(end - 1) == '0') {
      end--;
    }
    StringBuilder key = new StringBuilder(end + 8);
    if (value.signum() > 0) {
      return key.append('2').append(500_000 + exponent).append(digits, 0, end).toString();
    }
    key.append('0').append(500_000 - exponent);
    for (int i = 0; i < end; i++) {
      key.append((char) ('j' - (digits.charAt(i) - '0')));
    }
    return key.append('z').toString();
  }

  /** Gives the instant, then the offset, then the zone. */
  static String offsetTime(Object time) {
    OffsetDateTime value = WrittenTime.widen(time);
    long micros = (value.toEpochSecond() + 2_000_000_000_000L) * 1_000_000 + value.getNano() / 1000;
    String zone = time instanceof ZonedDateTime zoned ? zoned.getZone().getId() : "";
    return micros + " " + (200_000 + value.getOffset().getTotalSeconds()) + zone;
  }
}

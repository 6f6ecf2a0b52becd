package dev.tacit.internal.db.form;

import dev.tacit.internal.db.StoredType;
import dev.tacit.internal.db.ValueException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/**
 * What a number in a time column counts. A number shows its unit if it gives a time between 1973
 * and 2286, which it can for one unit only.
 */
enum EpochUnit {
  SECONDS(6),
  MILLISECONDS(3),
  MICROSECONDS(0),
  NANOSECONDS(-3),
  /** What SQLite's {@code julianday} gives. A double holds it to the millisecond. */
  JULIAN_DAYS(0);

  private static final BigDecimal JULIAN_EPOCH = new BigDecimal("2440587.5");
  private static final BigDecimal MILLIS_A_DAY = BigDecimal.valueOf(86_400_000);
  private static final double FIRST_MICRO = -62_135_596_800e6;
  private static final double END_MICRO = 253_402_300_800e6;

  /** The power of ten that turns a count into microseconds. */
  final int exponent;

  EpochUnit(int exponent) {
    this.exponent = exponent;
  }

  /** Returns the unit that a number shows, or null. */
  static @Nullable EpochUnit shownBy(Number number) {
    double value = number.doubleValue();
    if (number instanceof Double && value >= 2_415_020.5 && value < 2_556_000) {
      return JULIAN_DAYS; // 1900 to 2286
    }
    for (EpochUnit unit : values()) {
      double seconds = value * Math.pow(10, unit.exponent - 6);
      if (unit != JULIAN_DAYS && seconds >= 1e8 && seconds < 1e10) {
        return unit;
      }
    }
    return null;
  }

  /** Reads a number in the unit of its column, or else in the one that it shows. */
  static Object read(StoredType type, Number number, @Nullable EpochUnit column) {
    EpochUnit unit = column != null ? column : shownBy(number);
    if (unit == null || unit.isContradictedBy(number)) {
      throw ambiguous();
    }
    return WrittenTime.convert(type, TimePrinter.utc(unit.instant(number)), ZoneOffset.UTC, null);
  }

  static ValueException ambiguous() {
    return new ValueException(
        "it is ambiguous whether the number counts seconds, milliseconds or something else; write"
            + " times as ISO text, or declare the field as long or as a type with a codec");
  }

  /** Returns true if the number looks like a present-day time in a coarser unit. */
  boolean isContradictedBy(Number number) {
    EpochUnit shown = shownBy(number);
    return shown != null && shown != JULIAN_DAYS && shown.exponent > exponent;
  }

  private Instant instant(Number number) {
    if (!Double.isFinite(number.doubleValue())) {
      throw ambiguous();
    }
    BigDecimal count = new BigDecimal(number.toString());
    BigDecimal micros =
        this == JULIAN_DAYS
            ? count
                .subtract(JULIAN_EPOCH)
                .multiply(MILLIS_A_DAY)
                .setScale(0, RoundingMode.HALF_UP)
                .movePointRight(3)
            : count.movePointRight(exponent).setScale(0, RoundingMode.FLOOR);
    if (micros.doubleValue() < FIRST_MICRO || micros.doubleValue() > END_MICRO) {
      throw ambiguous();
    }
    return Instant.EPOCH.plus(micros.longValue(), java.time.temporal.ChronoUnit.MICROS);
  }

  /** Returns a finite time in this unit, with a fraction if it needs one. */
  BigDecimal count(Object time) {
    Instant instant = WrittenTime.widen(time).toInstant();
    BigDecimal micros =
        BigDecimal.valueOf(instant.getEpochSecond() * 1_000_000 + instant.getNano() / 1000);
    if (this == JULIAN_DAYS) {
      return micros
          .movePointLeft(3)
          .divide(MILLIS_A_DAY, 15, RoundingMode.HALF_UP)
          .add(JULIAN_EPOCH);
    }
    BigDecimal count = micros.movePointLeft(exponent).stripTrailingZeros();
    return count.scale() < 0 ? count.setScale(0) : count;
  }
}

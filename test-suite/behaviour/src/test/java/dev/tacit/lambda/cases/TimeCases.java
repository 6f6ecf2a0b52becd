package dev.tacit.lambda.cases;

import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.Month;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;

/** Comparisons, parts and arithmetic of java.time values. */
final class TimeCases {
  private TimeCases() {}

  static void check(Oracle o) {
    comparisons(o);
    parts(o);
    o.selects(p -> p.born.plusDays(p.mood));
    o.selects(p -> p.born.plusMonths(1));
    o.selects(p -> p.born.minusYears(1).plusWeeks(2));
    o.selects(p -> p.seen.plusHours(25).minusMinutes(1));
    o.selects(p -> p.joined.plusSeconds(p.steps));
    o.filters(p -> p.born.plusYears(18).isBefore(LocalDate.of(2020, 1, 1)));
  }

  private static void comparisons(Oracle o) {
    LocalDate leapDay = LocalDate.of(2000, 2, 29);
    o.filters(p -> p.born.isBefore(leapDay));
    o.filters(p -> !p.born.isAfter(leapDay));
    o.filters(p -> leapDay.isEqual(p.born));
    o.filters(p -> p.born.compareTo(p.boss.born) > 0);
    o.filters(p -> p.seen.toLocalDate().equals(p.born));
    o.filters(p -> p.wakes.isAfter(LocalTime.NOON));
    o.filters(p -> p.joined.isAfter(Instant.EPOCH));
    o.filters(p -> p.joined.isBefore(p.paid.toInstant()));
    o.filters(p -> p.paid.isBefore(p.boss.paid));
    o.filters(p -> p.paid.isAfter(OffsetDateTime.parse("2000-02-29T12:00+05:30")));
    o.filters(p -> p.meets.isBefore(ZonedDateTime.parse("2024-01-31T12:00+01:00[Europe/Oslo]")));
    o.filters(p -> p.idle.isNegative() || p.idle.isZero());
    o.filters(p -> p.idle.compareTo(Duration.ofMillis(1500)) > 0);
    o.agrees(p -> p.born.isBefore(LocalDate.MAX) && p.joined.isAfter(Instant.MIN));

    // Columns keep microseconds, and a captured time may lie between two of them.
    for (long nanos : new long[] {-1, 0, 1}) {
      Instant moment = o.people.get(0).joined.plusNanos(nanos);
      o.agrees(p -> p.joined.isBefore(moment));
      o.agrees(p -> p.joined.isAfter(moment));
      o.agrees(p -> p.joined.equals(moment));
      o.agrees(p -> p.joined.isBefore(p.id == 1 ? moment : p.paid.toInstant()));
      o.selects(p -> p.active ? moment : p.joined);
    }
  }

  private static void parts(Oracle o) {
    o.filters(p -> p.born.getYear() == 2024);
    o.filters(p -> p.born.getMonth() == Month.DECEMBER);
    o.filters(p -> p.seen.getDayOfWeek() == DayOfWeek.SUNDAY);
    o.selects(p -> p.born.getMonthValue() * 100 + p.born.getDayOfMonth());
    o.selects(p -> p.seen.getDayOfYear());
    o.selects(p -> p.born.getDayOfWeek());
    o.selects(p -> p.seen.getHour() + ":" + p.seen.getMinute() + ":" + p.wakes.getSecond());
    o.selects(p -> p.seen.toLocalTime());
    o.selects(p -> p.paid.getYear() * 100 + p.paid.getHour());
    o.selects(p -> p.meets.toLocalDateTime());
    o.selects(p -> p.meets.toInstant());
  }
}

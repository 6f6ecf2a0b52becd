package dev.tacit.types;

import dev.tacit.Entity;
import dev.tacit.Index;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.MonthDay;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Date;
import java.util.List;
import java.util.UUID;

/** Holds a value in a plain column, in an indexed one and in JSON. Each scalar has a subclass. */
abstract class Holder<T> extends Entity {
  int position;
  T plain;
  @Index T indexed;
  List<T> inJson;

  void fill(T value) {
    plain = value;
    indexed = value;
    inJson = List.of(value);
  }

  @SuppressWarnings("unchecked")
  static <T> Class<Holder<T>> of(Class<T> type) {
    for (Class<?> holder : Holder.class.getDeclaredClasses()) {
      if (holder.getGenericSuperclass().getTypeName().endsWith("<" + type.getTypeName() + ">")) {
        return (Class<Holder<T>>) holder;
      }
    }
    throw new IllegalArgumentException("No holder of " + type);
  }

  static class OfBoolean extends Holder<Boolean> {}

  static class OfByte extends Holder<Byte> {}

  static class OfShort extends Holder<Short> {}

  static class OfInteger extends Holder<Integer> {}

  static class OfLong extends Holder<Long> {}

  static class OfFloat extends Holder<Float> {}

  static class OfDouble extends Holder<Double> {}

  static class OfBigInteger extends Holder<BigInteger> {}

  static class OfBigDecimal extends Holder<BigDecimal> {}

  static class OfCharacter extends Holder<Character> {}

  static class OfString extends Holder<String> {}

  static class OfSize extends Holder<Samples.Size> {}

  static class OfUuid extends Holder<UUID> {}

  static class OfBytes extends Holder<byte[]> {}

  static class OfUri extends Holder<URI> {}

  static class OfZoneId extends Holder<ZoneId> {}

  static class OfPeriod extends Holder<Period> {}

  static class OfInstant extends Holder<Instant> {}

  static class OfDate extends Holder<Date> {}

  static class OfLocalDate extends Holder<LocalDate> {}

  static class OfLocalTime extends Holder<LocalTime> {}

  static class OfLocalDateTime extends Holder<LocalDateTime> {}

  static class OfOffsetTime extends Holder<OffsetTime> {}

  static class OfOffsetDateTime extends Holder<OffsetDateTime> {}

  static class OfZonedDateTime extends Holder<ZonedDateTime> {}

  static class OfDuration extends Holder<Duration> {}

  static class OfYear extends Holder<Year> {}

  static class OfYearMonth extends Holder<YearMonth> {}

  static class OfMonthDay extends Holder<MonthDay> {}

  static class OfZoneOffset extends Holder<ZoneOffset> {}
}

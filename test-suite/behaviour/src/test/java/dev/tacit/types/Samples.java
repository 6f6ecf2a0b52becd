package dev.tacit.types;

import static java.time.temporal.ChronoUnit.MICROS;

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
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Date;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import java.util.function.Function;

/** The extremes of one scalar type, a source of random values, and the order that is promised. */
@SuppressWarnings({"JavaUtilDate", "JavaDurationWithSeconds", "FromTemporalAccessor"})
public record Samples<T>(
    Class<T> type, Comparator<T> order, Function<Random, T> random, List<T> extremes) {
  private static final Instant FIRST = Instant.parse("0001-01-01T00:00:00Z");
  private static final Instant LAST = Instant.parse("9999-12-31T23:59:59.999999Z");
  private static final ZoneId PARIS = ZoneId.of("Europe/Paris");
  private static final List<ZoneId> ZONES =
      List.of(PARIS, ZoneId.of("UTC"), ZoneOffset.UTC, ZoneId.of("America/St_Johns"));

  /** Declared in another order than that of its names. */
  public enum Size {
    SMALL,
    MEDIUM {},
    LARGE
  }

  /** Returns the extremes, then random values up to {@code count}. */
  List<T> values(long seed, int count) {
    Random source = new Random(seed);
    List<T> values = new ArrayList<>(extremes);
    while (values.size() < count) {
      values.add(random.apply(source));
    }
    return values;
  }

  @Override
  public String toString() {
    return type.getSimpleName();
  }

  static List<Samples<?>> all() {
    List<Samples<?>> all = new ArrayList<>(numbers());
    all.addAll(texts());
    all.addAll(times());
    return all;
  }

  private static List<Samples<?>> numbers() {
    return List.of(
        of(Boolean.class, Random::nextBoolean, true, false),
        of(Byte.class, r -> (byte) r.nextInt(), Byte.MIN_VALUE, Byte.MAX_VALUE),
        of(Short.class, r -> (short) r.nextInt(), Short.MIN_VALUE, Short.MAX_VALUE),
        of(Integer.class, Random::nextInt, Integer.MIN_VALUE, Integer.MAX_VALUE, 0),
        of(Long.class, Random::nextLong, Long.MIN_VALUE, Long.MAX_VALUE, 0L, (1L << 53) + 1),
        new Samples<>(
            Float.class,
            Comparator.comparing(value -> value + 0f), // -0.0 ties with 0.0, as for ==
            r -> Float.intBitsToFloat(r.nextInt()),
            List.of(
                Float.NaN,
                Float.POSITIVE_INFINITY,
                Float.NEGATIVE_INFINITY,
                0f,
                -0f,
                0.1f,
                1f,
                Float.MIN_VALUE,
                Float.MAX_VALUE,
                -Float.MAX_VALUE)),
        new Samples<>(
            Double.class,
            Comparator.comparing(value -> value + 0d),
            r -> r.nextBoolean() ? Double.longBitsToDouble(r.nextLong()) : r.nextGaussian(),
            List.of(
                Double.NaN,
                Double.POSITIVE_INFINITY,
                Double.NEGATIVE_INFINITY,
                0d,
                -0d,
                0.1,
                1d,
                Double.MIN_VALUE,
                Double.MAX_VALUE,
                -Double.MAX_VALUE)),
        of(
            BigInteger.class,
            Samples::bigInteger,
            BigInteger.ZERO,
            BigInteger.TEN.pow(400),
            BigInteger.TEN.pow(400).negate()),
        new Samples<>(
            BigDecimal.class,
            Comparator.naturalOrder(),
            r -> new BigDecimal(bigInteger(r), r.nextInt(40)),
            Arrays.stream(
                    new String[] {
                      "0",
                      "0.00",
                      "9",
                      "10",
                      "10.0",
                      "-9",
                      "-10",
                      "19.99",
                      "0.10",
                      "-0.1",
                      "-0.12",
                      "1E-300",
                      "10000",
                      "10000.0000",
                      "0.00010",
                      "123456789012345678901234567890.123456789",
                      "123456789012345678901234567890.123456788"
                    })
                .map(BigDecimal::new)
                .toList()));
  }

  private static List<Samples<?>> texts() {
    return List.of(
        of(Character.class, r -> (char) r.nextInt(0xD800), '\0', ' ', '\'', '0', '\uFFFF'),
        new Samples<>(
            String.class,
            Comparator.comparing(text -> text.codePoints().toArray(), Arrays::compare),
            Samples::text,
            List.of(
                "", " ", "a ", "B", "007", "NULL", "null", "{\"a\",\\}", "\uFFFD", "😀", "\r\n\t")),
        of(Size.class, r -> Size.values()[r.nextInt(3)], Size.values()),
        of(
            UUID.class,
            r -> new UUID(r.nextInt(4) == 0 ? 1 : r.nextLong(), r.nextLong()),
            new UUID(0, 0),
            new UUID(-1, -1),
            new UUID(Long.MAX_VALUE, Long.MIN_VALUE)),
        new Samples<>(
            byte[].class,
            Arrays::compareUnsigned,
            r -> bigInteger(r).toByteArray(),
            List.of(new byte[0], new byte[] {0}, new byte[] {0, 0}, new byte[] {-1})),
        new Samples<>(
            URI.class,
            Comparator.comparing(URI::toString),
            r -> URI.create("https://example.org/" + r.nextInt()),
            List.of(URI.create(""), URI.create("HTTP://Example.org/é?a=%20#b"))),
        new Samples<>(ZoneId.class, Comparator.comparing(ZoneId::getId), Samples::zone, ZONES),
        new Samples<>(
            Period.class,
            Comparator.comparing(Period::toString),
            r -> Period.of(r.nextInt(), r.nextInt(30), r.nextInt()),
            List.of(Period.ZERO, Period.ofMonths(14))));
  }

  private static List<Samples<?>> times() {
    LocalDateTime first = LocalDateTime.ofInstant(FIRST, ZoneOffset.UTC);
    LocalDateTime last = LocalDateTime.ofInstant(LAST, ZoneOffset.UTC);
    LocalDateTime gap = LocalDateTime.parse("2024-03-31T02:30");
    ZonedDateTime overlap = LocalDateTime.parse("2024-10-27T02:30").atZone(PARIS);
    return List.of(
        of(
            Instant.class,
            Samples::instant,
            Instant.MIN,
            Instant.MAX,
            FIRST,
            LAST,
            Instant.EPOCH,
            Instant.EPOCH.minus(1, MICROS),
            Instant.parse("1582-10-10T00:00:00Z")),
        of(Date.class, r -> Date.from(instant(r)), new Date(0), new Date(-1), Date.from(LAST)),
        of(
            LocalDate.class,
            r -> local(r).toLocalDate(),
            LocalDate.MIN,
            LocalDate.MAX,
            first.toLocalDate(),
            last.toLocalDate(),
            LocalDate.of(1582, 10, 10)),
        of(LocalTime.class, r -> local(r).toLocalTime(), LocalTime.MIN, last.toLocalTime()),
        of(
            LocalDateTime.class,
            Samples::local,
            LocalDateTime.MIN,
            LocalDateTime.MAX,
            first,
            last,
            gap,
            LocalDateTime.of(1582, 10, 10, 0, 0)),
        of(
            OffsetTime.class,
            r -> local(r).toLocalTime().atOffset(offset(r)),
            OffsetTime.MIN,
            OffsetTime.MAX.truncatedTo(MICROS),
            OffsetTime.parse("10:00+01:00"),
            OffsetTime.parse("09:00Z")),
        of(
            OffsetDateTime.class,
            r -> local(r).atOffset(offset(r)),
            first.atOffset(ZoneOffset.MAX),
            last.atOffset(ZoneOffset.MIN),
            overlap.toOffsetDateTime(),
            overlap.toOffsetDateTime().withOffsetSameInstant(ZoneOffset.UTC),
            overlap.toOffsetDateTime().withOffsetSameInstant(ZoneOffset.of("-00:30"))),
        of(
            ZonedDateTime.class,
            r -> local(r).atZone(zone(r)),
            overlap,
            overlap.withLaterOffsetAtOverlap(),
            overlap.withFixedOffsetZone(),
            overlap.withZoneSameInstant(ZoneId.of("Europe/Berlin")),
            first.atZone(PARIS)),
        of(
            Duration.class,
            r -> Duration.of(r.nextLong() >> (1 + r.nextInt(60)), MICROS),
            Duration.ZERO,
            Duration.of(-1, MICROS),
            Duration.ofDays(400),
            Duration.ofSeconds(9_223_372_036_853L, 999_999_000),
            Duration.ofSeconds(-9_223_372_036_853L)),
        of(Year.class, r -> Year.of(r.nextInt(4000)), Year.of(Year.MIN_VALUE), Year.of(0)),
        of(YearMonth.class, r -> YearMonth.from(local(r)), YearMonth.from(first)),
        of(MonthDay.class, r -> MonthDay.from(local(r)), MonthDay.of(2, 29)),
        of(ZoneOffset.class, Samples::offset, ZoneOffset.MIN, ZoneOffset.MAX, ZoneOffset.UTC));
  }

  @SafeVarargs
  @SuppressWarnings("varargs")
  private static <T extends Comparable<? super T>> Samples<T> of(
      Class<T> type, Function<Random, T> random, T... extremes) {
    return new Samples<>(type, Comparator.naturalOrder(), random, List.of(extremes));
  }

  private static BigInteger bigInteger(Random r) {
    BigInteger value = new BigInteger(r.nextInt(130), r);
    return r.nextBoolean() ? value : value.negate();
  }

  private static String text(Random r) {
    int[] alphabet = "aAbB é_%'\"\\1ß中Ａ😀".codePoints().toArray();
    int[] text = r.ints(r.nextInt(6), 0, alphabet.length).map(i -> alphabet[i]).toArray();
    return new String(text, 0, text.length);
  }

  private static Instant instant(Random r) {
    Instant any = Instant.ofEpochSecond(r.nextLong(FIRST.getEpochSecond(), LAST.getEpochSecond()));
    return any.plus(r.nextBoolean() ? r.nextInt(1_000_000) : 0, MICROS);
  }

  private static LocalDateTime local(Random r) {
    return LocalDateTime.ofInstant(instant(r), ZoneOffset.UTC);
  }

  private static ZoneOffset offset(Random r) {
    int seconds = r.nextInt(-64_800, 64_801);
    return ZoneOffset.ofTotalSeconds(r.nextBoolean() ? seconds : seconds / 900 * 900);
  }

  private static ZoneId zone(Random r) {
    return ZONES.get(r.nextInt(ZONES.size()));
  }
}

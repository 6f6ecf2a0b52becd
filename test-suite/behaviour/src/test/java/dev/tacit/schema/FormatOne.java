package dev.tacit.schema;

import static dev.tacit.schema.App.write;

import dev.tacit.Column;
import dev.tacit.Entity;
import dev.tacit.Id;
import dev.tacit.Index;
import dev.tacit.Json;
import dev.tacit.Orm;
import dev.tacit.RenamedFrom;
import dev.tacit.Table;
import dev.tacit.Unique;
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
import java.util.Date;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The classes and objects that are frozen in the resources under {@code format-1}. They use every
 * stored form. Do not edit them: see {@link FormatGuardTest}.
 */
@SuppressWarnings({"JavaUtilDate", "ArrayRecordComponent"})
final class FormatOne {
  enum Size {
    SMALL,
    LARGE
  }

  /** Stored through a codec. */
  record Cents(long amount) {}

  static class Scalars extends Entity {
    int id;
    @Index @Nullable Boolean flag;
    @Index @Nullable Byte tiny;
    @Index @Nullable Short small;
    @Index @Nullable Integer whole;
    @Index @Nullable Long large;
    @Index @Nullable Float single;
    @Index @Nullable Double precise;
    @Index @Nullable BigInteger huge;
    @Index @Nullable BigDecimal decimal;
    @Index @Nullable Character letter;
    @Unique @Nullable String text;
    @Index @Nullable Size size;
    @Index @Nullable UUID uuid;
    byte @Nullable [] bytes;
    @Index @Nullable URI uri;
    @Index @Nullable Instant instant;
    @Index @Nullable Date date;
    @Index @Nullable LocalDate localDate;
    @Index @Nullable LocalTime localTime;
    @Index @Nullable LocalDateTime localDateTime;
    @Index @Nullable OffsetTime offsetTime;
    @Index @Nullable OffsetDateTime offsetDateTime;
    @Index @Nullable ZonedDateTime zonedDateTime;
    @Index @Nullable Duration duration;
    @Index @Nullable Period period;
    @Index @Nullable Year year;
    @Index @Nullable YearMonth yearMonth;
    @Index @Nullable MonthDay monthDay;
    @Index @Nullable ZoneId zone;
    @Index @Nullable ZoneOffset offset;
    @Index @Nullable Cents cents;
  }

  /** By field of {@link Scalars}, its value in the rows 1, 2 and 3. In row 4 all are null. */
  static final Map<String, List<?>> SCALARS = new TreeMap<>();

  static {
    SCALARS.put("flag", List.of(true, false, true));
    SCALARS.put("tiny", List.of((byte) 1, Byte.MIN_VALUE, Byte.MAX_VALUE));
    SCALARS.put("small", List.of((short) 2, Short.MIN_VALUE, Short.MAX_VALUE));
    SCALARS.put("whole", List.of(3, Integer.MIN_VALUE, Integer.MAX_VALUE));
    SCALARS.put("large", List.of(4L, Long.MIN_VALUE, Long.MAX_VALUE));
    SCALARS.put("single", List.of(0.1f, Float.NEGATIVE_INFINITY, Float.NaN));
    SCALARS.put("precise", List.of(0.1, -0.0, Double.NaN));
    parse("huge", BigInteger::new, "5", "-1" + "0".repeat(30), "9".repeat(40));
    parse("decimal", BigDecimal::new, "19.90", "-1E-30", "123456789012345678901234567890.5");
    SCALARS.put("letter", List.of('a', '\0', 'é'));
    SCALARS.put("text", List.of("Ada", "", "it's \"😀\" \\ \n"));
    SCALARS.put("size", List.of(Size.SMALL, Size.LARGE, Size.SMALL));
    SCALARS.put("uuid", List.of(uuid(1), new UUID(0, 0), new UUID(-1, -1)));
    SCALARS.put("bytes", List.of(new byte[] {1, 2}, new byte[0], new byte[] {0, -1}));
    parse("uri", URI::create, "https://example.org/a?b=%20#c", "", "mailto:ada@example.org");
    SCALARS.put(
        "instant", List.of(Instant.parse("2024-02-29T12:30:45.123456Z"), Instant.MIN, Instant.MAX));
    SCALARS.put("date", List.of(new Date(1_700_000_000_123L), new Date(-1), new Date(0)));
    SCALARS.put("localDate", List.of(LocalDate.of(2024, 2, 29), LocalDate.MIN, LocalDate.MAX));
    parse("localTime", LocalTime::parse, "12:30:45.5", "00:00", "23:59:59.999999");
    parse(
        "localDateTime",
        LocalDateTime::parse,
        "2024-03-31T02:30",
        "0001-01-01T00:00",
        "9999-12-31T23:59:59.999999");
    parse("offsetTime", OffsetTime::parse, "12:30:45.5+02:00", "00:00Z", "23:59-03:30");
    parse(
        "offsetDateTime",
        OffsetDateTime::parse,
        "2024-02-29T12:30:45.5+02:00",
        "1969-12-31T23:59Z",
        "2024-12-31T23:59-03:30");
    parse(
        "zonedDateTime",
        ZonedDateTime::parse,
        "2024-10-27T02:30+02:00[Europe/Paris]",
        "1970-01-01T00:00Z",
        "2024-10-27T02:30+01:00[Europe/Paris]");
    parse("duration", Duration::parse, "PT1H30M0.5S", "PT-0.000001S", "PT100000H");
    parse("period", Period::parse, "P1Y2M3D", "P0D", "P14M-3D");
    parse("year", Year::parse, "2024", "0001", "9999");
    parse("yearMonth", YearMonth::parse, "2024-02", "0001-01", "9999-12");
    parse("monthDay", MonthDay::parse, "--02-29", "--01-01", "--12-31");
    parse("zone", ZoneId::of, "Europe/Paris", "Z", "+05:45");
    parse("offset", ZoneOffset::of, "+02:00", "-03:30", "Z");
    SCALARS.put("cents", List.of(new Cents(1990), new Cents(-1), new Cents(0)));
  }

  /** The same fields inside JSON. */
  @Json
  static class PackedScalars {
    @Nullable Boolean flag;
    @Nullable Byte tiny;
    @Nullable Short small;
    @Nullable Integer whole;
    @Nullable Long large;
    @Nullable Float single;
    @Nullable Double precise;
    @Nullable BigInteger huge;
    @Nullable BigDecimal decimal;
    @Nullable Character letter;
    @Nullable String text;
    @Nullable Size size;
    @Nullable UUID uuid;
    byte @Nullable [] bytes;
    @Nullable URI uri;
    @Nullable Instant instant;
    @Nullable Date date;
    @Nullable LocalDate localDate;
    @Nullable LocalTime localTime;
    @Nullable LocalDateTime localDateTime;
    @Nullable OffsetTime offsetTime;
    @Nullable OffsetDateTime offsetDateTime;
    @Nullable ZonedDateTime zonedDateTime;
    @Nullable Duration duration;
    @Nullable Period period;
    @Nullable Year year;
    @Nullable YearMonth yearMonth;
    @Nullable MonthDay monthDay;
    @Nullable ZoneId zone;
    @Nullable ZoneOffset offset;
    @Nullable Cents cents;
  }

  record Point(int x, List<String> labels) {}

  /** Has the hidden key, and each shape of JSON. */
  static class Document extends Entity {
    List<PackedScalars> packed = new ArrayList<>();
    Point point = new Point(1, List.of("a"));
    List<@Nullable String> list = Arrays.asList("b", null, "b");
    Set<Size> set = Set.of(Size.LARGE);
    int[][] array = {{1, 2}, {}};
    Map<String, List<Point>> map = Map.of("k", List.of(new Point(2, List.of())));
    Map<LocalDate, Long> byDate = Map.of(LocalDate.of(2024, 2, 29), 3L);
    Map<Integer, Size> byNumber = Map.of(-4, Size.SMALL);
    Map<String, Object> untyped = Map.of("u", List.of(true, "5", 6L, new BigDecimal("0.5")));

    @Column(sqlite = "numeric(10,2)", postgres = "numeric(10,2)")
    BigDecimal declared = new BigDecimal("12.34");

    int aNameThatIsLongerThanTheSixtyThreeBytesWhichPostgresKeepsOfAnyName = 7;
  }

  static class Country extends Entity {
    @Id String code = "fr";
  }

  static class Day extends Entity {
    @Id LocalDate date = LocalDate.of(2024, 2, 29);
  }

  static class Token extends Entity {
    UUID id = uuid(2);
  }

  @Table
  abstract static class Animal extends Entity {
    long id;
    String name = "";
  }

  static class Dog extends Animal {
    boolean trained = true;
  }

  @RenamedFrom("Pup")
  static class Puppy extends Dog {
    @RenamedFrom("age")
    short weeks = 9;
  }

  @Unique({"country", "day"})
  static class Keeper extends Entity {
    @Id(generated = false)
    long number = 70;

    Country country;
    Day day;
    @Nullable Token token;
    @Nullable Scalars scalars;
    @Nullable Animal favourite;
    List<Animal> walks = new ArrayList<>();
    Set<Country> visited = new HashSet<>();
  }

  private FormatOne() {}

  static Orm.Builder builder(String url) {
    return Orm.builder()
        .url(url)
        .entities(Document.class, Keeper.class, Puppy.class)
        .codec(Cents.class, Long.class, Cents::amount, Cents::new);
  }

  /** Stores the objects in the empty database whose URL is the argument. */
  public static void main(String... args) {
    try (Orm orm = builder(args[0]).open()) {
      if (orm.find(Document.class).exists()) {
        throw new IllegalStateException("This database is not empty");
      }
      orm.transaction(FormatOne::create);
    }
  }

  private static void create() {
    Document document = new Document();
    Keeper keeper = new Keeper();
    for (int row = 1; row <= 4; row++) {
      keeper.scalars = fill(new Scalars(), row);
      document.packed.add(fill(new PackedScalars(), row));
    }
    Animal dog = new Dog();
    dog.name = "Rex";
    keeper.favourite = new Puppy();
    keeper.favourite.name = "Bit";
    keeper.walks.addAll(List.of(keeper.favourite, dog, keeper.favourite));
    keeper.country = new Country();
    keeper.visited.add(keeper.country);
    keeper.day = new Day();
    keeper.token = new Token();
  }

  static @Nullable Object scalar(String field, int row) {
    return row == 4 ? null : SCALARS.get(field).get(row - 1);
  }

  private static <T> T fill(T holder, int row) {
    SCALARS.keySet().forEach(field -> write(holder, field, scalar(field, row)));
    return holder;
  }

  private static void parse(String field, Function<String, Object> parser, String... texts) {
    SCALARS.put(field, Stream.of(texts).map(parser).toList());
  }

  static UUID uuid(int number) {
    return new UUID(0x0190_a1b2_c3d4_7e5fL, 0x8000_0000_0000_0000L + number);
  }
}

package dev.tacit.types;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tacit.internal.db.ValueException;
import dev.tacit.internal.value.ValueTypes.Role;
import dev.tacit.testing.OnBothDatabases;
import dev.tacit.testing.OnPostgres;
import dev.tacit.testing.OnSqlite;
import dev.tacit.testing.TestDatabase;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Date;
import java.util.List;
import java.util.UUID;

/** Columns that someone else declared and filled. */
@SuppressWarnings("JavaUtilDate")
class DeclaredFormsTest {
  private static final Instant EARLY = Instant.parse("2024-01-31T10:15:00Z");
  private static final Instant LATE = Instant.parse("2024-01-31T11:00:00Z");
  private static final LocalDateTime NOON = LocalDateTime.parse("2024-01-31T12:00");
  private static final UUID ID = UUID.fromString("0190c5f2-aaaa-7bbb-8ccc-ddddeeeeffff");
  private static final UUID HIGHER_ID = UUID.fromString("0190c5f3-aaaa-7bbb-8ccc-ddddeeeeffff");

  enum State {
    OPEN,
    IN_PROGRESS,
    DONE
  }

  private OneColumn table;

  @OnBothDatabases
  void timesInTextKeepTheirSpelling(TestDatabase db) {
    table = new OneColumn(db);
    holds("text", EARLY, "'2024-01-31 10:15:00'", LATE, "2024-01-31 11:00:00");
    holds("text", EARLY, "'2024-01-31T10:15'", LATE, "2024-01-31T11:00");
    holds("varchar(30)", EARLY, "'2024-01-31T10:15:00.000Z'", LATE, "2024-01-31T11:00:00.000Z");
    holds("text", EARLY, "'2024-01-31 12:15:00+02'", LATE, "2024-01-31 11:00:00+00");
    holds("text", EARLY, "'2024-01-31 12:15:00 +0200'", LATE, "2024-01-31 11:00:00 +0000");
    holds("text", EARLY, "'2024-01-31 10:15:00'", LATE.plusMillis(5), "2024-01-31 11:00:00.005");
    holds("text", NOON.withHour(0), "'2024-01-31'", NOON, "2024-01-31 12:00:00");
    holds("text", date(31), "'2024-01-31 00:00:00'", date(32), "2024-02-01 00:00:00");
    holds("text", LocalTime.of(9, 30), "'09:30'", LocalTime.NOON, "12:00");
    holds("text", Duration.ofMinutes(9), "'PT9M'", Duration.ofMinutes(10), "PT10M");
    holds(
        "text",
        OffsetDateTime.parse("2024-01-31T12:15+02:00"),
        "'2024-01-31T12:15:00+02:00'",
        OffsetDateTime.parse("2024-01-31T09:00-03:00"),
        "2024-01-31T09:00:00-03:00");
    refuses(table.existing(Instant.class, "varchar(19)"), LATE.plusMillis(5), "19 characters");
  }

  @OnBothDatabases
  void timesInNumbersKeepTheirUnit(TestDatabase db) {
    table = new OneColumn(db);
    holds("bigint", EARLY, "1706696100000", LATE, "1706698800000");
    holds("bigint", EARLY, "1706696100000000", LATE, "1706698800000000");
    holds("bigint", EARLY, "1706696100000000000", LATE, "1706698800000000000");
    holds("bigint", date(31), "1706659200", date(32), "1706745600");
    holds("numeric", EARLY.plusMillis(500), "1706696100.5", LATE.plusMillis(250), "1706698800.25");
    holds("integer", EARLY, "1706696100", LATE, "1706698800");

    assertThat(table.lessThan(EARLY.plusMillis(1))).contains(EARLY).doesNotContain(LATE);
    assertThat(table.equalTo(EARLY.plusMillis(1))).isEmpty();
    refuses(table, EARLY.plusMillis(1), "would cut the time");
    refuses(table, Instant.MAX, "use null");
    assertThat(table.existing(Instant.class, "bigint", "0", "1706696100000").values())
        .containsExactly(Instant.EPOCH, EARLY);
    assertThatThrownBy(table.addByHand("1706696100")::values).hasMessageContaining("ambiguous");
  }

  @OnBothDatabases
  void ambiguousColumnsAreRefused(TestDatabase db) {
    table = new OneColumn(db);
    isAmbiguous(Instant.class, "bigint");
    isAmbiguous(Instant.class, "bigint", "86400");
    isAmbiguous(Instant.class, "bigint", "1706696100", "1706696100000");
    isAmbiguous(LocalDate.class, "integer", "20240131");
    isAmbiguous(Duration.class, "integer", "60");
    isAmbiguous(State.class, "integer", "1");
    assertThatThrownBy(table.existing(LocalDate.class, "text", "'01/02/2024'")::values)
        .hasMessageContaining("ambiguous");
  }

  @OnBothDatabases
  void booleansKeepTheirWords(TestDatabase db) {
    table = new OneColumn(db);
    holds("integer", false, "0", true, "1");
    holds("text", false, "'0'", true, "1");
    holds("text", false, "'false'", true, "true");
    holds("varchar(5)", false, "'False'", true, "True");
    holds("char(1)", false, "'N'", true, "Y");
    holds("boolean", false, "'f'", true, db.isSqlite() ? "t" : "true");
  }

  @OnBothDatabases
  void numbersAreExactOrRefused(TestDatabase db) {
    table = new OneColumn(db);
    holds("numeric(4,2)", decimal("9.90"), "9.9", decimal("10.01"), "10.01");
    refuses(table, decimal("1.005"), "2 decimal places");
    refuses(table, decimal("100"), "so large a number");
    assertThat(table.lessThan(decimal("9.9000000000000000001"))).contains(decimal("9.90"));
    holds("double precision", decimal("0.3"), "0.30000000000000004", decimal("10.5"), "10.5");
    refuses(table, decimal("0.1234567890123456"), "15 significant digits");
    holds("integer", decimal("9"), "9", decimal("10"), "10");
    refuses(table, decimal("0.5"), "0 decimal places");
    holds("text", decimal("9.50"), "'9.50'", decimal("10.0"), "10.0");
    holds("text", 9, "'9'", 10, "10");
    holds("text", 9.5, "'9.5'", 10.5, "10.5");
    holds("numeric(3)", 9L, "9", 10L, "10");
    refuses(table, 1000L, "so large a number");
    holds("numeric(4,2)", 0.1, "0.1", 10.25, "10.25");
    refuses(table, 0.1 + 0.2, "2 decimal places");
    refuses(table, Double.NaN, "NaN");
    holds("double precision", 0.1f, "0.1", 0.7f, "0.7");
    holds("real", 0.1, "0.1", 0.7, "0.7");
    holds("bigint", 9, "9", 10, "10");
  }

  @OnBothDatabases
  void textIsHeldToItsLengthAndComparedByCodePoint(TestDatabase db) {
    table = new OneColumn(db);
    holds("varchar(3)", "B", "'B'", "a😀é", "a😀é");
    refuses(table, "abcd", "holds 3 characters");
    assertThat(table.equalTo("abcd")).isEmpty();
    holds("char(3)", "B", "'B'", "a", "a");
    holds("char(1)", 'B', "'B'", 'a', "a");
    holds("text", ID, "upper('" + ID + "')", HIGHER_ID, "0190C5F3-AAAA-7BBB-8CCC-DDDDEEEEFFFF");
    holds(
        "char(32)",
        ID,
        "'0190c5f2aaaa7bbb8cccddddeeeeffff'",
        HIGHER_ID,
        "0190c5f3aaaa7bbb8cccddddeeeeffff");
  }

  @OnBothDatabases
  void enumsKeepTheirLabels(TestDatabase db) {
    table = new OneColumn(db);
    holds("varchar(20)", State.OPEN, "'OPEN'", State.DONE, "DONE");
    holds("text", State.IN_PROGRESS, "'in progress'", State.DONE, "done");
    assertThat(table.existing(State.class, "text", "'Open'", "'open'").equalTo(State.OPEN))
        .hasSize(2);
    assertThatThrownBy(table.addByHand("'lost'")::values).hasMessageContaining("'lost'");
    refuses(table.existing(State.class, "varchar(4)"), State.IN_PROGRESS, "holds 4 characters");
  }

  @OnBothDatabases
  void aDateFindsTheRowThatItWasReadFrom(TestDatabase db) {
    table = new OneColumn(db).existing(Date.class, "timestamp", "'2024-01-31 10:15:00.123456'");
    assertThat(table.replace(table.values(), List.of(Date.from(LATE)))).isOne();
  }

  @OnSqlite
  void sqliteColumnsHoldAnything(TestDatabase db) {
    table = new OneColumn(db);
    holds("DATETIME", NOON, "'2024-01-31 12:00:00'", NOON.plusDays(1), "2024-02-01 12:00:00");
    holds("DATETIME", EARLY, "1706696100000", LATE, "1706698800000");
    holds("real", EARLY, "julianday('2024-01-31 10:15')", EARLY.plusSeconds(6300), "2460341.0");
    holds("text", EARLY, "'1706696100'", LATE, "1706698800");
    holds("text collate nocase", "A", "'A'", "a", "a");
    holds("", 9, "'9'", 10, "10");
    holds("string", "10", "10", "9", "9");
    refuses(table, "007", "into a number");

    table.existing(
        Instant.class, "datetime", "'2024-01-31 11:00'", "1706696100", "'2024-01-31T12:30+02'");
    assertThat(table.sorted()).containsExactly(EARLY, EARLY.plusSeconds(900), LATE);
    table.existing(UUID.class, Role.KEY, "blob", "x'0190c5f2aaaa7bbb8cccddddeeeeffff'");
    assertThat(table.in(List.of(ID))).containsExactly(ID);
    assertThatThrownBy(table.addByHand("'" + ID + "'")::values).hasMessageContaining("key column");
  }

  @OnPostgres
  void postgresTimesAreInUtcAndNeverRounded(TestDatabase db) {
    table = new OneColumn(db);
    String plain = "timestamp(0) without time zone";
    holds(plain, EARLY, "'2024-01-31 10:15'", LATE, "2024-01-31 11:00:00");
    refuses(table, LATE.plusMillis(500), "would round the time");
    holds("timestamp", date(31), "'2024-01-31'", date(32), "2024-02-01 00:00:00");
    OffsetDateTime early = OffsetDateTime.parse("2024-01-31T10:15Z");
    holds(
        "timestamptz",
        early,
        "'2024-01-31 10:15Z'",
        early.plusHours(1),
        "2024-01-31 17:00:00+05:45");
    refuses(table, OffsetDateTime.parse("2024-01-31T10:15+01:00"), "keeps no offset");
    ZonedDateTime zoned = early.toZonedDateTime();
    holds(plain, zoned, "'2024-01-31 10:15'", zoned.plusHours(1), "2024-01-31 11:15:00");
    holds(
        "timetz",
        OffsetTime.parse("10:00+02:00"),
        "'10:00+02'",
        OffsetTime.parse("09:00Z"),
        "09:00:00+00");
    isAmbiguous(LocalDateTime.class, "timestamp with time zone");
  }

  @OnPostgres
  void postgresEnumsDomainsAndOtherTypesAreMapped(TestDatabase db) {
    table = new OneColumn(db);
    table.connection.execute("create type \"State\" as enum ('done', 'in_progress', 'open')");
    table.connection.execute("create type short as enum ('OPEN', 'DONE')");
    table.connection.execute("create domain code as varchar(2)");

    holds("\"State\"", State.OPEN, "'open'", State.DONE, "done");
    holds("\"State\"", "done", "'done'", "open", "open");
    holds("short", State.OPEN, "'OPEN'", State.DONE, "DONE");
    refuses(table, State.IN_PROGRESS, "ALTER TYPE");
    assertThat(table.equalTo(State.IN_PROGRESS)).isEmpty();
    assertThat(table.in(List.of(State.IN_PROGRESS, State.OPEN))).containsOnly(State.OPEN);
    holds("code", "B", "'B'", "a", "a");
    refuses(table, "abc", "holds 2 characters");
    holds("uuid", ID.toString(), "'" + ID + "'", HIGHER_ID.toString(), HIGHER_ID.toString());
    holds("smallint", 9L, "9", 10L, "10");
    refuses(table, 40_000L, "so large a number");
    assertThat(table.lessThan(40_000L)).isNotEmpty();
    refuses(table.existing(String.class, "char(3)"), "a ", "drops the spaces");
    refuses(table.existing(double.class, "real"), 0.123456789, "would round");
    assertThatThrownBy(() -> table.existing(String.class, "integer"))
        .hasMessageContaining("integer cannot hold a String");

    table.existing(String[].class, "json", "'[ \"a\" ]'");
    assertThat(table.equalTo(new String[] {"a"})).hasSize(1);
    assertThat(table.written(new String[] {"b"})).isEqualTo("[\"b\"]");
  }

  /** Checks a column that has the lower value, and is given the higher one. */
  private void holds(String sqlType, Object low, String literal, Object high, String written) {
    table.existing(low.getClass(), sqlType, literal);
    String what = low.getClass().getSimpleName() + " in " + sqlType + " with " + literal;

    assertThat(table.written(high)).as(what).isEqualTo(written);
    assertThat(table.values()).as(what).containsExactly(low, high);
    assertThat(table.sorted()).as(what).containsExactly(low, high);
    assertThat(table.equalTo(low)).as(what).containsExactly(low);
    assertThat(table.in(List.of(high))).as(what).containsExactly(high);
    assertThat(table.lessThan(high)).as(what).containsExactly(low);
    if (!(low instanceof BigDecimal || low instanceof Enum)) {
      assertThat(table.standardized()).as(what).containsExactly(low, high);
    }

    // Enough rows for the bulk statements, which find each row by its old value.
    table.insert(Collections.nCopies(300, high));
    List<Object> before = table.values();
    List<Object> after = new ArrayList<>(before);
    Collections.reverse(after);
    assertThat(table.replace(before, after)).as(what).isEqualTo(before.size());
    assertThat(table.values()).as(what).isEqualTo(after);
  }

  private static void refuses(OneColumn table, Object value, String reason) {
    assertThatThrownBy(() -> table.type().accept(value))
        .isInstanceOf(ValueException.class)
        .hasMessageContaining(reason);
  }

  private void isAmbiguous(Class<?> type, String sqlType, String... literals) {
    assertThatThrownBy(() -> table.existing(type, sqlType, literals))
        .isInstanceOf(ValueException.class)
        .hasMessageContaining("ambiguous");
  }

  private static LocalDate date(int dayOfYear) {
    return LocalDate.ofYearDay(2024, dayOfYear);
  }

  private static BigDecimal decimal(String text) {
    return new BigDecimal(text);
  }
}

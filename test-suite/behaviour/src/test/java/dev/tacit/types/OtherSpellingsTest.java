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
import java.math.BigInteger;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.util.Collections;
import java.util.List;
import java.util.UUID;

/** Values that someone put into Tacit's own columns by hand. */
class OtherSpellingsTest {
  private static final List<Role> ROLES = List.of(Role.PLAIN, Role.INDEXED);

  @OnSqlite
  void timesAreReadAndComparedInEachUsualSpelling(TestDatabase db) {
    OneColumn table = new OneColumn(db);
    assertAllMean(
        table,
        Instant.parse("2024-01-31T10:15:00Z"),
        "'2024-01-31 10:15:00'",
        "'2024-01-31 10:15'",
        "'2024-01-31T10:15Z'",
        "'2024-01-31T10:15:00.000Z'",
        "'2024-01-31T10:15:00.000000'",
        "'2024-01-31T10:15:00.000000999Z'",
        "'2024-01-31T11:15+01:00'",
        "'2024-01-31T11:15+01'",
        "'2024-01-31 11:15:00+01'",
        "'2024-01-31 11:15:00.000+01'",
        "'2024-01-30 23:45:00 -10:30'",
        "1706696100",
        "1706696100000");
    assertAllMean(
        table,
        Instant.parse("2024-12-31T23:59:59.999999Z"),
        "'2024-12-31T23:59:59.999999999Z'",
        "'2025-01-01T00:59:59.999999+01:00'");
    assertAllMean(table, Instant.parse("2024-01-31T10:15:00.123Z"), "1706696100123");
    assertAllMean(
        table, LocalDateTime.parse("2024-01-31T00:00"), "'2024-01-31'", "'2024-01-31T00:00'");
    assertAllMean(table, LocalDate.of(2024, 1, 31), "'2024-01-31 00:00:00'", "'2024-01-31T00:00Z'");
    assertAllMean(table, LocalTime.of(10, 15), "'10:15'", "'10:15:00'", "'10:15:00.0000001'");
  }

  @OnSqlite
  void numbersAndBooleansAreReadAndComparedInEachUsualSpelling(TestDatabase db) {
    OneColumn table = new OneColumn(db);
    assertAllMean(table, true, "true", "'true'", "'Y'", "'1'", "1.0");
    assertAllMean(table, false, "0", "'FALSE'", "'no'");
    assertAllMean(table, 5, "'5'", "5.0");
    assertAllMean(table, 5.0, "5", "'5'", "'5.0'", "'0.5e1'");
    assertAllMean(table, 0.1f, "0.1", "'0.1'");
    assertAllMean(table, new BigDecimal("0.000015"), "'1.5E-5'", "'+0.000015'", "'.000015'");
    assertAllMean(table, new BigDecimal("-19.99"), "-19.99", "'-1999e-2'", "' -19.99 '");
    assertAllMean(table, BigInteger.valueOf(1200), "1200", "'1.2e3'", "'01200'");
    UUID uuid = UUID.fromString("0190c5f2-aaaa-7bbb-8ccc-ddddeeeeffff");
    assertAllMean(table, uuid, "upper('" + uuid + "')");
  }

  @OnBothDatabases
  void timesWithAnOffsetAreReadAndComparedInEachUsualSpelling(TestDatabase db) {
    OneColumn table = new OneColumn(db);
    String[] spellings = {
      "'2024-01-31T10:15+01:00'", "'2024-01-31 10:15:00+01'", "'2024-01-31T10:15:00.0000009 +0100'"
    };
    assertAllMean(table, OffsetDateTime.parse("2024-01-31T10:15+01:00"), spellings);
    assertAllMean(table, ZonedDateTime.parse("2024-01-31T10:15+01:00"), spellings);
    assertAllMean(
        table, ZonedDateTime.parse("2024-01-31T00:00Z"), "'2024-01-31'", "'2024-01-31T00:00:00Z'");
  }

  @OnPostgres
  void aDayOfAnIntervalIs24Hours(TestDatabase db) {
    assertAllMean(new OneColumn(db), Duration.ofHours(47), "'2 days -1 hour'", "'47:00'");
  }

  @OnSqlite
  void junkIsNeverReadAsNullOrZero(TestDatabase db) {
    OneColumn table = new OneColumn(db);
    assertUnreadable(table, int.class, "'abc'", "'12abc'", "''", "1.5", "3000000000", "x'01'");
    assertUnreadable(table, long.class, "1e19", "'9223372036854775808'");
    assertUnreadable(table, byte.class, "128");
    assertUnreadable(table, boolean.class, "2", "'maybe'", "''");
    assertUnreadable(table, double.class, "'abc'", "'1,5'", "'1d'", "''", "'Infinity'");
    assertUnreadable(table, float.class, "1e39");
    assertUnreadable(table, BigDecimal.class, "'1,234.5'", "'$5'", "''", "'1e999999999'");
    assertUnreadable(table, BigInteger.class, "'1.5'");
    assertUnreadable(table, char.class, "'ab'");
    assertUnreadable(table, String.class, "cast(x'e9' as text)");
    assertUnreadable(table, UUID.class, "'1-2-3-4-5'", "lower(hex(randomblob(16)))");
    assertUnreadable(table, URI.class, "'not a uri'");
    assertUnreadable(
        table, Instant.class, "'01/02/2024'", "'2024-02-30 00:00:00.000000'", "0", "''");
    assertUnreadable(table, LocalDateTime.class, "'2024-01-31 10:15:00+02:00'");
    assertUnreadable(table, LocalDate.class, "'2024-01-31 10:15'", "20240131");
    assertUnreadable(table, LocalTime.class, "'25:00:00.000000'", "'10:15 PM'");
    assertUnreadable(table, Duration.class, "'an hour'", "'PT1H'");
  }

  @OnPostgres
  void whatJavaCannotHoldIsRefused(TestDatabase db) {
    OneColumn table = new OneColumn(db);
    assertUnreadable(table, byte.class, "128");
    assertUnreadable(table, BigDecimal.class, "'NaN'", "'Infinity'");
    assertUnreadable(table, BigInteger.class, "1.5");
    assertUnreadable(table, Duration.class, "'1 month'", "'infinity'");
    assertUnreadable(table, LocalTime.class, "'24:00'");
  }

  private static void assertAllMean(OneColumn table, Object value, String... literals) {
    for (Role role : ROLES) {
      for (String literal : literals) {
        table.own(value.getClass(), role, literal).insert(List.of(value));
        List<Object> both = Collections.nCopies(2, value);
        assertThat(table.values()).as("%s %s", role, literal).isEqualTo(both);
        assertThat(table.equalTo(value)).as("%s %s", role, literal).isEqualTo(both);
        assertThat(table.standardized()).as("%s %s", role, literal).isEqualTo(both);
        assertThat(table.lessThan(value)).as("%s %s", role, literal).isEmpty();
      }
    }
  }

  private static void assertUnreadable(OneColumn table, Class<?> type, String... literals) {
    for (String literal : literals) {
      table.own(type, Role.PLAIN, literal);
      for (int read = 0; read < 3; read++) {
        assertThatThrownBy(table::values, "%s as %s", literal, type)
            .isInstanceOf(ValueException.class);
      }
    }
  }
}

package dev.tacit.internal.db;

import static dev.tacit.internal.db.Databases.open;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tacit.internal.db.form.Forms;
import dev.tacit.testing.OnBothDatabases;
import dev.tacit.testing.TestDatabase;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.MonthDay;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Period;
import java.time.YearMonth;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import java.util.stream.LongStream;

/** Every stored type, through every way of writing rows and of asking for a set of values. */
class BulkValuesTest {
  @OnBothDatabases
  void everyTypeComesBackFromEveryPath(TestDatabase db) {
    Database database = open(db);
    RowWriter writer = RowWriter.of(database.dialect());
    Column id = new Column("id", ColumnForm.int64(database.dialect()));
    for (StoredType type : StoredType.values()) {
      ColumnForm form = Forms.of(database.dialect()).standard(type);
      Column value = new Column("value", form);
      List<?> samples = samples(type);
      try (SqlConnection c = database.begin(false)) {
        c.execute("create table t (id bigint, value " + form.sqlType() + form.collation() + ")");
        for (int size : new int[] {PostgresRowWriter.FEWEST_FOR_COPY, 70, 7}) {
          String what = type + " in " + size + " rows";
          List<Object[]> rows = new ArrayList<>();
          List<Object[]> reversed = new ArrayList<>();
          for (int i = 0; i < size; i++) {
            Object sample = i == 0 ? null : samples.get(i % samples.size());
            rows.add(new Object[] {(long) i, sample});
            reversed.add(new Object[] {sample, (long) i});
          }
          Object[] expected = rows.stream().map(row -> row[1]).toArray();

          writer.insert(c, "t", List.of(id, value), rows, false);
          assertThat(values(c, form, new Sql("true"))).as(what).isEqualTo(expected);

          c.execute(new Sql("update t set value = null"));
          writer.update(c, "t", List.of(value), null, List.of(id), reversed);
          assertThat(values(c, form, new Sql("true"))).as(what).isEqualTo(expected);
          assertThat(values(c, form, new Sql().in("t.value", form, samples)))
              .as(what)
              .hasSize(size - 1);
          assertThat(values(c, form, new Sql().in("t.value", form, List.of()))).isEmpty();

          assertThat(writer.delete(c, "t", List.of(id, value), rows).stream()).as(what).isEmpty();
        }
      }
    }
  }

  @OnBothDatabases
  void aSetOfDoublesLosesNoBit(TestDatabase db) {
    Database database = open(db);
    ColumnForm form = Forms.of(database.dialect()).standard(StoredType.DOUBLE);
    List<Double> doubles =
        new Random(1)
            .longs(5_000)
            .mapToObj(Double::longBitsToDouble)
            .filter(Double::isFinite)
            .toList();
    try (SqlConnection c = database.begin(false)) {
      c.execute("create table t (id bigint, value " + form.sqlType() + ")");
      List<Object[]> rows = doubles.stream().map(d -> new Object[] {d}).toList();
      RowWriter.of(c.dialect()).insert(c, "t", List.of(new Column("value", form)), rows, false);
      assertThat(values(c, form, new Sql().in("t.value", form, doubles)).length)
          .isEqualTo(doubles.size());
    }
  }

  @OnBothDatabases
  void aSetCanBeLargerThanAnyLimitOnParametersAndUsesTheIndex(TestDatabase db) {
    db.execute("create table t (id bigint primary key, value bigint)");
    db.execute("insert into t values (5, 5), (299999, 299999), (300000, 300000)");
    Database database = open(db);
    ColumnForm form = ColumnForm.int64(database.dialect());
    try (SqlConnection c = database.begin(false)) {
      Sql many = new Sql().in("t.id", form, LongStream.range(0, 300_000).boxed().toList());
      assertThat(values(c, form, many)).containsExactly(5L, 299_999L);

      Sql few = new Sql().in("t.id", form, List.of(1L, 2L));
      assertThat(few.text()).isEqualTo(many.text());
      Sql explain = new Sql(db.isSqlite() ? "explain query plan" : "explain");
      String plan =
          c.query(
              explain.append(" select * from t where ").append(few),
              row -> row.next() ? row.getString(db.isSqlite() ? 4 : 1) : "");
      assertThat(plan).containsAnyOf("SEARCH t", "Bitmap", "Index Scan");
    }
  }

  private static Object[] values(SqlConnection connection, ColumnForm form, Sql condition) {
    return connection.query(
        new Sql("select value from t where ").append(condition).append(" order by id"),
        rows -> {
          List<Object> values = new ArrayList<>();
          while (rows.next()) {
            values.add(form.read(rows, 1));
          }
          return values.toArray();
        });
  }

  private static List<?> samples(StoredType type) {
    return switch (type) {
      case BOOLEAN -> List.of(true, false);
      case BYTE -> List.of(Byte.MIN_VALUE, Byte.MAX_VALUE);
      case SHORT -> List.of(Short.MIN_VALUE, Short.MAX_VALUE);
      case INT -> List.of(Integer.MIN_VALUE, Integer.MAX_VALUE);
      case LONG -> List.of(Long.MIN_VALUE, Long.MAX_VALUE);
      case FLOAT -> List.of(0.1f, Float.MAX_VALUE, Float.NaN, Float.NEGATIVE_INFINITY);
      case DOUBLE -> List.of(0.1, Double.MIN_VALUE, Double.NaN, Double.POSITIVE_INFINITY);
      case BIG_INTEGER -> List.of(BigInteger.ZERO, BigInteger.TEN.pow(40).negate());
      case DECIMAL ->
          List.of(new BigDecimal("1.50"), new BigDecimal("-0.000123456789012345678901234567890"));
      case CHAR -> List.of('"', ' ', '\\', 'é');
      case TEXT, ENUM ->
          List.of("", "NULL", " {a,\"b\"}\\\n\t\u0001", "\"", "007", "日本😀", "x".repeat(40_000));
      case UUID -> List.of(new UUID(0, 0), new UUID(-1, 12_345));
      case BYTES -> List.of(new byte[0], new byte[] {0, -1, '\\', '"'});
      case INSTANT -> List.of(Instant.EPOCH, Instant.parse("1969-12-31T23:59:59.999999Z"));
      case DATE -> List.of(LocalDate.of(1, 1, 1), LocalDate.of(2024, 2, 29));
      case TIME -> List.of(LocalTime.MIDNIGHT, LocalTime.parse("23:59:59.999999"));
      case DATE_TIME -> List.of(LocalDateTime.parse("1582-10-10T01:02:03.000004"));
      case OFFSET_TIME -> List.of(OffsetTime.parse("10:15:30.5+05:45"));
      case OFFSET_DATE_TIME -> List.of(OffsetDateTime.parse("2024-03-01T10:15:30-03:30"));
      case ZONED_DATE_TIME -> List.of(ZonedDateTime.parse("2024-07-01T10:15+02:00[Europe/Paris]"));
      case DURATION -> List.of(Duration.ofHours(50), Duration.ofNanos(-1_000));
      case PERIOD -> List.of(Period.of(1, 2, -3));
      case YEAR_MONTH -> List.of(YearMonth.of(2024, 2));
      case MONTH_DAY -> List.of(MonthDay.of(2, 29));
      case JSON -> List.of("[]", "[\"a\\\"\\\\\"]", "[1]");
    };
  }
}

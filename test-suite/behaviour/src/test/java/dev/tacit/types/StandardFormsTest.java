package dev.tacit.types;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tacit.internal.db.ColumnForm;
import dev.tacit.internal.db.Sql;
import dev.tacit.internal.value.JsonShape;
import dev.tacit.internal.value.ValueType;
import dev.tacit.internal.value.ValueTypes.Role;
import dev.tacit.testing.OnBothDatabases;
import dev.tacit.testing.TestDatabase;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.UUID;

/** Every scalar through every route by which SQL meets it. */
class StandardFormsTest {

  @OnBothDatabases
  void valuesSurviveEachWayOfWritingAndReading(TestDatabase db) {
    OneColumn table = new OneColumn(db);
    for (Samples<?> samples : Samples.all()) {
      table.own(samples.type(), Role.PLAIN);
      List<Object> all = new ArrayList<>(samples.values(1, 300));
      all.add(null);
      table.insert(all);
      for (Object extreme : samples.extremes()) {
        table.insert(List.of(extreme));
        table.addByHand(table.type().form().literal(table.type().toStored(extreme)));
        all.addAll(List.of(extreme, extreme));
      }
      // PostgreSQL's driver reads text at first, and binary once a statement is prepared.
      for (int read = 0; read < 3; read++) {
        assertSame(samples, table.values(), all);
      }

      List<Object> reversed = new ArrayList<>(all);
      Collections.reverse(reversed);
      assertThat(table.replace(all, reversed)).as("%s", samples).isEqualTo(all.size());
      assertSame(samples, table.values(), reversed);
    }
  }

  @OnBothDatabases
  void valuesCompareAsInJavaWithAndWithoutAnIndex(TestDatabase db) {
    OneColumn table = new OneColumn(db);
    for (Samples<?> samples : Samples.all()) {
      for (Role role : db.isSqlite() ? List.of(Role.PLAIN, Role.INDEXED) : List.of(Role.PLAIN)) {
        checkComparisons(table.own(samples.type(), role), samples);
      }
    }
  }

  private static <T> void checkComparisons(OneColumn table, Samples<T> samples) {
    List<T> values = samples.values(2, 60);
    table.insert(values);

    assertSame(samples, table.sorted(), values.stream().sorted(samples.order()).toList());
    for (T bound : values.subList(0, samples.extremes().size() + 3)) {
      List<T> equal = values.stream().filter(v -> samples.order().compare(v, bound) == 0).toList();
      List<T> less = values.stream().filter(v -> samples.order().compare(v, bound) < 0).toList();
      assertSame(samples, table.equalTo(bound), equal);
      assertSame(samples, table.in(List.of(bound)), equal);
      assertSame(samples, table.lessThan(bound), less);
    }
    assertSame(samples, table.in(values), values);
  }

  @OnBothDatabases
  void scalarsInsideJsonCompareAsTheyDoInColumns(TestDatabase db) {
    OneColumn table = new OneColumn(db);
    for (Samples<?> samples : Samples.all()) {
      ValueType scalar = table.types.of(samples.type());
      JsonShape shape = new JsonShape.ListOf(new JsonShape.Scalar(scalar));
      ValueType list = table.types.of(shape);
      ColumnForm json = list.form();
      List<?> values = samples.values(3, 40);

      Sql stored = new Sql("select ").bind(json, list.toStored(values));
      assertSame(samples, (List<?>) table.select(stored, list).get(0), values);

      ColumnForm form = scalar.form();
      String extracted = form.equatable(form.fromJson("(" + json.placeholder() + " ->> 0)"));
      for (Object value : values) {
        Sql equal =
            Sql.prepared(
                "select 1 where " + extracted + " = " + form.equatable(form.placeholder()),
                new ColumnForm[] {json, form},
                new Object[] {list.toStored(List.of(value)), scalar.toParameter(value)});
        assertThat(table.raw(equal)).as("%s %s", samples, value).hasSize(1);
      }
    }
  }

  @OnBothDatabases
  void equalityAndRangesUseTheIndex(TestDatabase db) {
    OneColumn table = new OneColumn(db);
    if (db.isPostgres()) {
      table.connection.execute("set local enable_seqscan = off");
    }
    List<Class<?>> ordered =
        List.of(
            Boolean.class,
            Long.class,
            Float.class,
            Double.class,
            BigDecimal.class,
            String.class,
            Instant.class,
            LocalDate.class,
            LocalTime.class,
            LocalDateTime.class);
    String explain = db.isSqlite() ? "explain query plan " : "explain ";
    for (Samples<?> samples : Samples.all()) {
      Class<?> type = samples.type();
      if (ordered.contains(type) || type == UUID.class || type.isEnum()) {
        table.own(type, Role.INDEXED);
        for (String operator : ordered.contains(type) ? List.of("=", "<") : List.of("=")) {
          Sql sql = table.comparison(explain, operator, samples.extremes().get(0));
          assertThat(table.raw(sql).toString())
              .as("%s %s", samples, operator)
              .containsPattern("SEARCH t USING .*INDEX t_v|Index Cond");
        }
      }
    }
  }

  /** Compares by equals, which tells -0.0 from 0.0 and 1.0 from 1.00, and arrays by content. */
  private static void assertSame(Samples<?> samples, List<?> actual, List<?> expected) {
    assertThat(actual.toArray()).as("%s", samples).containsExactly(expected.toArray());
  }
}

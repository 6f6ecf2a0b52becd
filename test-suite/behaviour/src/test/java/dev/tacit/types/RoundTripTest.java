package dev.tacit.types;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tacit.ConstraintException;
import dev.tacit.Entity;
import dev.tacit.Orm;
import dev.tacit.testing.ChildJvm;
import dev.tacit.testing.OnBothDatabases;
import dev.tacit.testing.Statements;
import dev.tacit.testing.TestDatabase;
import dev.tacit.testing.Threads;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Every scalar, with its extremes and seeded random values, through entities. */
class RoundTripTest {
  private static final long SEED = Long.getLong("tacit.seed", 1);
  private static final int COUNT = 30;

  static class Primitives extends Entity {
    boolean truth = true;
    byte tiny = Byte.MIN_VALUE;
    short small = Short.MAX_VALUE;
    char letter;
    int whole = Integer.MIN_VALUE;
    long large = Long.MAX_VALUE;
    float single = -0f;
    double real = Double.NaN;
    Instant at = Instant.parse("2024-12-31T23:59:59.999999999Z");
    BigDecimal price = BigDecimal.ONE;
    Duration span = Duration.ZERO;
    String text = "kept";
    @Nullable Integer absent;
  }

  @OnBothDatabases
  void valuesComeBackAndSortAsInJavaInAnotherTimeZone(TestDatabase db) {
    ChildJvm.of(Writer.class, db.url())
        .jvmArgs("-Duser.timezone=Pacific/Kiritimati", "-Duser.language=tr", "-Dtacit.seed=" + SEED)
        .run()
        .assertSuccess();

    ChildJvm.of(Checker.class, db.url())
        .jvmArgs("-Duser.timezone=America/St_Johns", "-Duser.language=ar", "-Dtacit.seed=" + SEED)
        .run()
        .assertSuccess();
  }

  @OnBothDatabases
  void primitivesComeBackAndWhatCannotIsRefusedAtTheAssignment(TestDatabase db) {
    Orm orm = db.closeAfterTest(Orm.open(db.url(), Primitives.class));
    Primitives row = new Primitives();

    assertRefused(() -> row.text = "a\0b", "text", "NUL");
    assertRefused(() -> row.text = "\uDC00", "text", "surrogate");
    assertRefused(() -> row.letter = '\uD800', "letter", "surrogate");
    assertRefused(() -> row.price = new BigDecimal("1E+200000"), "price", "digits");
    assertRefused(() -> row.price = new BigDecimal("1E-20000"), "price", "setScale");
    assertRefused(() -> row.at = Instant.parse("+10000-01-01T00:00:00Z"), "at", "9999");
    assertRefused(() -> row.span = Duration.ofSeconds(Long.MAX_VALUE), "span", "years");
    orm.flush();

    Primitives loaded = Threads.call(() -> orm.find(Primitives.class).one().orElseThrow());
    assertThat(loaded.at).isEqualTo("2024-12-31T23:59:59.999999Z").isEqualTo(row.at);
    assertThat(describe(loaded)).isEqualTo(describe(row)).contains(Double.NaN, -0f, "kept", '\0');
  }

  private static List<@Nullable Object> describe(Primitives p) {
    return Arrays.asList(
        p.truth, p.tiny, p.small, p.letter, p.whole, p.large, p.single, p.real, p.price, p.span,
        p.text, p.absent);
  }

  private static void assertRefused(Runnable assignment, String field, String reason) {
    assertThatThrownBy(assignment::run)
        .isInstanceOf(ConstraintException.class)
        .hasMessageContainingAll("Primitives." + field, reason);
  }

  private static Orm open(String url, Statements sql) {
    Orm.Builder builder = Orm.builder().url(url).onStatement(sql);
    Samples.all().forEach(samples -> builder.entities(Holder.of(samples.type())));
    return builder.open();
  }

  static class Writer {
    public static void main(String[] args) throws ReflectiveOperationException {
      try (Orm orm = open(args[0], new Statements())) {
        for (Samples<?> samples : Samples.all()) {
          write(orm, samples);
        }
      }
    }

    /** Half of the values arrive by INSERT, and half by UPDATE. */
    private static <T> void write(Orm orm, Samples<T> samples) throws ReflectiveOperationException {
      List<T> values = samples.values(SEED, COUNT);
      List<Holder<T>> rows = new ArrayList<>();
      for (int i = 0; i < COUNT; i++) {
        Holder<T> row = Holder.of(samples.type()).getDeclaredConstructor().newInstance();
        row.position = i;
        row.fill(values.get(i - i % 2));
        rows.add(row);
      }
      orm.flush();
      rows.forEach(row -> row.fill(values.get(row.position)));
    }
  }

  static class Checker {
    public static void main(String[] args) {
      Statements sql = new Statements();
      try (Orm orm = open(args[0], sql)) {
        sql.clear();
        Samples.all().forEach(samples -> check(orm, samples));
      }
      assertThat(sql.writes()).isEmpty();
    }

    private static <T> void check(Orm orm, Samples<T> samples) {
      List<T> values = samples.values(SEED, COUNT);
      Class<Holder<T>> type = Holder.of(samples.type());
      List<Holder<T>> rows = orm.find(type).orderBy("position").list();
      assertThat(rows).hasSize(COUNT);
      for (Holder<T> row : rows) {
        T value = values.get(row.position);
        assertThat(new Object[] {row.plain, row.indexed, row.inJson.get(0)})
            .as("%s with seed %d", samples, SEED)
            .isEqualTo(new Object[] {value, value, value});
      }
      for (String column : List.of("plain", "indexed")) {
        assertThat(orm.find(type).orderBy(column).list())
            .as("%s by %s with seed %d", samples, column, SEED)
            .hasSize(COUNT)
            .isSortedAccordingTo(Comparator.comparing(row -> row.plain, samples.order()));
        for (T value : samples.extremes()) {
          assertThat(orm.find(type).where(column, value).count())
              .as("%s %s = %s", samples, column, value)
              .isEqualTo(
                  values.stream().filter(v -> samples.order().compare(v, value) == 0).count());
        }
      }
    }
  }
}

package dev.tacit.query;

import static dev.tacit.Where.*;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tacit.Entity;
import dev.tacit.Json;
import dev.tacit.Orm;
import dev.tacit.RenamedFrom;
import dev.tacit.testing.OnBothDatabases;
import dev.tacit.testing.TestDatabase;
import java.math.BigDecimal;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeEach;

class JsonConditionsTest {
  record Email(String address) {}

  record Stop(String city, int nights) {}

  record Facts(
      int count,
      double ratio,
      BigDecimal price,
      Instant at,
      LocalDate day,
      Duration length,
      DayOfWeek weekday,
      UUID token,
      boolean open,
      String text,
      Email email) {}

  @Json
  static class Options {
    String theme = "system";
    int size = 12;
    @Nullable String note = "none";
    Set<String> flags = new LinkedHashSet<>();

    @RenamedFrom("lang")
    String language = "en";
  }

  static class Trip extends Entity {
    @Nullable Facts facts;
    @Nullable Options options;
    List<String> tags = new ArrayList<>();
    List<Stop> stops = new ArrayList<>();
    List<List<Integer>> grid = new ArrayList<>();
    int[] scores = {};
    Map<DayOfWeek, Stop> plan = new LinkedHashMap<>();
    Map<String, Object> extra = new LinkedHashMap<>();
  }

  private Orm orm;
  private Trip a;
  private Trip b;
  private Trip blank;

  @BeforeEach
  void open(TestDatabase db) {
    orm =
        db.closeAfterTest(
            Orm.builder()
                .url(db.url())
                .entities(Trip.class)
                .codec(Email.class, String.class, Email::address, Email::new)
                .open());
    a = new Trip();
    b = new Trip();
    blank = new Trip();
  }

  private List<Trip> trips(String path, Object valueOrWhere) {
    return orm.find(Trip.class).where(path, valueOrWhere).list();
  }

  @OnBothDatabases
  void valuesInsideJsonCompareAndSortByTheirJavaType() {
    Instant noon = Instant.parse("2024-01-01T12:00:00Z");
    // Taken as text, or in a language's order, most of these would sort the other way round.
    Facts low =
        new Facts(
            9,
            9.5,
            new BigDecimal("9.10"),
            noon,
            LocalDate.of(999, 1, 1),
            Duration.ofMinutes(9),
            DayOfWeek.MONDAY,
            new UUID(-1, 0),
            false,
            "Z",
            new Email("a@x"));
    Facts high =
        new Facts(
            10,
            10.5,
            new BigDecimal("10"),
            noon.plusMillis(1),
            LocalDate.of(2024, 1, 1),
            Duration.ofHours(1),
            DayOfWeek.FRIDAY,
            new UUID(1, 0),
            true,
            "a",
            new Email("b@x"));
    a.facts = high;
    b.facts = low;
    Map<String, Object> lows = new LinkedHashMap<>();
    lows.putAll(Map.of("count", low.count, "ratio", low.ratio, "price", new BigDecimal("9.1")));
    lows.putAll(Map.of("at", low.at, "day", low.day, "length", low.length, "weekday", low.weekday));
    lows.putAll(Map.of("token", low.token, "open", low.open, "text", low.text, "email", low.email));

    lows.forEach(
        (name, value) -> {
          String path = "facts." + name;
          assertThat(trips(path, value)).as(path).containsExactly(b);
          assertThat(trips(path, in(value))).as(path).containsExactly(b);
          assertThat(trips(path, gt(value))).as(path).containsExactly(a);
          assertThat(trips(path, null)).as(path).containsExactly(blank);
          assertThat(orm.find(Trip.class).orderBy(path).list())
              .as(path)
              .containsExactly(b, a, blank);
        });
    assertThat(trips("facts", low)).containsExactly(b);
  }

  @OnBothDatabases
  void containsIsExact() {
    a.tags.addAll(List.of("admin", "1"));
    b.tags.addAll(Arrays.asList("administrator", "Admin", "[\"admin\"]", null));
    a.stops.addAll(List.of(new Stop("Oslo", 1), new Stop("Rome", 3)));
    b.stops.add(new Stop("Oslo", 3));
    a.grid.add(List.of(1, 2));
    b.grid.add(List.of(2, 1, 3));
    a.scores = new int[] {1, 22};
    b.scores = new int[] {2};

    assertThat(trips("tags", contains("admin"))).containsExactly(a);
    assertThat(trips("tags", not(contains("admin")))).containsExactly(b, blank);
    assertThat(trips("tags", contains(null))).containsExactly(b);
    assertThat(trips("tags", contains(like("%strator")))).containsExactly(b);
    assertThat(trips("stops", contains(new Stop("Oslo", 3)))).containsExactly(b);
    assertThat(trips("grid", contains(List.of(1, 2)))).containsExactly(a);
    assertThat(trips("grid", contains(contains(3)))).containsExactly(b);
    assertThat(trips("scores", contains(2))).containsExactly(b);
  }

  @OnBothDatabases
  void pathsLeadThroughListsAndMaps() {
    a.stops.addAll(List.of(new Stop("Oslo", 1), new Stop("Rome", 3)));
    b.stops.add(new Stop("Oslo", 3));
    a.plan.put(DayOfWeek.MONDAY, new Stop("Bern", 2));
    b.plan.put(DayOfWeek.FRIDAY, null);

    assertThat(trips("stops.city", "Oslo")).containsExactly(a, b);
    assertThat(trips("stops", and(is("city", "Oslo"), is("nights", 3)))).containsExactly(b);
    assertThat(trips("stops", sql("{city} = ? and {nights} > 2", "Oslo"))).containsExactly(b);
    assertThat(trips("stops.1.city", "Rome")).containsExactly(a);
    assertThat(trips("stops.1", null)).containsExactly(b, blank);
    assertThat(trips("stops", List.of())).containsExactly(blank);
    assertThat(trips("plan.MONDAY.nights", gt(1))).containsExactly(a);
    assertThat(trips("plan", contains(DayOfWeek.FRIDAY))).containsExactly(b);
    assertThat(trips("plan.FRIDAY", not(null))).isEmpty();
  }

  @OnBothDatabases
  void untypedValuesMatchOnlyTheirOwnKind() {
    a.extra.putAll(Map.of("v", 1, "list", List.of("x", 2), "nested", Map.of("on", true)));
    b.extra.putAll(Map.of("v", "1", "list", "x", "nested", Map.of("on", 1)));

    assertThat(trips("extra.v", 1)).containsExactly(a);
    assertThat(trips("extra.v", gt(0.5))).containsExactly(a);
    assertThat(trips("extra.v", "1")).containsExactly(b);
    assertThat(trips("extra.v", in(1, "1", true))).containsExactly(a, b);
    assertThat(trips("extra.v", null)).containsExactly(blank);
    assertThat(trips("extra.nested.on", true)).containsExactly(a);
    assertThat(trips("extra.list", contains("x"))).containsExactly(a);
    assertThat(trips("extra.list", List.of("x", 2))).containsExactly(a);
    assertThat(orm.find(Trip.class).orderByDescending("extra.v").list())
        .containsExactly(blank, b, a);
  }

  @OnBothDatabases
  void wholeValuesAreEqualAsInJava() {
    a.tags.addAll(List.of("x", "y"));
    b.tags.addAll(List.of("y", "x"));
    a.options = new Options();
    a.options.flags.addAll(List.of("x", "y"));
    b.options = new Options();
    b.options.flags.add("x");
    Options wanted = new Options();
    wanted.flags.addAll(List.of("y", "x"));

    assertThat(trips("tags", List.of("x", "y"))).containsExactly(a);
    assertThat(trips("options.flags", wanted.flags)).containsExactly(a);
    assertThat(trips("options", wanted)).containsExactly(a);
    assertThat(trips("options", not(wanted))).containsExactly(b, blank);
  }

  @OnBothDatabases
  void aMemberThatOlderJsonLacksMatchesTheValueThatItLoadsAs(TestDatabase db) {
    a.options = new Options();
    orm.flush();
    db.execute("update trip set options = '{\"lang\": \"de\"}' where options is not null");
    b.options = new Options();
    b.options.theme = "dark";
    b.options.note = null;

    assertThat(trips("options.theme", "system")).containsExactly(a);
    assertThat(trips("options.size", 12)).containsExactly(a, b);
    assertThat(trips("options.note", null)).containsExactly(b, blank);
    assertThat(trips("options.flags", Set.of())).containsExactly(a, b);
    assertThat(trips("options.language", "de")).containsExactly(a);
    assertThat(a.options.theme + a.options.language).isEqualTo("systemde");
  }
}

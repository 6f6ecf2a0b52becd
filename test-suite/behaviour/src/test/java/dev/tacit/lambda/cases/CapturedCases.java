package dev.tacit.lambda.cases;

import dev.tacit.Query;
import dev.tacit.lambda.cases.Town.Person;
import dev.tacit.lambda.cases.Town.Role;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What does not depend on the row. Loops run one lambda again with other values. */
final class CapturedCases {
  private record Request(@Nullable String name, @Nullable Integer minAge) {}

  private static int threshold;

  private CapturedCases() {}

  static void check(Oracle o) {
    values(o);
    collections(o);
    computedOnce(o);
  }

  private static void values(Oracle o) {
    for (int min : new int[] {0, 18, -7}) {
      threshold = min;
      o.filters(p -> p.age >= min);
      o.filters(p -> p.age < threshold * 2 + 1);
    }
    for (String name : Arrays.asList("Ada", null, "Bo", null)) {
      o.agrees(p -> name == null || p.name.equals(name));
      o.agrees(p -> Objects.equals(p.nick, name));
      o.agrees(p -> p.active || p.name.equals(name.trim()));
      for (Integer minAge : Arrays.asList(null, 3)) {
        Request request = new Request(name, minAge);
        o.agrees(
            p ->
                (request.name() == null || p.name.startsWith(request.name().substring(0, 1)))
                    && (request.minAge() == null || p.age >= request.minAge()));
      }
    }
    for (Person other : o.people.subList(0, 6)) {
      o.agrees(p -> p.age > other.boss.age);
      o.agrees(p -> other.friends.contains(p));
    }
    o.filters(p -> p.joined.isAfter(Instant.now().minus(36_500, ChronoUnit.DAYS)));
    o.filters(p -> p.name.equals(String.format("%s%s", "A", "da")));
    List<Integer> ages = List.of(3, 18, 7);
    o.filters(p -> p.age == ages.stream().mapToInt(age -> age).max().orElseThrow());
    String hostile = "'; drop table person; --";
    o.expect(false, () -> o.all().where(p -> p.name.equals(hostile)).toSql().contains("drop"));
  }

  private static void collections(Oracle o) {
    for (List<Integer> ids : List.of(List.of(1, 5), List.<Integer>of(), Arrays.asList(18, null))) {
      o.agrees(p -> ids.contains(p.id));
      o.agrees(p -> ids.contains(p.rank));
      o.agrees(p -> !ids.contains(p.rank));
      o.agrees(p -> ids.stream().anyMatch(id -> p.age > id));
    }
    Set<Integer> many = IntStream.range(30, 100_000).boxed().collect(Collectors.toSet());
    o.filters(p -> many.contains(p.id));
    o.filters(p -> Set.of("Ada", "東京").contains(p.name));
    o.filters(p -> EnumSet.of(Role.ADMIN, Role.GUEST).contains(p.wanted));
    o.filters(p -> Map.of("Ada", 1).containsKey(p.name));
    List<Person> bosses = new ArrayList<>(o.people.subList(0, 20));
    o.filters(p -> bosses.contains(p.boss));
    o.filters(bosses::contains);
    o.filters(p -> p.friends.stream().anyMatch(bosses::contains));
    o.filters(p -> Stream.of("A", "B").anyMatch(p.name::startsWith));
    List<Double> heights = List.of(0.0, 1.75, Double.NaN);
    o.filters(p -> heights.contains(p.height));
    o.filters(p -> heights.contains(-p.height));
  }

  private static void computedOnce(Oracle o) {
    AtomicInteger calls = new AtomicInteger();
    for (int run = 1; run <= 3; run++) {
      o.expect(
          List.of(run),
          () -> o.all().where(p -> p.id == calls.incrementAndGet()).select(p -> p.id));
    }
    List<Integer> ids = new ArrayList<>(List.of(1));
    Query<Person> query = o.all().where(p -> ids.contains(p.id));
    ids.add(2);
    o.expect(1L, query::count);
  }
}

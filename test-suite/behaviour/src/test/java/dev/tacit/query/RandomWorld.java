package dev.tacit.query;

import dev.tacit.Entity;
import dev.tacit.Index;
import dev.tacit.Inverse;
import java.math.BigDecimal;
import java.time.DayOfWeek;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Random people, each stored as an entity and also kept as a plain {@link Twin}. */
final class RandomWorld {

  record Home(@Nullable String name, @Nullable Integer age, @Nullable BigDecimal money) {}

  static class Person extends Entity {
    long id;
    @Index @Nullable String name;
    @Nullable Integer age;
    @Nullable BigDecimal money;
    @Nullable Double ratio;
    @Nullable Instant seen;
    @Nullable DayOfWeek day;
    @Nullable Boolean active;
    @Nullable Home home;
    @Nullable Person boss;
    List<Home> homes = new ArrayList<>();
    List<Person> friends = new ArrayList<>();

    @Inverse("boss")
    List<Person> staff = new ArrayList<>();

    @Inverse("friends")
    List<Person> admirers = new ArrayList<>();
  }

  /** The fields of a person or a home by name, untouched by Tacit. */
  static final class Twin {
    final Map<String, Object> fields = new HashMap<>();
    Person entity;

    @SuppressWarnings("unchecked")
    List<Twin> many(String name) {
      return (List<Twin>) fields.computeIfAbsent(name, unused -> new ArrayList<>());
    }
  }

  /** The values that each scalar field can have. */
  static final Map<String, List<Object>> SCALARS = new LinkedHashMap<>();

  static {
    SCALARS.put("name", List.of("", "a", "A", "ab", "a%", "a_b", "B", "é", "z ", "10", "9", "😀"));
    SCALARS.put("age", List.of(-10, -1, 0, 2, 9, 10, Integer.MAX_VALUE));
    SCALARS.put(
        "money",
        Stream.of("-2.5", "0", "0.00", "9", "10", "10.0", "10.000000000000000000001")
            .<Object>map(BigDecimal::new)
            .toList());
    SCALARS.put("ratio", List.of(-1e300, 0.1, 2.0, 10.0, Double.POSITIVE_INFINITY));
    SCALARS.put(
        "seen",
        Stream.of("1969-12-31T23:59:59.5Z", "2024-01-01T00:00:00Z", "2024-01-01T00:00:00.000001Z")
            .<Object>map(Instant::parse)
            .toList());
    SCALARS.put("day", List.of(DayOfWeek.MONDAY, DayOfWeek.FRIDAY, DayOfWeek.SUNDAY));
    SCALARS.put("active", List.of(false, true));
  }

  static final List<String> HOME_SCALARS = List.of("name", "age", "money");
  static final List<String> TO_MANY = List.of("friends", "staff", "admirers");

  final List<Twin> people = new ArrayList<>();
  private final Random random;

  RandomWorld(Random random, int size) {
    this.random = random;
    for (int i = 0; i < size; i++) {
      people.add(person());
    }
    for (Twin twin : people) {
      if (random.nextInt(3) > 0) {
        Twin boss = pick(people);
        twin.entity.boss = boss.entity;
        twin.fields.put("boss", boss);
        boss.many("staff").add(twin);
      }
      for (int n = random.nextInt(4); n > 0; n--) {
        Twin friend = pick(people);
        twin.entity.friends.add(friend.entity);
        twin.many("friends").add(friend);
        friend.many("admirers").add(twin);
      }
    }
  }

  <T> T pick(List<T> options) {
    return options.get(random.nextInt(options.size()));
  }

  private Twin person() {
    Twin twin = new Twin();
    Person person = new Person();
    twin.entity = person;
    person.name = (String) draw(twin, "name");
    person.age = (Integer) draw(twin, "age");
    person.money = (BigDecimal) draw(twin, "money");
    person.ratio = (Double) draw(twin, "ratio");
    person.seen = (Instant) draw(twin, "seen");
    person.day = (DayOfWeek) draw(twin, "day");
    person.active = (Boolean) draw(twin, "active");
    if (random.nextInt(4) > 0) {
      Twin home = new Twin();
      twin.fields.put("home", home);
      person.home = home(home);
    }
    for (int n = random.nextInt(3); n > 0; n--) {
      Twin home = new Twin();
      twin.many("homes").add(home);
      person.homes.add(home(home));
    }
    return twin;
  }

  private Home home(Twin twin) {
    return new Home(
        (String) draw(twin, "name"), (Integer) draw(twin, "age"), (BigDecimal) draw(twin, "money"));
  }

  private Object draw(Twin twin, String field) {
    Object value = random.nextInt(4) == 0 ? null : pick(SCALARS.get(field));
    twin.fields.put(field, value);
    return value;
  }

  /** Compares two values of one field, with text by code point. */
  @SuppressWarnings("unchecked")
  static int compare(Object a, Object b) {
    return a instanceof String text
        ? Arrays.compare(text.codePoints().toArray(), ((String) b).codePoints().toArray())
        : ((Comparable<Object>) a).compareTo(b);
  }

  /** Returns all the values at the end of a path: one, unless it leads through a collection. */
  static List<Object> follow(Object start, String path) {
    List<Object> values = Arrays.asList(start);
    String[] steps = path.split("\\.", -1);
    for (int i = 0; i < steps.length; i++) {
      List<Object> next = new ArrayList<>();
      for (Object value : values) {
        Twin twin = (Twin) value;
        if (!TO_MANY.contains(steps[i]) && !steps[i].equals("homes")) {
          next.add(twin == null ? null : twin.fields.get(steps[i]));
        } else if (i == steps.length - 1) {
          next.add(twin == null ? List.of() : twin.many(steps[i]));
        } else if (twin != null) {
          next.addAll(twin.many(steps[i]));
        }
      }
      values = next;
    }
    return values;
  }
}

package dev.tacit.lambda.cases;

import dev.tacit.lambda.cases.Town.Address;
import dev.tacit.lambda.cases.Town.Cat;
import dev.tacit.lambda.cases.Town.Dog;
import dev.tacit.lambda.cases.Town.Email;
import dev.tacit.lambda.cases.Town.Person;
import dev.tacit.lambda.cases.Town.Pet;
import dev.tacit.lambda.cases.Town.Puppy;
import dev.tacit.lambda.cases.Town.Role;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Fills a town from a seed, with nulls, extremes, empty relations and text beyond ASCII. */
public final class Residents {
  private static final List<String> TEXTS =
      List.of(
          "", " ", "Ada", "ada", "ADA", "Adam", "Bo", "Aa", "BB", "50%", "a_b", "a\\b", "O'Neil",
          " pad\t", "null", "10", "9", "Émile", "émile", "Straße", "STRASSE", "İz", "ıſ", "Ωμέγα",
          "Жук", "東京", "a😀", "𐐀b");
  private static final List<Integer> INTS =
      List.of(
          Integer.MIN_VALUE, -41, -7, -1, 0, 0, 1, 2, 3, 7, 18, 18, 36, 1000, Integer.MAX_VALUE);
  private static final List<Long> LONGS =
      List.of(
          Long.MIN_VALUE, -5_000_000_000L, -7L, -1L, 0L, 1L, 18L, (1L << 53) + 1, Long.MAX_VALUE);
  private static final List<Double> DOUBLES =
      List.of(
          Double.NEGATIVE_INFINITY,
          -2.5,
          -1.0,
          -0.0,
          0.0,
          0.1,
          1.0,
          1.75,
          18.0,
          3e10,
          Double.POSITIVE_INFINITY,
          Double.NaN);
  private static final List<String> DECIMALS =
      List.of("-10.50", "-0.01", "0", "0.00", "0.1", "9", "10", "10.0", "12345678901234567890.123");
  private static final List<String> DATES =
      List.of("1815-12-10", "1969-12-31", "2000-02-29", "2023-12-31", "2024-01-31", "2024-03-03");
  private static final List<String> TIMES =
      List.of("00:00", "06:30:15", "12:00:00.000001", "23:59:59.999999");
  private static final List<String> ZONES = List.of("UTC", "Asia/Kolkata", "America/New_York");

  private final Random random;

  public Residents(long seed) {
    random = new Random(seed);
  }

  /** Creates people and their pets in the open Orm, and returns the people in the order of ids. */
  public List<Person> moveIn(int count) {
    List<Person> people = new ArrayList<>();
    for (int id = 1; id <= count; id++) {
      people.add(person(id));
    }
    List<Pet> pets = new ArrayList<>();
    for (int id = 1; id <= count * 3 / 2; id++) {
      Pet pet = pet(id);
      pet.owner = orNull(pick(people));
      pets.add(pet);
    }
    for (Person person : people) {
      person.boss = orNull(pick(people));
      person.favourite = orNull(pick(pets));
      person.friends.addAll(some(() -> pick(people)));
    }
    return people;
  }

  private Person person(int id) {
    Person p = new Person(id);
    p.name = TEXTS.get(id % TEXTS.size());
    p.nick = orNull(random.nextInt(5) == 0 ? p.name : text());
    p.initial = pick(List.of('A', 'a', '7', ' ', 'é', '東'));
    p.age = integer();
    p.rank = orNull(integer());
    p.points = wide();
    p.debt = orNull(wide());
    p.steps = (short) pick(List.of(-32768, -3, 0, 18, 32767)).intValue();
    p.mood = (byte) pick(List.of(-128, -1, 0, 3, 127)).intValue();
    p.height = real();
    p.weight = orNull(real());
    p.ratio = (float) real();
    p.active = random.nextBoolean();
    p.verified = orNull(random.nextBoolean());
    p.role = role();
    p.wanted = orNull(role());
    p.balance = decimal();
    p.credit = orNull(decimal());
    p.token = new UUID(random.nextLong(), random.nextLong());
    p.photo = new byte[] {(byte) random.nextInt(3)};
    p.email = new Email(random.nextInt(3) + "@example.org");
    fillTimes(p);
    fillJson(p);
    return p;
  }

  private void fillTimes(Person p) {
    p.born = date();
    p.seen = orNull(dateTime());
    p.joined = dateTime().toInstant(ZoneOffset.UTC);
    p.wakes = dateTime().toLocalTime();
    p.paid = dateTime().atOffset(ZoneOffset.ofHours(random.nextInt(25) - 12));
    p.meets = dateTime().atZone(ZoneId.of(pick(ZONES)));
    p.idle = Duration.ofSeconds(random.nextInt(5) - 2);
  }

  private void fillJson(Person p) {
    p.settings.theme = pick(List.of("dark", "light", text()));
    p.settings.volume = integer();
    p.settings.zoom = pick(List.of(-2.5, 0.0, 0.1, 1.0, 3e10));
    p.settings.muted = random.nextBoolean();
    p.settings.role = orNull(role());
    p.settings.budget = orNull(decimal());
    p.settings.since = orNull(date());
    p.settings.office = orNull(address());
    p.address = orNull(address());
    p.homes.addAll(some(this::address));
    p.tags.addAll(some(() -> pick(List.of("red", "Red", text()))));
    p.marks = orNull(some(() -> orNull(integer())));
    p.formerRoles.addAll(some(this::role));
    for (String key : some(() -> pick(List.of("go", "chess", "a.b", "é\"")))) {
      p.scores.put(key, orNull(integer()));
    }
    p.extras.put("x", orNull(pick(List.<Object>of("7", 7L, new BigDecimal("7.5"), true))));
    p.lucky = some(this::integer).stream().mapToInt(Integer::intValue).toArray();
  }

  private Pet pet(int id) {
    Pet pet =
        switch (random.nextInt(4)) {
          case 0 -> new Pet(id);
          case 1 -> new Dog(id);
          case 2 -> new Puppy(id);
          default -> new Cat(id);
        };
    pet.name = text();
    pet.legs = random.nextInt(6) - 1;
    pet.weight = orNull(integer());
    if (pet instanceof Dog dog) {
      dog.tricks = random.nextInt(4);
    } else if (pet instanceof Cat cat) {
      cat.lives = random.nextInt(10);
    }
    return pet;
  }

  public String text() {
    return pick(TEXTS);
  }

  public int integer() {
    return pick(INTS);
  }

  public long wide() {
    return pick(LONGS);
  }

  public double real() {
    return pick(DOUBLES);
  }

  public BigDecimal decimal() {
    return new BigDecimal(pick(DECIMALS));
  }

  public Role role() {
    return pick(List.of(Role.values()));
  }

  public LocalDate date() {
    return LocalDate.parse(pick(DATES));
  }

  public LocalDateTime dateTime() {
    return date().atTime(LocalTime.parse(pick(TIMES)));
  }

  private Address address() {
    return new Address(
        pick(List.of("Oslo", "Łódź", text())), orNull(text()), random.nextInt(4) - 1);
  }

  /** Returns up to three values. */
  public <T> List<T> some(Supplier<T> values) {
    return new ArrayList<>(Stream.generate(values).limit(random.nextInt(4)).toList());
  }

  public <T> @Nullable T orNull(T value) {
    return random.nextInt(4) == 0 ? null : value;
  }

  public <T> T pick(List<T> values) {
    return values.get(random.nextInt(values.size()));
  }
}

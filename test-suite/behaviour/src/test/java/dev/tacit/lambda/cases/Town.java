package dev.tacit.lambda.cases;

import dev.tacit.Entity;
import dev.tacit.Index;
import dev.tacit.Inverse;
import dev.tacit.Json;
import dev.tacit.Orm;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A model with a field of each kind that a lambda can read. */
public final class Town {
  private Town() {}

  public static Orm.Builder at(String url) {
    return Orm.builder()
        .url(url)
        .entities(Person.class, Dog.class, Puppy.class, Cat.class)
        .codec(Email.class, String.class, Email::text, Email::new);
  }

  /** Its constants are not in the order of their names. */
  public enum Role {
    GUEST(0),
    MEMBER(10),
    ADMIN(99) {
      @Override
      public boolean mayEdit() {
        return true;
      }
    };

    public final int level;

    Role(int level) {
      this.level = level;
    }

    public boolean mayEdit() {
      return false;
    }
  }

  public record Address(String city, @Nullable String zip, int floor) {
    public boolean isUpstairs() {
      return floor > 0;
    }
  }

  /** Stored through a codec. */
  public record Email(String text) {}

  @Json
  public static class Settings {
    public String theme = "system";
    public int volume;
    public double zoom;
    public boolean muted;
    public @Nullable Role role;
    public @Nullable BigDecimal budget;
    public @Nullable LocalDate since;
    public @Nullable Address office;

    public String getTheme() {
      return theme;
    }
  }

  public interface Named {
    String getName();

    default boolean isAnonymous() {
      return getName().isEmpty();
    }
  }

  public abstract static class Numbered extends Entity {
    public final int id;

    Numbered(int id) {
      this.id = id;
    }
  }

  public static class Person extends Numbered implements Named {
    @Index public String name;
    public @Nullable String nick;
    public char initial;
    @Index public int age;
    @Index public @Nullable Integer rank;
    public long points;
    public @Nullable Long debt;
    public short steps;
    public byte mood;
    public double height;
    public @Nullable Double weight;
    public float ratio;
    public boolean active;
    public @Nullable Boolean verified;
    @Index public Role role;
    public @Nullable Role wanted;
    public BigDecimal balance;
    public @Nullable BigDecimal credit;
    public LocalDate born;
    public @Nullable LocalDateTime seen;
    @Index public Instant joined;
    public LocalTime wakes;
    public OffsetDateTime paid;
    public ZonedDateTime meets;
    public Duration idle;
    public UUID token;
    public byte[] photo;
    public Email email;
    public @Nullable Person boss;
    public @Nullable Pet favourite;
    public final List<Person> friends = new ArrayList<>();

    @Inverse("owner")
    public final List<Pet> pets = new ArrayList<>();

    public final Settings settings = new Settings();
    public @Nullable Address address;
    public final List<Address> homes = new ArrayList<>();
    public final List<String> tags = new ArrayList<>();
    public @Nullable List<Integer> marks;
    public final Set<Role> formerRoles = new LinkedHashSet<>();
    public final Map<String, Integer> scores = new LinkedHashMap<>();
    public final Map<String, Object> extras = new LinkedHashMap<>();
    public int[] lucky;
    public transient int visits;
    private int secret;

    Person(int id) {
      super(id);
      secret = id % 3;
    }

    @Override
    public String getName() {
      return name;
    }

    public int getAge() {
      return age;
    }

    public @Nullable Person getBoss() {
      return boss;
    }

    public List<Pet> getPets() {
      return pets;
    }

    public List<Person> getFriends() {
      return Collections.unmodifiableList(friends);
    }

    public Optional<String> nickname() {
      return Optional.ofNullable(nick);
    }

    public boolean isActive() {
      return active;
    }

    public boolean isOlderThan(int years) {
      return age > years;
    }

    public boolean knows(int guess) {
      return hidden() == guess;
    }

    private int hidden() {
      return secret;
    }

    public int depth() {
      return boss == null ? 0 : 1 + boss.depth();
    }

    public boolean celebrate() {
      age++;
      return true;
    }
  }

  public interface Trained {}

  public static class Pet extends Numbered implements Named {
    public String name;
    public int legs;
    public @Nullable Integer weight;
    public @Nullable Person owner;

    Pet(int id) {
      super(id);
    }

    @Override
    public String getName() {
      return name;
    }

    public int noise() {
      return legs;
    }

    public int appetite() {
      return 1;
    }
  }

  public static class Dog extends Pet implements Trained {
    public int tricks;

    Dog(int id) {
      super(id);
    }

    @Override
    public int noise() {
      return super.noise() + tricks;
    }
  }

  public static class Puppy extends Dog {
    Puppy(int id) {
      super(id);
    }

    @Override
    public int noise() {
      return 100;
    }
  }

  public static class Cat extends Pet {
    public int lives;

    Cat(int id) {
      super(id);
    }

    @Override
    public int appetite() {
      return name.indexOf('a');
    }
  }
}

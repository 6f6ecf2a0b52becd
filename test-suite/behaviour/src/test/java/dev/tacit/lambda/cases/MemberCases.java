package dev.tacit.lambda.cases;

import dev.tacit.Orm;
import dev.tacit.QueryFunction;
import dev.tacit.QueryPredicate;
import dev.tacit.lambda.cases.Town.Address;
import dev.tacit.lambda.cases.Town.Email;
import dev.tacit.lambda.cases.Town.Person;
import dev.tacit.lambda.cases.Town.Role;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;

/** Fields, getters, method references, helpers and paths. */
@SuppressWarnings({"EnumOrdinal", "ReferenceEquality"})
final class MemberCases {
  private int adultAge = 18;

  void check(Oracle o) {
    fieldsAndGetters(o);
    helpers(o);
    paths(o);
    optionals(o);
    identity(o);
  }

  private static void fieldsAndGetters(Oracle o) {
    o.filters(p -> p.active);
    o.filters(p -> p.verified);
    o.filters(p -> !p.verified);
    o.filters(p -> p.id == 3);
    o.filters(p -> p.id().equals(3));
    o.filters(p -> p.getAge() >= 18);
    o.filters(p -> p.getName().equals("Ada"));
    o.filters(Person::isActive);
    o.filters(Town.Named::isAnonymous);
    o.agrees(Objects::nonNull);
    o.agrees(p -> p.updatedAt().isAfter(Instant.EPOCH));
    o.filters(p -> p.email.equals(new Email("1@example.org")));
    o.filters(p -> Arrays.equals(p.photo, new byte[] {1}));
    o.filters(p -> p.token.toString().startsWith("a"));
    o.filters(p -> p.token.compareTo(p.boss.token) < 0);
  }

  private void helpers(Oracle o) {
    o.filters(p -> p.isOlderThan(7));
    o.filters(p -> p.knows(1));
    o.filters(p -> isAdult(p) && isAdult(p.boss));
    o.filters(this::isAdult);
    adultAge = 2;
    o.filters(this::isAdult);
    o.filters(MemberCases::hasNick);
    o.filters(p -> between(p.age, -1, 7) || between(p.rank, 18, 36));
    o.filters(p -> isOneOf(p.name, "Ada", "Bo"));
    o.filters(
        new QueryPredicate<Person>() {
          @Override
          public boolean test(Person p) {
            return p.age < adultAge;
          }
        });
    QueryPredicate<Person> active = Person::isActive;
    QueryPredicate<Person> adult = this::isAdult;
    o.filters(active.and(adult).or(p -> p.rank > 3).negate());
    o.filters(p -> p.friends.stream().anyMatch(adult) && !active.test(p));
    o.filters(p -> p.friends.stream().anyMatch(Predicate.not(Person::isActive)));
    QueryFunction<Person, String> label = p -> p.nick;
    o.filters(p -> label.apply(p.boss).isEmpty() || label.apply(p).length() > 3);
  }

  private static void paths(Oracle o) {
    o.filters(p -> p.boss == null);
    o.filters(p -> p.boss.boss == null);
    o.filters(p -> p.getBoss().getBoss().getAge() > p.age);
    o.filters(p -> !(p.boss.age > 3));
    o.filters(p -> p.boss.active || p.active);
    o.filters(p -> p.active || p.boss.active);
    o.filters(p -> p.favourite.owner.boss.id > 20);
    o.filters(p -> p.settings.theme.equals("dark"));
    o.filters(p -> p.settings.getTheme().length() > 4 && !p.settings.muted);
    o.filters(p -> p.settings.volume < p.age);
    o.filters(p -> p.settings.zoom == 0.1);
    o.filters(p -> p.settings.role != p.role);
    o.filters(p -> p.settings.budget.compareTo(BigDecimal.TEN) >= 0);
    o.filters(p -> p.settings.since.isBefore(p.born));
    o.filters(p -> p.settings.office.zip() == null);
    o.filters(p -> p.boss.address.city().equals("Łódź"));
    o.filters(p -> !p.address.isUpstairs());
    o.filters(p -> p.extras.get("x") instanceof String);
    o.filters(p -> "7".equals(p.extras.get("x")));
    o.filters(p -> (Long) p.extras.get("x") > 5);
    o.filters(p -> p.extras.get("x") instanceof BigDecimal x && x.signum() > 0);
    Address address =
        o.people.stream().map(p -> p.address).filter(Objects::nonNull).toList().get(0);
    o.filters(p -> address.equals(p.address));
    o.filters(p -> !p.address.equals(address));
  }

  private static void optionals(Oracle o) {
    o.filters(p -> p.nickname().isPresent());
    o.filters(p -> p.nickname().isEmpty());
    o.filters(p -> p.nickname().orElse("Ada").startsWith("A"));
    o.filters(p -> p.nickname().get().length() < 3);
    o.filters(p -> p.nickname().orElseThrow().length() < 3);
    o.filters(p -> p.nickname().filter(n -> n.length() > 3).isPresent());
    o.filters(p -> Optional.ofNullable(p.boss).map(b -> b.rank).orElse(0) > 0);
    o.filters(p -> Optional.ofNullable(p.boss).flatMap(Person::nickname).isPresent());
    o.filters(p -> Optional.of(p.rank).filter(rank -> rank > 0).isEmpty());
    o.filters(p -> p.nickname().orElseGet(() -> p.boss.name).length() > 3);
    for (Optional<String> wanted : List.of(Optional.of("Ada"), Optional.<String>empty())) {
      o.agrees(p -> wanted.isEmpty() || p.name.equals(wanted.get()));
      o.agrees(p -> wanted.map(name -> p.name.equals(name)).orElse(true));
      o.agrees(p -> p.nick.equals(wanted.orElse(p.name)));
    }
  }

  private static void identity(Oracle o) {
    Person boss = o.people.stream().map(p -> p.boss).filter(Objects::nonNull).toList().get(0);
    o.filters(p -> p == boss);
    o.filters(p -> p.boss == boss);
    o.filters(p -> p.boss != boss);
    o.filters(p -> !p.boss.equals(boss));
    o.filters(boss::equals);
    o.filters(p -> Objects.equals(p.boss, p.favourite.owner));
    o.agrees(p -> p.equals(p.favourite));
    Person unsaved = Orm.unsaved(() -> new Person(9999));
    o.agrees(p -> p.boss != unsaved);
    o.filters(p -> p.role == Role.ADMIN);
    o.filters(p -> p.wanted != Role.ADMIN);
    o.filters(p -> p.wanted == p.settings.role);
    o.filters(p -> p.wanted.equals(p.role));
    o.filters(p -> p.role.compareTo(Role.MEMBER) < 0);
    o.filters(p -> p.role.compareTo(p.wanted) > 0);
    o.filters(p -> p.role.ordinal() > p.wanted.ordinal());
    o.filters(p -> p.role.name().endsWith("R"));
    o.filters(p -> p.role.level > p.age);
    o.filters(p -> !p.wanted.mayEdit());
  }

  private boolean isAdult(Person person) {
    return person.age >= adultAge;
  }

  private static boolean hasNick(Person person) {
    return person.nick != null && !person.nick.isEmpty();
  }

  private static boolean between(long value, long low, long high) {
    return low <= value && value <= high;
  }

  private static boolean isOneOf(String value, String... options) {
    return Arrays.asList(options).contains(value);
  }
}

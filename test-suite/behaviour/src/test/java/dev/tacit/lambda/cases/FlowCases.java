package dev.tacit.lambda.cases;

import dev.tacit.lambda.cases.Town.Cat;
import dev.tacit.lambda.cases.Town.Dog;
import dev.tacit.lambda.cases.Town.Person;
import dev.tacit.lambda.cases.Town.Pet;
import dev.tacit.lambda.cases.Town.Puppy;
import dev.tacit.lambda.cases.Town.Role;
import java.util.List;
import java.util.Objects;

/** Operators, statements, switches and hierarchies. */
@SuppressWarnings({
  "fallthrough",
  "ShortCircuitBoolean",
  "StatementSwitchToExpressionSwitch",
  "PatternMatchingInstanceof"
})
final class FlowCases {
  private FlowCases() {}

  static void check(Oracle o) {
    operators(o);
    statements(o);
    switches(o);
    hierarchies(o);
  }

  private static void operators(Oracle o) {
    o.filters(p -> (p.age > 0 && p.active) || (p.age < 0 && !p.active));
    o.filters(p -> !(p.rank > 0 && p.verified));
    o.filters(p -> p.rank == null || p.rank < 0);
    o.filters(p -> p.active | p.verified);
    o.filters(p -> p.active & (p.age > 0));
    o.filters(p -> p.active ^ p.verified);
    o.filters(p -> p.active == (p.age > 0));
    o.filters(p -> p.active ? p.age > 0 : p.rank > 0);
    o.filters(p -> (p.nick != null ? p.nick : p.name).startsWith("A"));
    o.filters(p -> (p.active ? p : p.boss).age > 2);
    o.filters(p -> (p.active ? 1 : 0) + (p.age > 0 ? 1 : 0) == 1);
    o.filters(p -> Boolean.TRUE.equals(p.verified));
    o.filters(p -> !Boolean.FALSE.equals(p.verified));
    o.filters(p -> Objects.requireNonNullElse(p.rank, 5) > 3);
    o.agrees(p -> true);
    o.agrees(p -> false);
  }

  private static void statements(Oracle o) {
    o.filters(
        p -> {
          if (p.boss == null) {
            return p.active;
          }
          if (p.age < 0) {
            return false;
          }
          Person boss = p.boss;
          return boss.rank > 0;
        });
    o.filters(
        p -> {
          int score = 0;
          if (p.active) {
            score += 2;
          }
          if (p.nick != null) {
            score++;
          } else if (p.verified) {
            score *= 5;
          }
          return score >= 3;
        });
    o.filters(
        p -> {
          int length = p.nick.length();
          return p.active || length > 3;
        });
  }

  private static void switches(Oracle o) {
    o.filters(
        p ->
            switch (p.role) {
              case GUEST -> p.active;
              case MEMBER -> p.age > 0;
              case ADMIN -> true;
            });
    o.filters(
        p -> {
          int score = 0;
          switch (p.wanted) {
            case ADMIN:
              score += 2;
            // fall through
            case MEMBER:
              score += p.mood;
              break;
            default:
              score = -1;
          }
          return score > 0;
        });
    // "Aa" and "BB" have the same hash code.
    o.filters(
        p ->
            switch (p.name) {
              case "Aa", "Émile" -> true;
              case "BB" -> false;
              case "" -> p.id > 30;
              default -> p.age > 18;
            });
    o.filters(
        p -> {
          switch (p.nick) {
            case "Ada":
            case "Bo":
              return false;
            default:
              return true;
          }
        });
    o.filters(
        p ->
            switch (p.age) {
              case 0, 1, 2 -> true;
              case 1000 -> p.active;
              default -> false;
            });
    for (Role role : Role.values()) {
      o.filters(
          p ->
              switch (role) {
                case GUEST -> p.active;
                case MEMBER -> p.age > 0;
                case ADMIN -> p.nick == null;
              });
    }
    for (String field : List.of("Aa", "BB", "other")) {
      o.filters(
          p ->
              switch (field) {
                case "Aa" -> p.active;
                case "BB" -> p.age > 0;
                default -> p.nick == null;
              });
    }
  }

  private static void hierarchies(Oracle o) {
    o.filters(p -> p.favourite instanceof Dog);
    o.filters(p -> !(p.favourite instanceof Puppy));
    o.filters(p -> p.favourite instanceof Town.Trained);
    o.filters(p -> p.favourite instanceof Dog dog && dog.tricks > 1);
    o.filters(p -> p.favourite instanceof Cat && ((Cat) p.favourite).lives > 3);
    o.filters(p -> !(((Cat) p.favourite).lives > 3));
    o.filters(p -> p.favourite.getClass() == Dog.class);
    o.filters(p -> p.favourite.noise() > 3);
    o.filters(p -> p.favourite instanceof Dog dog && dog.appetite() == 1);
    o.filters(p -> p.pets.stream().anyMatch(Cat.class::isInstance));
    o.filters(
        p ->
            p.pets.stream()
                .filter(Dog.class::isInstance)
                .map(Dog.class::cast)
                .anyMatch(d -> d.tricks > 1));
    List<Pet> pets = o.orm.find(Pet.class).list();
    for (Pet spare : pets.subList(0, 6)) {
      o.filters(p -> (p.active ? p.favourite : spare) instanceof Cat cat && cat.lives > 2);
    }
    o.expect(
        pets.stream().filter(pet -> pet.noise() > 3).toList(),
        () -> o.orm.find(Pet.class).where(pet -> pet.noise() > 3).list());
    o.expect(
        pets.stream().filter(pet -> pet instanceof Dog && pet.legs > 1).toList(),
        () -> o.orm.find(Dog.class).where(dog -> dog.legs > dog.appetite()).list());
  }
}

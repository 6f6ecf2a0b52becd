package dev.tacit.lambda.cases;

import dev.tacit.lambda.cases.Town.Dog;
import dev.tacit.lambda.cases.Town.Person;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** Relations and JSON collections, directly and as streams. */
@SuppressWarnings("ReferenceEquality")
final class CollectionCases {
  private CollectionCases() {}

  static void check(Oracle o) {
    relations(o);
    streams(o);
    json(o);
  }

  private static void relations(Oracle o) {
    Person friend = o.people.stream().flatMap(p -> p.friends.stream()).toList().get(0);
    o.filters(p -> p.pets.isEmpty());
    o.filters(p -> !p.boss.friends.isEmpty());
    o.filters(p -> p.boss.pets.size() == 0);
    o.filters(p -> p.getPets().size() > p.friends.size());
    o.filters(p -> p.getFriends().size() == 2);
    o.filters(p -> List.copyOf(p.friends).contains(friend));
    o.filters(p -> p.friends.contains(friend));
    o.filters(p -> p.friends.containsAll(List.of(friend)));
    o.agrees(p -> !p.friends.contains(p.boss));
    o.selects(p -> p.friends.size());
  }

  private static void streams(Oracle o) {
    o.filters(p -> p.pets.stream().anyMatch(pet -> pet.legs == 4));
    o.filters(p -> p.pets.stream().allMatch(pet -> pet.legs > 1));
    o.filters(p -> p.friends.stream().noneMatch(Person::isActive));
    o.filters(p -> p.friends.stream().filter(f -> f.age > p.age).count() >= 2);
    o.filters(p -> p.pets.stream().filter(pet -> pet.legs > 0).anyMatch(pet -> pet instanceof Dog));
    o.filters(p -> p.friends.stream().map(Person::getName).anyMatch(n -> n.startsWith("A")));
    o.filters(p -> p.pets.stream().mapToInt(pet -> pet.legs).sum() > 4);
    o.selects(p -> p.friends.stream().mapToInt(Person::getAge).sum());
    o.selects(p -> p.friends.stream().mapToLong(f -> f.age).sum());
    o.selects(p -> p.friends.stream().mapToLong(f -> f.points / 4).sum());
    o.selects(p -> p.pets.stream().mapToInt(pet -> p.mood).sum());
    o.filters(
        p ->
            p.friends.stream()
                .anyMatch(f -> f != p && f.pets.stream().anyMatch(pet -> pet.legs > p.mood)));
    o.selects(
        p ->
            p.friends.stream()
                .mapToLong(f -> f.pets.stream().filter(x -> x.legs > f.mood).count())
                .sum());
    // Java stops at the first element that decides, so a null after it does no harm.
    o.filters(p -> p.friends.stream().anyMatch(f -> f.rank > 0));
    o.filters(p -> !p.pets.stream().allMatch(pet -> pet.weight > 0));
    o.selects(p -> p.pets.stream().mapToInt(pet -> pet.weight).sum());
  }

  private static void json(Oracle o) {
    o.filters(p -> p.tags.contains("red"));
    o.filters(p -> p.tags.size() == 2);
    o.filters(p -> p.marks.isEmpty());
    o.filters(p -> new ArrayList<>(p.marks).size() < 2);
    o.filters(p -> List.copyOf(p.marks).size() < 2);
    o.filters(p -> p.marks.contains(null));
    o.filters(p -> p.marks.contains(p.rank));
    o.filters(p -> p.formerRoles.contains(p.role));
    o.filters(p -> p.tags.get(1).equals("Red"));
    o.filters(p -> p.tags.equals(List.of("red")));
    o.filters(p -> p.tags.stream().allMatch(tag -> tag.equalsIgnoreCase("RED")));
    o.filters(p -> p.marks.stream().anyMatch(mark -> mark > p.age));
    o.filters(p -> p.homes.stream().anyMatch(h -> h.isUpstairs() && h.city().equals("Oslo")));
    o.selects(p -> p.marks.stream().filter(Objects::nonNull).mapToInt(Integer::intValue).sum());
    o.filters(p -> p.scores.containsKey("a.b"));
    o.filters(p -> p.scores.keySet().contains("é\""));
    o.filters(p -> p.scores.get("go") > 0);
    o.filters(p -> p.scores.getOrDefault("chess", 5) > 3);
    o.filters(p -> p.scores.values().stream().anyMatch(score -> score != null && score < 0));
    o.filters(p -> p.scores.containsValue(18));
    o.filters(p -> p.scores.size() > 1);
    o.filters(p -> p.lucky.length > 1 && p.lucky[1] > 0);
    o.selects(p -> Arrays.stream(p.lucky).sum());
  }
}

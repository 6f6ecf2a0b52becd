package dev.tacit.lambda.cases;

import dev.tacit.lambda.cases.Town.Person;
import dev.tacit.lambda.cases.Town.Pet;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;

/** Code that has no SQL, and must be refused by name. */
@SuppressWarnings({
  "BoxedPrimitiveEquality",
  "CompareToZero",
  "ReferenceEquality",
  "ReturnValueIgnored"
})
final class RefusalCases {
  private static int counter;

  private RefusalCases() {}

  static void check(Oracle o) {
    statements(o);
    sideEffects(o);
    calls(o);
  }

  private static void statements(Oracle o) {
    o.refuses(
        "has a loop",
        p -> {
          for (Pet pet : p.pets) {
            if (pet.legs == 4) {
              return true;
            }
          }
          return false;
        });
    o.refuses(
        "has a try",
        p -> {
          try {
            return p.rank > 0;
          } catch (NullPointerException e) {
            return true;
          }
        });
    o.refuses(
        "can throw IllegalStateException",
        p -> {
          if (p.age < 0) {
            throw new IllegalStateException("negative: " + p.age);
          }
          return true;
        });
    o.refuses("calls Person.depth() recursively", p -> p.depth() > 1);
  }

  private static void sideEffects(Oracle o) {
    List<Person> seen = new ArrayList<>();
    int[] total = {0};
    o.refuses("assigns Person.age", p -> p.celebrate());
    o.refuses("assigns RefusalCases.counter", p -> p.age > counter++);
    o.refuses("writes to an array", p -> (total[0] += p.age) > 0);
    o.refuses("List.add(Object)", p -> seen.add(p));
    o.refuses("List.add(Object)", p -> p.tags.add("x"));
    o.refuses("new Person(int)", p -> p.boss == new Person(1));
    o.refuses(
        "PrintStream.println(String)",
        p -> {
          System.out.println("checking");
          return p.active;
        });
    o.expect(List.of(0, 0, 0), () -> List.of(seen.size(), total[0], counter));
  }

  private static void calls(Oracle o) {
    Predicate<Person> opaque = p -> p.active;
    Set<String> anyCase = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    o.refuses("String.matches(String)", p -> p.name.matches("A.*"));
    o.refuses("String.hashCode()", p -> p.name.hashCode() > 0);
    o.refuses("Math.sqrt(double)", p -> Math.sqrt(p.height) > 1);
    o.refuses("Stream.distinct()", p -> p.friends.stream().distinct().count() > 1);
    o.refuses("String.indexOf(int)", p -> p.favourite.appetite() > 0);
    o.refuses("Person.visits, which is not stored", p -> p.visits > 0);
    o.refuses("with == or !=", p -> p.name == p.nick);
    o.refuses("with == or !=", p -> p.rank == p.boss.rank);
    o.refuses("captured Predicate", p -> opaque.test(p));
    o.refuses("its own Comparator", p -> anyCase.contains(p.name));
    o.refuses("codec", p -> p.email.text().isEmpty());
    o.refuses("by its index", p -> p.friends.get(0).active);
    o.refuses("into text", p -> ("" + p.height).isEmpty());
    o.refuses("than its sign", p -> p.name.compareTo("A") == 1);
    o.refuses("Turkish", p -> p.name.toLowerCase(Locale.forLanguageTag("tr")).isEmpty());
    o.refuses(">>>", p -> p.age >>> 1 > 0);
    o.refuses("% on a double", p -> p.height % 2 > 0);
  }
}

package dev.tacit.lambda.cases;

import dev.tacit.lambda.cases.Town.Person;
import dev.tacit.lambda.cases.Town.Role;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The lambdas of select and orderBy. */
final class SelectCases {
  private record Card(String name, int age, boolean adult) {}

  private record Pair(@Nullable Object first, @Nullable Object second) {}

  private SelectCases() {}

  static void check(Oracle o) {
    sortKeys(o);
    values(o);
    records(o);
  }

  private static void sortKeys(Oracle o) {
    o.sorts(Person::getAge);
    o.sorts(Person::getName);
    o.sorts(p -> p.rank);
    o.sorts(p -> p.boss.age);
    o.sorts(p -> p.wanted);
    o.sorts(p -> p.balance);
    o.sorts(p -> p.seen);
    o.sorts(p -> p.age > 3);
    o.sorts(p -> p.name.toLowerCase(Locale.ROOT));
    o.sorts(p -> p.settings.volume);
    o.sorts(p -> p.friends.size());
    o.sorts(p -> p.active ? p.balance : p.credit);
    o.sorts(p -> p.active ? Role.ADMIN : p.role);
    o.sorts(p -> p.role.level);
    o.sorts(p -> 1);
  }

  private static void values(Oracle o) {
    o.selects(Person::getName);
    o.selects(p -> p.nick);
    o.selects(p -> p.verified);
    o.selects(p -> p.rank > 0);
    o.selects(p -> p.initial);
    o.selects(p -> p.email);
    o.selects(p -> p.address);
    o.selects(p -> p.tags);
    o.selects(p -> p.boss.settings.theme);
    o.selects(p -> p.nickname());
    o.selects(p -> "same");
    o.selects(p -> p);
    o.selects(Person::getBoss);
    o.selects(p -> p.favourite);
    o.selects(p -> p.active ? p.boss : p.favourite);
  }

  private static void records(Oracle o) {
    o.selects(p -> new Card(p.name, p.age, p.age >= 18));
    o.selects(p -> new Pair(p.boss, new Pair(p.nick, p.pets.size())));
    o.selects(p -> p.boss == null ? null : new Card(p.boss.name, p.boss.age, true));
    for (Object marker : List.of("text", new Object())) {
      o.selects(p -> new Pair(marker, p.id));
    }
  }
}

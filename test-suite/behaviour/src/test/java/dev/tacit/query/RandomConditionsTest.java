package dev.tacit.query;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tacit.Orm;
import dev.tacit.Query;
import dev.tacit.Where;
import dev.tacit.query.RandomConditions.Sample;
import dev.tacit.query.RandomWorld.Person;
import dev.tacit.query.RandomWorld.Twin;
import dev.tacit.testing.OnBothDatabases;
import dev.tacit.testing.TestDatabase;
import java.util.Comparator;
import java.util.List;
import java.util.Random;

class RandomConditionsTest {
  private static final int TRIES = Integer.getInteger("tacit.conditions", 600);

  @OnBothDatabases
  void theDatabaseAgreesWithAnEvaluationInMemory(TestDatabase db) {
    Orm orm = db.closeAfterTest(Orm.open(db.url(), Person.class));
    Random random = new Random(Long.getLong("tacit.seed", 1));
    RandomWorld world = new RandomWorld(random, 30);
    RandomConditions conditions = new RandomConditions(world, random);
    orm.flush();
    db.execute("analyze");
    int selective = 0;

    for (int i = 0; i < TRIES; i++) {
      Sample sample = conditions.onPerson(3);
      Query<Person> query = orm.find(Person.class).where((Where) sample.where());
      Comparator<Twin> order = (a, b) -> 0;
      for (int keys = random.nextInt(3); keys > 0; keys--) {
        String path =
            random.nextInt(4) == 0
                ? "home." + world.pick(RandomWorld.HOME_SCALARS)
                : world.pick(List.of("", "boss."))
                    + world.pick(List.copyOf(RandomWorld.SCALARS.keySet()));
        Comparator<Twin> byPath =
            Comparator.comparing(
                twin -> RandomWorld.follow(twin, path).get(0),
                Comparator.nullsLast(RandomWorld::compare));
        boolean descending = random.nextBoolean();
        query = descending ? query.orderByDescending(path) : query.orderBy(path);
        order = order.thenComparing(descending ? byPath.reversed() : byPath);
      }
      List<Long> expected =
          world.people.stream()
              .filter(sample.test())
              .sorted(order)
              .map(twin -> twin.entity.id)
              .toList();

      assertThat(query.list())
          .as("try %d: %s", i, query.toSql())
          .extracting(person -> person.id)
          .isEqualTo(expected);
      if (i % 4 == 0) {
        assertThat(query.offset(2).limit(20).count())
            .as("try %d: %s", i, query.toSql())
            .isEqualTo(expected.stream().skip(2).limit(20).count());
      }
      selective += expected.isEmpty() || expected.size() == world.people.size() ? 0 : 1;
    }

    assertThat(selective).isGreaterThan(TRIES / 2);
  }
}

package dev.tacit.lambda;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tacit.Orm;
import dev.tacit.Query;
import dev.tacit.QueryPredicate;
import dev.tacit.lambda.cases.Residents;
import dev.tacit.lambda.cases.Town;
import dev.tacit.lambda.cases.Town.Dog;
import dev.tacit.lambda.cases.Town.Person;
import dev.tacit.testing.OnBothDatabases;
import dev.tacit.testing.Statements;
import dev.tacit.testing.TestDatabase;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeEach;

/** The examples of docs/lambdas.md. */
class ManualTest {
  record Card(String name, int pets) {}

  private final Statements sql = new Statements();
  private Orm orm;
  private List<Person> everyone;

  @BeforeEach
  void open(TestDatabase db) {
    orm = db.closeAfterTest(Town.at(db.url()).onStatement(sql).open());
    everyone = orm.transaction(() -> new Residents(1).moveIn(30));
    sql.clear();
  }

  @OnBothDatabases
  void aSelectionFetchesOnlyWhatItNeeds() {
    int min = 18;

    List<Card> cards =
        orm.find(Person.class)
            .where(p -> p.age >= min && p.pets.stream().anyMatch(pet -> pet instanceof Dog))
            .orderBy(Person::getName)
            .select(p -> new Card(p.name, p.pets.size()));

    assertThat(sql.all()).singleElement().asString().doesNotContain("nick", "_version", "18");
    assertThat(cards)
        .isNotEmpty()
        .isEqualTo(
            everyone.stream()
                .filter(p -> p.age >= min && p.pets.stream().anyMatch(Dog.class::isInstance))
                .sorted(Comparator.comparing(Person::getName))
                .map(p -> new Card(p.name, p.pets.size()))
                .toList());
  }

  @OnBothDatabases
  void anOptionalFilterLeavesNoTraceInTheSql() {
    assertThat(search(null).toSql()).doesNotContain("where");
    assertThat(search("Ada").list()).extracting(p -> p.name).containsOnly("Ada", "Adam");
  }

  private Query<Person> search(@Nullable String prefix) {
    return orm.find(Person.class).where(p -> prefix == null || p.name.startsWith(prefix));
  }

  @OnBothDatabases
  void predicatesCombine() {
    QueryPredicate<Person> adult = p -> p.age >= 18;
    Query<Person> query =
        orm.find(Person.class).where(adult.and(p -> p.friends.stream().noneMatch(adult)));

    assertThat(query.list())
        .isNotEmpty()
        .isEqualTo(
            everyone.stream()
                .filter(p -> p.age >= 18 && p.friends.stream().allMatch(f -> f.age < 18))
                .toList());
  }
}

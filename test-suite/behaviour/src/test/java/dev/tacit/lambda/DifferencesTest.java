package dev.tacit.lambda;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tacit.Orm;
import dev.tacit.Query;
import dev.tacit.QueryException;
import dev.tacit.lambda.cases.Residents;
import dev.tacit.lambda.cases.Town;
import dev.tacit.lambda.cases.Town.Person;
import dev.tacit.testing.OnBothDatabases;
import dev.tacit.testing.TestDatabase;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.Year;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeEach;

/** Each difference from Java that docs/lambdas.md lists. */
class DifferencesTest {
  private record Ranked(String name, int rank) {}

  private record Card(String name, @Nullable String boss) {}

  private Query<Person> people;
  private Person first;
  private Person second;

  @BeforeEach
  void open(TestDatabase db) {
    Orm orm = db.closeAfterTest(Town.at(db.url()).open());
    List<Person> two = orm.transaction(() -> new Residents(1).moveIn(2));
    first = two.get(0);
    second = two.get(1);
    people = orm.find(Person.class);
  }

  @OnBothDatabases
  void aRowOnWhichJavaWouldThrowIsLeftOutEvenUnderANegation() {
    first.age = 0;
    second.age = 1;

    assertThat(people.where(p -> !(1 / p.age > 5)).list()).containsExactly(second);
    assertThat(people.select(p -> 1 / p.age)).containsExactly(null, 1);
  }

  @OnBothDatabases
  void aSelectedRecordIsNullOnlyInThePartThatWouldThrow() {
    first.boss = null;
    first.rank = null;

    assertThat(people.limit(1).select(p -> new Card(p.name, p.boss.name)))
        .containsExactly(new Card(first.name, null));
    assertThatThrownBy(() -> people.select(p -> new Ranked(p.name, p.rank)))
        .isInstanceOf(QueryException.class)
        .hasMessageContainingAll("argument 2 of new Ranked", "Declare it as Integer");
  }

  @OnBothDatabases
  void aPartWithoutTheRowRunsEvenIfNoRowReachesIt() {
    List<Integer> none = new ArrayList<>();

    assertThatThrownBy(() -> people.where(p -> p.id < 0 && p.age == none.get(0)))
        .isInstanceOf(IndexOutOfBoundsException.class);
    assertThat(people.where(p -> !none.isEmpty() && p.age == none.get(0)).count()).isZero();
  }

  @OnBothDatabases
  @SuppressWarnings("ReferenceEquality")
  void entitiesAreIdenticalIfTheyAreTheSameRow() {
    Person copy = CompletableFuture.supplyAsync(() -> people.first().orElseThrow()).join();

    assertThat(copy).isNotSameAs(first);
    assertThat(people.where(p -> p == copy).list()).containsExactly(first);
  }

  @OnBothDatabases
  void textIsOrderedByCodePoint() {
    first.name = "\uFB01";
    second.name = "😀";

    assertThat(first.name).isGreaterThan(second.name);
    assertThat(people.where(p -> p.name.compareTo("😀") < 0).list()).containsExactly(first);
  }

  @OnBothDatabases
  void bothZerosSortAlike() {
    first.height = 0.0;
    second.height = -0.0;

    assertThat(people.orderBy(p -> p.height).list()).containsExactly(first, second);
  }

  @OnBothDatabases
  void aSumOfLongsThatOverflowsFails() {
    first.points = Long.MAX_VALUE;
    first.friends.clear();
    first.friends.addAll(List.of(first, first));

    assertThatThrownBy(() -> people.select(p -> p.friends.stream().mapToLong(f -> f.points).sum()))
        .isInstanceOf(QueryException.class);
  }

  @OnBothDatabases
  void aDoubleThatOverflowsFailsOnPostgres(TestDatabase db) {
    first.height = Double.MAX_VALUE;
    Query<Person> doubled = people.where(p -> p.id == 1 && p.height * 2 > 0);

    if (db.isSqlite()) {
      assertThat(doubled.count()).isOne();
    } else {
      assertThatThrownBy(doubled::count)
          .isInstanceOf(QueryException.class)
          .hasMessageContaining("overflow");
    }
  }

  @OnBothDatabases
  void aBoundThatNoColumnCouldHoldFails() {
    assertThatThrownBy(() -> people.where(p -> p.born.isBefore(LocalDate.of(20_000, 1, 1))).count())
        .isInstanceOf(QueryException.class)
        .hasMessageContaining("outside 1 to 9999");
    assertThatThrownBy(() -> people.where(p -> p.name.contains("\uD83D")).count())
        .isInstanceOf(QueryException.class);
    assertThat(people.where(p -> p.name.equals("\uD83D")).count()).isZero();
  }

  @OnBothDatabases
  void aCapturedTimeThatTheRowMovesIsCutToMicroseconds() {
    first.age = 5;
    Instant start = Instant.ofEpochSecond(0, 1_999);

    assertThat(people.limit(1).select(p -> start.plusSeconds(p.age)))
        .containsExactly(Instant.ofEpochSecond(5, 1_000));
  }

  @OnBothDatabases
  void aCapturedCollectionIsSearchedWithEquals() {
    Set<String> anyCase = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    anyCase.add("ADA");
    Set<String> wrapped = Collections.unmodifiableSet(anyCase);
    first.name = "Ada";
    second.name = "ADA";

    assertThat(people.where(p -> wrapped.contains(p.name)).list()).containsExactly(second);
  }

  @OnBothDatabases
  void theEndOfTimeStaysWhereItIs() {
    first.born = LocalDate.MAX;

    assertThat(people.limit(1).select(p -> p.born.minusDays(1))).containsExactly(LocalDate.MAX);
    assertThat(people.limit(1).select(p -> p.born.getYear())).containsExactly(Year.MAX_VALUE);
  }

  @OnBothDatabases
  void aDateThatIsMovedPastTheYear9999FailsOnSqlite(TestDatabase db) {
    Query<Person> moved = people.where(p -> p.born.plusYears(10_000).isAfter(p.born));

    if (db.isSqlite()) {
      assertThatThrownBy(moved::count).isInstanceOf(QueryException.class);
    } else {
      assertThat(moved.count()).isEqualTo(2);
    }
  }

  @OnBothDatabases
  void aCapitalSigmaBesideADigitFollowsUnicodeOnPostgres(TestDatabase db) {
    first.name = "Α1Σ";

    assertThat(people.limit(1).select(p -> p.name.toLowerCase(Locale.ROOT)))
        .containsExactly(db.isSqlite() ? first.name.toLowerCase(Locale.ROOT) : "α1σ");
  }

  @OnBothDatabases
  void aCopyOfACollectionMayBeAskedAboutNull() {
    first.nick = null;

    assertThat(people.where(p -> !List.copyOf(p.tags).contains(p.nick)).list()).contains(first);
  }

  @OnBothDatabases
  void anUntypedNumberHasTheClassThatItLoadsAs() {
    first.extras.put("n", 7);
    second.extras.put("n", 7.5);

    assertThat(people.where(p -> p.extras.get("n") instanceof Long).list()).containsExactly(first);
    assertThat(people.where(p -> p.extras.get("n") instanceof BigDecimal).list())
        .containsExactly(second);
    assertThatThrownBy(() -> people.where(p -> p.extras.get("n") instanceof Integer))
        .hasMessageContaining("String, Boolean, Long or BigDecimal");
  }
}

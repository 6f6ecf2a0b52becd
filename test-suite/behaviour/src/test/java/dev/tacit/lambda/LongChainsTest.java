package dev.tacit.lambda;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertAll;

import dev.tacit.Orm;
import dev.tacit.Query;
import dev.tacit.QueryException;
import dev.tacit.QueryPredicate;
import dev.tacit.lambda.cases.Oracle;
import dev.tacit.lambda.cases.Residents;
import dev.tacit.lambda.cases.Town;
import dev.tacit.lambda.cases.Town.Person;
import dev.tacit.testing.CompiledClasses;
import dev.tacit.testing.JavaSources;
import dev.tacit.testing.OnBothDatabases;
import dev.tacit.testing.OnSqlite;
import dev.tacit.testing.TestDatabase;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;

/**
 * Forty conditions make up to 2^40 paths, so a translator that followed each would never return.
 * The SQL must also grow in step with the source.
 */
class LongChainsTest {
  /** A lambda's body, whose link is repeated with its number in place of each {@code #}. */
  private record Chain(String start, String link, String end) {
    String lambda(int links) {
      return IntStream.range(0, links)
          .mapToObj(i -> link.replace("#", Integer.toString(i)))
          .collect(Collectors.joining(" ", "p -> { " + start, end + " }"));
    }
  }

  private static final List<Chain> CHAINS =
      List.of(
          new Chain("return", " (p.age != # || p.mood > #) &&", "p.active;"),
          new Chain("return", " (p.age == # && p.mood < #) ||", "p.active;"),
          new Chain("return", " (p.rank != # || p.boss.mood > #) &&", "p.active;"),
          new Chain("return", " (p.age == # && p.boss.rank < #) ||", "p.active;"),
          new Chain("return", " (p.age > # ? p.id != # : p.mood != #) &&", "p.active;"),
          new Chain("return", " p.age == # ? p.mood < # :", "p.active;"),
          new Chain("return", " (p.id > #) ^", "p.active;"),
          new Chain("return", " (limits[#] == null || p.id != limits[#]) &&", "p.active;"),
          new Chain("", "if (p.age == #) { return p.rank > #; }", "return p.active;"),
          new Chain("", "if (p.age > #) { if (p.id == #) { return false; } }", "return p.active;"),
          new Chain("int n = 0;", "if (p.id > #) { n += 2; }", "return n > 30;"),
          new Chain("int n = 0;", "n += p.id > # ? 1 : 0;", "return n > 15;"),
          new Chain("int n = 0;", "if (p.id > #) { n++; } else { n--; }", "return n > 0;"),
          new Chain("int n = 0;", "if (p.id > #) { n = #; }", "return n > 15;"),
          new Chain("boolean ok = true;", "if (p.age > #) { ok = ok && p.id != #; }", "return ok;"),
          new Chain("boolean ok = true;", "ok &= p.age != #;", "return ok;"),
          new Chain("boolean ok = true;", "if (p.id > #) { ok = !ok; }", "return ok;"),
          new Chain("String s = \"\";", "if (p.id > #) { s += \"x\"; }", "return s.length() > 9;"));

  private static CompiledClasses classes;

  @BeforeAll
  static void compile() {
    String lambdas =
        CHAINS.stream()
            .map(chain -> chain.lambda(20) + ",\n" + chain.lambda(40))
            .collect(Collectors.joining(",\n"));
    classes =
        JavaSources.of(
                """
                import dev.tacit.QueryPredicate;
                import dev.tacit.lambda.cases.Town.Person;
                import java.util.List;

                public class Chains {
                  public static List<QueryPredicate<Person>> all(Integer[] limits) {
                    return List.of(%s);
                  }
                }
                """
                    .formatted(lambdas))
            .compile();
  }

  @AfterAll
  static void delete() {
    classes.close();
  }

  @OnBothDatabases
  void twiceTheConditionsGiveTwiceTheSqlAndJavasAnswer(TestDatabase db) throws Exception {
    Orm orm = db.closeAfterTest(Town.at(db.url()).open());
    Oracle oracle = new Oracle(orm, orm.transaction(() -> new Residents(1).moveIn(40)));
    List<QueryPredicate<Person>> lambdas = lambdas(new Random(1));

    assertAll(
        IntStream.range(0, CHAINS.size())
            .mapToObj(
                i ->
                    () -> {
                      String link = CHAINS.get(i).link();
                      QueryPredicate<Person> forty = lambdas.get(2 * i + 1);
                      int half = orm.find(Person.class).where(lambdas.get(2 * i)).toSql().length();
                      assertThat(orm.find(Person.class).where(forty).toSql().length())
                          .as(link)
                          .isLessThan(half * 5 / 2);
                      assertThat(oracle.inJava(forty)).as(link).isNotEmpty().hasSizeLessThan(40);
                      assertThat(oracle.compare(forty)).as(link).isNull();
                    }));
  }

  @OnSqlite
  void fortyOptionalFiltersWorkInMoreCombinationsThanAreCached(TestDatabase db) throws Exception {
    Orm orm = db.closeAfterTest(Town.at(db.url()).open());
    Oracle oracle = new Oracle(orm, orm.transaction(() -> new Residents(1).moveIn(40)));
    int chain = CHAINS.stream().map(c -> c.link().contains("limits")).toList().indexOf(true);
    Random random = new Random(1);

    for (int call = 0; call < 300; call++) {
      assertThat(oracle.compare(lambdas(random).get(2 * chain + 1))).isNull();
    }
  }

  @OnBothDatabases
  void fortyPredicatesCanBeJoinedWithAndAndOr(TestDatabase db) {
    Orm orm = db.closeAfterTest(Town.at(db.url()).open());
    Oracle oracle = new Oracle(orm, orm.transaction(() -> new Residents(1).moveIn(40)));
    QueryPredicate<Person> all = p -> p.active;
    for (int i = 0; i < 40; i++) {
      int number = i;
      all = i % 2 == 0 ? all.and(p -> p.age != number) : all.or(p -> p.id == number * 3);
    }

    oracle.filters(all);

    assertThat(oracle.failures()).isEmpty();
  }

  @OnSqlite
  void aChainTooDeepToFollowIsRefused(TestDatabase db) {
    Query<Person> people = db.closeAfterTest(Town.at(db.url()).open()).find(Person.class);
    QueryPredicate<Person> active = Person::isActive;
    QueryPredicate<Person> deep =
        Stream.iterate(active, chain -> chain.and(active)).skip(1000).findFirst().orElseThrow();

    assertThatThrownBy(() -> people.where(deep))
        .isInstanceOf(QueryException.class)
        .hasMessageContainingAll("at LongChainsTest.java:", "nests more than 100 calls");
  }

  @SuppressWarnings("unchecked")
  private static List<QueryPredicate<Person>> lambdas(Random random) throws Exception {
    Integer[] limits = new Integer[40];
    Arrays.setAll(limits, i -> random.nextBoolean() ? null : i);
    return (List<QueryPredicate<Person>>)
        classes.load("Chains").getMethod("all", Integer[].class).invoke(null, (Object) limits);
  }
}

package dev.tacit.lambda;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tacit.Orm;
import dev.tacit.QueryFunction;
import dev.tacit.QueryPredicate;
import dev.tacit.lambda.cases.Oracle;
import dev.tacit.lambda.cases.Residents;
import dev.tacit.lambda.cases.Town;
import dev.tacit.lambda.cases.Town.Person;
import dev.tacit.testing.CompiledClasses;
import dev.tacit.testing.JavaSources;
import dev.tacit.testing.OnBothDatabases;
import dev.tacit.testing.TestDatabase;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Timeout;

/**
 * Compiles random lambdas, and runs each in Java and as a query. {@code tacit.lambdas.seed} and
 * {@code tacit.lambdas.count} choose other lambdas and other data.
 */
@Timeout(value = 1, unit = TimeUnit.HOURS)
class DifferentialTest {
  private static final long SEED = Long.getLong("tacit.lambdas.seed", 1);
  private static final int COUNT = Integer.getInteger("tacit.lambdas.count", 1200);
  private static final int PEOPLE = 30;
  private static final int PER_CLASS = 20;

  /** A later run, with other captured values, goes through what an earlier one has cached. */
  private static final int RUNS = 3;

  private static final List<String> VALUE_RULES =
      List.of("bool", "int", "box", "long", "double", "decimal", "text", "role", "date", "person");

  private static final List<String> lambdas = new ArrayList<>();
  private static CompiledClasses classes;

  @BeforeAll
  static void compile() {
    RandomLambdas random = new RandomLambdas(SEED);
    List<String> sources = new ArrayList<>();
    for (int first = 0; first < COUNT; first += PER_CLASS) {
      StringBuilder source =
          new StringBuilder(
              """
              import dev.tacit.*;
              import dev.tacit.lambda.cases.Town.*;
              import java.math.*;
              import java.time.*;
              import java.util.*;
              """);
      source.append("public class Lambdas" + first / PER_CLASS + " {\n" + RandomLambdas.HELPERS);
      for (int i = first; i < Math.min(first + PER_CLASS, COUNT); i++) {
        boolean filter = i % 6 != 0;
        lambdas.add(random.next(filter ? "bool" : VALUE_RULES.get(i / 6 % VALUE_RULES.size())));
        String type = filter ? "QueryPredicate<Person>" : "QueryFunction<Person, Object>";
        source.append(
            "public static %s lambda%d(%s) { return %s; }\n"
                .formatted(type, i, RandomLambdas.CAPTURED, lambdas.get(i)));
      }
      sources.add(source + "}");
    }
    classes = JavaSources.of(sources.toArray(String[]::new)).compile();
  }

  @AfterAll
  static void delete() {
    if (classes != null) {
      classes.close();
    }
  }

  @OnBothDatabases
  @SuppressWarnings("unchecked")
  void noLambdaDisagreesWithJava(TestDatabase db) throws ReflectiveOperationException {
    Orm orm = db.closeAfterTest(Town.at(db.url()).open());
    Residents residents = new Residents(SEED);
    List<Person> people = orm.transaction(() -> residents.moveIn(PEOPLE));
    Oracle oracle = new Oracle(orm, people);
    List<String> disagreements = new ArrayList<>();
    Set<Integer> telling = new HashSet<>();

    for (int i = 0; i < COUNT; i++) {
      Method factory = factory(i);
      String difference = null;
      for (int run = 0; run < RUNS && difference == null; run++) {
        Object[] captured = captured(residents, people);
        Object lambda = factory.invoke(null, captured);
        if (lambda instanceof QueryPredicate<?> filter) {
          difference = oracle.compare((QueryPredicate<Person>) filter);
          if (oracle.inJava((QueryPredicate<Person>) filter).size() % PEOPLE != 0) {
            telling.add(i);
          }
        } else {
          difference = oracle.compareValues((QueryFunction<Person, ?>) lambda);
        }
        if (difference != null) {
          disagreements.add(
              lambdas.get(i) + "\n  " + Arrays.toString(captured) + "\n  " + difference);
        }
      }
    }

    disagreements.sort(Comparator.comparing(text -> text.indexOf('\n')));
    assertThat(disagreements).isEmpty();
    assertThat(telling).as("filters that keep some rows, not all").hasSizeGreaterThan(COUNT / 2);
  }

  private static Method factory(int index) {
    return Stream.of(classes.load("Lambdas" + index / PER_CLASS).getMethods())
        .filter(method -> method.getName().equals("lambda" + index))
        .findFirst()
        .orElseThrow();
  }

  private static Object[] captured(Residents random, List<Person> people) {
    return new Object[] {
      random.integer(),
      random.orNull(random.integer()),
      random.wide(),
      random.real(),
      random.orNull(random.text()),
      random.pick(List.of(true, false)),
      random.orNull(random.role()),
      random.decimal(),
      random.date(),
      random.dateTime().plusNanos(random.pick(List.of(0, 0, 1))),
      random.orNull(random.pick(people)),
      random.some(() -> random.orNull(random.integer())),
      new HashSet<>(random.some(() -> random.orNull(random.text())))
    };
  }
}

package dev.tacit.lambda;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tacit.Orm;
import dev.tacit.Query;
import dev.tacit.lambda.cases.Residents;
import dev.tacit.lambda.cases.Town;
import dev.tacit.lambda.cases.Town.Person;
import dev.tacit.testing.Await;
import dev.tacit.testing.CompiledClasses;
import dev.tacit.testing.JavaSources;
import dev.tacit.testing.OnSqlite;
import dev.tacit.testing.TestDatabase;
import java.lang.ref.WeakReference;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeEach;

/** A lambda is analysed once, and what is kept holds on to neither its values nor its loader. */
class CachingTest {
  private static final String PLUGIN =
      """
      import dev.tacit.*;
      import dev.tacit.lambda.cases.Town.Person;
      import java.util.function.*;

      public class Plugin implements Function<Orm, Object>, Predicate<Person> {
        enum Band { LOW, HIGH }
        record Row(int id, Band band) {
          // On Java 17, the JVM's own toString for records keeps their class loaded.
          public String toString() { return band.name().concat(Integer.toString(id)); }
        }
        int limit = 2;

        public Object apply(Orm orm) {
          return orm.find(Person.class)
              .where(p -> test(p))
              .where(p -> (p.active ? Band.LOW : Band.HIGH).compareTo(p.id > 0 ? Band.HIGH : Band.LOW) <= 0)
              .orderBy(p -> p.id > limit ? Band.LOW : Band.HIGH)
              .select(p -> new Row(p.id, p.id > limit ? Band.HIGH : Band.LOW))
              .toString();
        }

        public boolean test(Person p) {
          return p.id >= limit;
        }
      }
      """;

  private Orm orm;

  @BeforeEach
  void open(TestDatabase db) {
    orm = db.closeAfterTest(Town.at(db.url()).open());
    orm.transaction(() -> new Residents(1).moveIn(3));
  }

  @OnSqlite
  void laterCallsShareOneStatementWhateverTheyCapture() {
    // The very same text can only come from the plan that is kept for the very same tree.
    assertThat(named("Bo").toSql()).isSameAs(named("Ada").toSql());
    assertThat(named(null).toSql()).isSameAs(named(null).toSql()).doesNotContain("where");
    assertThat(named("ada").select(p -> p.id)).containsExactly(3);
    assertThat(named("Ada").select(p -> p.id)).containsExactly(2);
  }

  @OnSqlite
  void threadsShareALambdaButNotItsValues() throws Exception {
    List<Callable<Boolean>> calls = new ArrayList<>();
    for (int i = 0; i < 400; i++) {
      Integer id = i % 4 == 0 ? null : i % 4;
      List<Integer> expected = id == null ? List.of(1, 2, 3) : List.of(id);
      calls.add(
          () ->
              orm.find(Person.class)
                  .where(p -> id == null || p.id == id)
                  .select(p -> p.id)
                  .equals(expected));
    }
    ExecutorService threads = Executors.newFixedThreadPool(4);
    try {
      for (Future<Boolean> call : threads.invokeAll(calls)) {
        assertThat(call.get()).isTrue();
      }
    } finally {
      threads.shutdown();
    }
  }

  @OnSqlite
  void aCapturedValueIsNotKept() {
    awaitCollection(captureAndQuery());
  }

  @OnSqlite
  void aLambdasLoaderIsNotKept() throws Exception {
    awaitCollection(
        withPlugin(
            plugin -> {
              @SuppressWarnings("unchecked")
              Function<Orm, Object> query = (Function<Orm, Object>) plugin;
              assertThat(List.of(query.apply(orm), query.apply(orm))).containsOnly("[HIGH3, LOW2]");
            }));
  }

  @OnSqlite
  void theLoaderOfACapturedObjectIsNotKept() throws Exception {
    awaitCollection(
        withPlugin(
            plugin -> {
              @SuppressWarnings("unchecked")
              Predicate<Person> rule = (Predicate<Person>) plugin;
              assertThat(orm.find(Person.class).where(p -> rule.test(p)).count()).isEqualTo(2);
            }));
  }

  private Query<Person> named(@Nullable String name) {
    return orm.find(Person.class).where(p -> name == null || p.name.equals(name));
  }

  private WeakReference<Object> captureAndQuery() {
    List<Integer> ids = new ArrayList<>(List.of(2));
    assertThat(orm.find(Person.class).where(p -> ids.contains(p.id)).select(p -> ids)).hasSize(1);
    return new WeakReference<>(ids);
  }

  private static WeakReference<Object> withPlugin(Consumer<Object> use) throws Exception {
    try (CompiledClasses classes = JavaSources.of(PLUGIN).compile()) {
      use.accept(classes.load("Plugin").getConstructor().newInstance());
      return new WeakReference<>(classes.loader());
    }
  }

  private static void awaitCollection(WeakReference<Object> reference) {
    Await.until(
        "it is collected",
        Duration.ofSeconds(10),
        () -> {
          System.gc();
          return reference.get() == null;
        });
  }
}

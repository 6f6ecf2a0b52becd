package dev.tacit.sequences;

import dev.tacit.testing.DatabaseKind;
import dev.tacit.testing.TestDatabase;
import java.lang.reflect.Method;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.RandomDistribution;
import net.jqwik.api.Tuple;
import net.jqwik.api.lifecycle.AddLifecycleHook;
import net.jqwik.api.lifecycle.AfterProperty;
import net.jqwik.api.lifecycle.AroundPropertyHook;
import net.jqwik.api.lifecycle.LifecycleContext;
import net.jqwik.api.lifecycle.PropagationMode;
import net.jqwik.api.lifecycle.PropertyExecutionResult;
import net.jqwik.api.lifecycle.PropertyExecutor;
import net.jqwik.api.lifecycle.PropertyLifecycleContext;
import net.jqwik.api.lifecycle.SkipExecutionHook;

/** Random sequences of everything that a program can do, against a plain model. */
@AddLifecycleHook(
    value = RandomSequencesTest.Length.class,
    propagateTo = PropagationMode.ALL_DESCENDANTS)
class RandomSequencesTest {
  /** Takes the databases, the number of sequences for each, and the seed from system properties. */
  static final class Length implements AroundPropertyHook, SkipExecutionHook {
    @Override
    public SkipResult shouldBeSkipped(LifecycleContext context) {
      boolean wanted =
          context.optionalElement().filter(Method.class::isInstance).isEmpty()
              || DatabaseKind.enabled()
                  .contains(
                      context.label().startsWith("sqlite")
                          ? DatabaseKind.SQLITE
                          : DatabaseKind.POSTGRES);
      return wanted ? SkipResult.doNotSkip() : SkipResult.skip("tacit.db names the other database");
    }

    @Override
    public PropertyExecutionResult aroundProperty(
        PropertyLifecycleContext context, PropertyExecutor property) {
      context.attributes().setTries(Integer.getInteger("tacit.sequences", 200));
      context.attributes().setSeed(System.getProperty("tacit.seed", "1"));
      return property.execute();
    }
  }

  private TestDatabase db;
  private Walk walk;

  @Property(edgeCases = EdgeCasesMode.NONE)
  void sqliteAgreesWithTheModel(@ForAll("sequences") List<Step> steps) throws SQLException {
    take(DatabaseKind.SQLITE, steps);
  }

  @Property(edgeCases = EdgeCasesMode.NONE)
  void postgresAgreesWithTheModel(@ForAll("sequences") List<Step> steps) throws SQLException {
    take(DatabaseKind.POSTGRES, steps);
  }

  private void take(DatabaseKind kind, List<Step> steps) throws SQLException {

    if (walk == null) {
      db = kind.create();
      walk = db.closeAfterTest(new Walk(db));
    }
    try {
      walk.take(steps);
    } catch (RuntimeException | AssertionError e) {
      throw new AssertionError(steps.toString(), e);
    }
  }

  @AfterProperty
  void close() {
    if (db != null) {
      db.close();
    }
  }

  @Provide
  Arbitrary<List<Step>> sequences() {
    Arbitrary<Step.Kind> kinds =
        Arbitraries.frequency(
            Stream.of(Step.Kind.values()).map(kind -> Tuple.of(kind.weight, kind)).toList());
    Arbitrary<Integer> choice =
        Arbitraries.integers().between(0, 9999).withDistribution(RandomDistribution.uniform());
    return Combinators.combine(kinds, choice, choice, choice)
        .as(Step::new)
        .list()
        .ofMinSize(1)
        .ofMaxSize(60)
        .withSizeDistribution(RandomDistribution.uniform());
  }
}

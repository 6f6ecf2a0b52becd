package dev.tacit.schema;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tacit.IdType;
import dev.tacit.Schema;
import dev.tacit.SchemaMode;
import dev.tacit.testing.LogCapture;
import dev.tacit.testing.TestDatabase;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Takes databases with data through random chains of model versions. For a longer run, set the
 * system properties {@code tacit.chains} and {@code tacit.seed}.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class RandomChainsTest {
  private static final int CHAINS = Integer.getInteger("tacit.chains", 3);
  private static final int FIRST_SEED = Integer.getInteger("tacit.seed", 1);
  private static final int STEPS = 8;

  private int values;
  private int refusals;

  IntStream seeds() {
    return IntStream.range(FIRST_SEED, FIRST_SEED + CHAINS);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void everySurvivingValueIsIntactAfterEachStep(int seed) {
    TestDatabase.onBoth(db -> new Chain(db, seed).run());
  }

  @AfterAll
  void theChainsHadDataAndRefusals() {

    System.out.printf("%d chains: %d values checked, %d steps refused%n", CHAINS, values, refusals);
    assertThat(values).isGreaterThan(100 * CHAINS);
    assertThat(refusals).isPositive();
  }

  private final class Chain {
    private final TestDatabase db;
    private final int seed;
    private final Random random;
    private final Sketch sketch = new Sketch();
    private final StringBuilder history = new StringBuilder();

    Chain(TestDatabase db, int seed) {
      this.db = db;
      this.seed = seed;
      random = new Random(new SplittableRandom(seed).nextLong());
    }

    void run() {
      RandomEdits edits = new RandomEdits(sketch, random);
      RandomData data = new RandomData(sketch, random);
      try (LogCapture suggestedRenames = LogCapture.start()) {
        for (int step = 0; step < STEPS; step++) {
          Version version = migrate();
          try (App app = open(version, SchemaMode.UPDATE)) {
            assertThat(app.sql.all()).as("what a second start sends").isEmpty();
            assertThat(app.schema().plan()).isEmpty();
            if (random.nextInt(5) == 0) {
              dropUnused(app.schema());
            }
            values += data.verify(app);
            verifyTypeNames();
            data.change(app);
          }
          edits.step();
          if (random.nextInt(3) == 0) {
            attempt(edits.withUnsafeEdit());
          }
        }
      } catch (RuntimeException | AssertionError e) {
        throw new AssertionError("With seed " + seed + ": " + e + "\n" + history, e);
      }
    }

    private Version migrate() {
      Version version = Version.of(sketch.source());
      boolean byHand = random.nextInt(3) == 0;
      history.append(byHand ? "--- by hand\n" : "--- update\n").append(version);
      if (byHand) {
        try (App app = open(version, SchemaMode.SKIP)) {
          Contents.runByHand(db, app.schema().plan());
        }
      }
      open(version, byHand ? SchemaMode.VALIDATE : SchemaMode.UPDATE).close();
      return version;
    }

    /** Loading would not tell: it also goes by the tables that have a row of the object. */
    private void verifyTypeNames() {
      for (Sketch.Kind kind : sketch.kinds) {
        if (kind.parent != null && kind.parent.parent == null) {
          String root = kind.parent.name.toLowerCase(Locale.ROOT);
          assertThat(db.texts("select _type from " + root)).isSubsetOf(db.tableNames());
        }
      }
    }

    private void attempt(@Nullable String unsafe) {
      if (unsafe != null) {
        history.append("--- unsafe\n").append(unsafe);
        Contents.assertRefused(db, () -> open(Version.of(unsafe), SchemaMode.UPDATE))
            .startsWith("The schema cannot follow the classes safely");
        refusals++;
      }
    }

    private void dropUnused(Schema schema) {
      history.append("--- drop ").append(schema.unused()).append('\n');
      List<Runnable> drops =
          Arrays.asList(
              schema::dropUnusedTables, schema::dropUnusedJunctions, schema::dropUnusedColumns);
      Collections.shuffle(drops, random);
      drops.forEach(Runnable::run);
      assertThat(schema.unused()).isEmpty();
      sketch.slots.removeIf(slot -> slot.removed);
    }

    private App open(Version version, SchemaMode mode) {
      IdType keys = List.of(IdType.values()).get(seed % IdType.values().length);
      return db.closeAfterTest(
          new App(version, version.builder(db.url()).defaultIdType(keys).schemaMode(mode)));
    }
  }
}

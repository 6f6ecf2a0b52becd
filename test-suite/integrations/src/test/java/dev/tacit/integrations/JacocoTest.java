package dev.tacit.integrations;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tacit.integrations.diary.Diary;
import dev.tacit.integrations.diary.Note;
import dev.tacit.testing.OnBothDatabases;
import dev.tacit.testing.Project;
import dev.tacit.testing.TestDatabase;
import java.nio.file.Path;
import java.util.List;
import org.jacoco.core.analysis.Analyzer;
import org.jacoco.core.analysis.CoverageBuilder;
import org.jacoco.core.analysis.IClassCoverage;
import org.jacoco.core.analysis.IMethodCoverage;
import org.jacoco.core.tools.ExecFileLoader;
import org.junit.jupiter.api.io.TempDir;

class JacocoTest {
  @OnBothDatabases
  void trackingFiltersAndCoverageAreTrueInBothOrders(TestDatabase db, @TempDir Path directory)
      throws Exception {
    String tacit = "-javaagent:" + Project.agentJar();
    for (int run = 1; run <= 2; run++) {
      Path data = directory.resolve(run + ".exec");
      String jacoco =
          "-javaagent:%s=includes=dev.tacit.*,destfile=%s"
              .formatted(Jars.matching("org.jacoco.agent").get(0), data);

      List<String> lines =
          Jars.program(Diary.class, db.url())
              .withoutAgent()
              .jvmArgs(run == 1 ? new String[] {tacit, jacoco} : new String[] {jacoco, tacit})
              .run()
              .assertSuccess()
              .lines();

      assertThat(lines).containsExactly("" + run);
      assertThat(db.numbers("select stars from note")).hasSize(run).containsOnly(5L);
      assertThat(coverageOfNote(data).getMethods())
          .filteredOn(method -> method.getLineCounter().getMissedCount() == 0)
          .extracting(IMethodCoverage::getName)
          .containsExactly("<init>", "<init>");
    }
  }

  private static IClassCoverage coverageOfNote(Path data) throws Exception {
    ExecFileLoader executed = new ExecFileLoader();
    executed.load(data.toFile());
    CoverageBuilder coverage = new CoverageBuilder();
    new Analyzer(executed.getExecutionDataStore(), coverage)
        .analyzeAll(Path.of(Note.class.getResource("Note.class").toURI()).toFile());
    assertThat(coverage.getNoMatchClasses()).isEmpty();
    return coverage.getClasses().iterator().next();
  }
}

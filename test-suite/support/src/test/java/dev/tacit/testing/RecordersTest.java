package dev.tacit.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class RecordersTest {
  @Test
  void statementsAreSortedByWhatTheyDo() {
    List<String> writes = List.of("INSERT INTO a VALUES (?)", "with b as (select 1) delete from a");
    List<String> selects =
        List.of("select * from a for update", "with b as (select 1) select updated_at from b");
    Statements statements = new Statements();
    writes.forEach(statements);
    selects.forEach(statements);
    statements.accept("CREATE TABLE a (id int)");

    assertThat(statements.writes()).isEqualTo(writes);
    assertThat(statements.selects()).isEqualTo(selects);
    assertThat(statements.ddl()).containsExactly("CREATE TABLE a (id int)");
  }

  @Test
  void logsAreCapturedFromSystemLoggersBelowTacit() {
    System.Logger logger = System.getLogger("dev.tacit.flush");
    try (LogCapture log = LogCapture.start()) {
      logger.log(System.Logger.Level.DEBUG, "detail");
      logger.log(System.Logger.Level.WARNING, "{0} waits", "Post");
      logger.log(System.Logger.Level.ERROR, "failed", new IOException("disk full"));

      assertThat(log.messages()).hasSize(3);
      assertThat(log.warnings()).containsExactly("Post waits");
      assertThat(log.errors()).singleElement().asString().contains("failed", "disk full");
    }
  }

  @Test
  void waitingInVainFails() {
    assertThatThrownBy(() -> Await.until("pigs fly", Duration.ofMillis(5), () -> false))
        .hasMessageContaining("pigs fly");
  }
}

package dev.tacit.sample;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tacit.testing.ChildProcess.Result;
import dev.tacit.testing.Jdk;
import dev.tacit.testing.OnBothDatabases;
import dev.tacit.testing.OnSqlite;
import dev.tacit.testing.TestDatabase;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConsoleTest {
  private static Result run(String... arguments) {
    return Sample.run(Jdk.current(), arguments);
  }

  private static String quietly(Result result) {
    assertThat(result.assertSuccess().stderr().lines()).allMatch(l -> l.startsWith("Building"));
    return result.stdout();
  }

  @OnBothDatabases
  void theSecondRunShowsWhatTheFirstLeft(TestDatabase db) {
    assertThat(quietly(run("--url", db.url())))
        .contains("this is the first run", "finds [Grace]", "finds [Ada]", "likes = 1\n");
    assertThat(db.count("message")).isEqualTo(2);

    assertThat(quietly(run("--url=" + db.url())))
        .containsSubsequence("left 2 messages", "Is this run 1?", "adds", "Is this run 2?");
    assertThat(db.numbers("select likes from message order by sent_at"))
        .containsExactly(0L, 1L, 0L, 1L);
    assertThat(db.count("user")).isEqualTo(2);
  }

  @OnSqlite
  void jdk25PrintsNoWarning(TestDatabase db) {
    assertThat(quietly(Sample.run(Jdk.orSkip(25), "--url", db.url()))).contains("now has 2 rows");
  }

  @Test
  void helpNamesEveryOption() {
    assertThat(quietly(run("--help"))).contains("--url", "--serve", "--port");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --sreve              | 2 | There is no option --sreve
          --url                | 2 | --url needs a value
          --port 80            | 2 | --port needs --serve
          --serve --port 70000 | 2 | --port takes 0 to 65535
          --url chat.db        | 1 | jdbc:sqlite:
          """)
  void aMistakeGetsItsCauseAndNoStackTrace(String arguments, int exitCode, String cause) {
    Result result = run(arguments.split(" "));

    assertThat(result.exitCode()).isEqualTo(exitCode);
    assertThat(result.stderr()).contains(cause).doesNotContain("\tat ");
  }
}

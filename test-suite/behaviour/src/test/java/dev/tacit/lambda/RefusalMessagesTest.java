package dev.tacit.lambda;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.tacit.Orm;
import dev.tacit.Query;
import dev.tacit.QueryException;
import dev.tacit.lambda.cases.Town;
import dev.tacit.lambda.cases.Town.Person;
import dev.tacit.testing.CompiledClasses;
import dev.tacit.testing.JavaSources;
import dev.tacit.testing.OnSqlite;
import dev.tacit.testing.Statements;
import dev.tacit.testing.TestDatabase;
import java.io.IOException;
import java.nio.file.Files;

/** Whole messages, for source whose lines are known. RefusalCases has the other refusals. */
class RefusalMessagesTest {
  private static final String REPORT =
      """
      import dev.tacit.*;
      import dev.tacit.lambda.cases.Town.Person;
      public class Report {
        public static void unknownCall(Query<Person> people) {
          people.where(p -> p.active
              && p.name.matches("A.*"));
        }
        public static void loopInHelper(Query<Person> people) {
          people.orderBy(p -> legs(p));
        }
        static int legs(Person person) {
          int legs = 0;
          for (var pet : person.pets) legs += pet.legs;
          return legs;
        }
        public static void reference(Query<Person> people) {
          people.select(Object::hashCode);
        }
        public static void relation(Query<Person> people) {
          people.select(p -> p.friends);
        }
      }
      """;
  private static final String USUAL_WAY_OUT =
      " Use what docs/lambdas.md lists, write that part with Where.sql(..), or call list() first"
          + " and go on in Java.";

  @OnSqlite
  void aRefusalNamesCallFileLineAndWayOutAndSendsNoSql(TestDatabase db) {
    Statements sql = new Statements();
    Orm orm = db.closeAfterTest(Town.at(db.url()).onStatement(sql).open());
    sql.clear();

    try (CompiledClasses classes = JavaSources.of(REPORT).compile()) {
      assertThat(refusal(classes, "unknownCall", orm))
          .isEqualTo(
              "Cannot translate the lambda at Report.java:6 to SQL: it calls String.matches(String)"
                  + " on the row, which has no SQL equivalent."
                  + USUAL_WAY_OUT);
      assertThat(refusal(classes, "loopInHelper", orm))
          .isEqualTo(
              "Cannot translate the lambda at Report.java:9, then Report.java:13 in Report.legs(),"
                  + " to SQL: it has a loop. Use stream() with anyMatch, allMatch, noneMatch, count"
                  + " or sum, or run the loop before the query.");
      assertThat(refusal(classes, "reference", orm))
          .isEqualTo(
              "Cannot translate the lambda at Report.java:17 to SQL: it calls Object.hashCode() on"
                  + " the row, which has no SQL equivalent."
                  + USUAL_WAY_OUT);
      assertThat(refusal(classes, "relation", orm))
          .isEqualTo(
              "Cannot translate the lambda at Report.java:20 to SQL: it selects a whole relation."
                  + " Use with(\"path\") and list(), or query the other class.");
    }
    assertThat(sql.all()).isEmpty();
  }

  @OnSqlite
  void withoutDebugInformationTheClassIsNamed(TestDatabase db) {
    Orm orm = db.closeAfterTest(Town.at(db.url()).open());

    try (CompiledClasses classes =
        JavaSources.of(REPORT).options("-g:none", "-proc:none").compile()) {
      assertThat(refusal(classes, "unknownCall", orm))
          .startsWith("Cannot translate the lambda at Report to SQL: it calls String.matches");
    }
  }

  @OnSqlite
  void aClassFileThatIsGoneIsReported(TestDatabase db) throws IOException {
    Orm orm = db.closeAfterTest(Town.at(db.url()).open());

    try (CompiledClasses classes = JavaSources.of(REPORT).compile()) {
      classes.load("Report");
      Files.delete(classes.directory().resolve("Report.class"));

      assertThat(refusal(classes, "unknownCall", orm))
          .contains(
              "Report.java:5", "is in Report, whose code cannot be read", "where(path, value)");
    }
  }

  private static String refusal(CompiledClasses classes, String method, Orm orm) {
    Throwable thrown =
        catchThrowable(
            () ->
                classes
                    .load("Report")
                    .getMethod(method, Query.class)
                    .invoke(null, orm.find(Person.class)));
    assertThat(thrown).hasCauseInstanceOf(QueryException.class);
    return thrown.getCause().getMessage();
  }
}

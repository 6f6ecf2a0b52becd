package dev.tacit.mapping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.tacit.Entity;
import dev.tacit.MappingException;
import dev.tacit.Orm;
import dev.tacit.testing.Statements;
import dev.tacit.testing.TestDatabase;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeEach;

/** What the mapping tests share: an Orm that can be restarted, and a transaction that fails. */
abstract class MappingFixture {
  final Statements sql = new Statements();
  TestDatabase db;
  Orm orm;

  private Consumer<Orm.Builder> settings;

  @BeforeEach
  void useDatabase(TestDatabase database) {
    db = database;
  }

  @SafeVarargs
  @SuppressWarnings("varargs")
  final void open(Class<? extends Entity>... entities) {
    open(builder -> builder.entities(entities));
  }

  final void open(Consumer<Orm.Builder> newSettings) {
    settings = newSettings;
    Orm.Builder builder = Orm.builder().url(db.url()).onStatement(sql);
    settings.accept(builder);
    orm = db.closeAfterTest(builder.open());
  }

  /** Saves everything, and starts again with no object loaded. */
  final void restart() {
    orm.close();
    open(settings);
    sql.clear();
  }

  final <E extends Entity> E one(Class<E> type, String field, Object value) {
    return orm.find(type).where(field, value).one().orElseThrow();
  }

  final <E extends Entity> E only(Class<E> type) {
    return orm.find(type).one().orElseThrow();
  }

  /** Runs the block in a transaction, has its changes written, and rolls it back. */
  final void rolledBack(Runnable block) {
    RuntimeException stop = new IllegalStateException("roll back");
    assertThatThrownBy(
            () ->
                orm.transaction(
                    () -> {
                      block.run();
                      orm.flush();
                      if (db != null) {
                        throw stop;
                      }
                    }))
        .isSameAs(stop);
  }

  /** The problems that stop these classes from being mapped, one for each line of the message. */
  @SafeVarargs
  final List<String> problemsOf(Class<? extends Entity>... entities) {
    MappingException failure = catchThrowableOfType(MappingException.class, () -> open(entities));
    assertThat(failure).as("the failure of open").isNotNull();
    return failure.getMessage().lines().skip(1).map(line -> line.substring(2)).toList();
  }

  /** Asserts that exactly one problem is about the culprit, and that it has all these parts. */
  static void assertProblem(List<String> problems, String culprit, String... parts) {
    assertThat(problems)
        .filteredOn(
            problem -> problem.startsWith(culprit + ":") || problem.startsWith(culprit + " ("))
        .as("problems of %s in %s", culprit, problems)
        .singleElement()
        .asString()
        .contains(parts);
  }
}

package dev.tacit.core;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tacit.ConstraintException;
import dev.tacit.Entity;
import dev.tacit.Orm;
import dev.tacit.OrmException;
import dev.tacit.Unique;
import dev.tacit.testing.Await;
import dev.tacit.testing.LogCapture;
import dev.tacit.testing.OnBothDatabases;
import dev.tacit.testing.OnSqlite;
import dev.tacit.testing.TestDatabase;
import dev.tacit.testing.Threads;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;

/** An {@code onError} that does what programs do: it writes, queries, blocks and fails. */
class ErrorListenerTest {
  static class Member extends Entity {
    @Unique String email;

    Member(String email) {
      this.email = email;
    }
  }

  static class Incident extends Entity {}

  private Orm orm;

  private void open(TestDatabase db, Duration delay, Consumer<OrmException> onError) {
    orm =
        db.closeAfterTest(
            Orm.builder()
                .url(db.url())
                .entities(Member.class, Incident.class)
                .flushDelay(delay)
                .onError(onError)
                .open());
  }

  @OnBothDatabases
  void whatItWritesIsNoPartOfTheTransactionThatMetTheRefusal(TestDatabase db) {
    open(db, Duration.ofHours(1), error -> new Incident());
    Member gone = orm.transaction(() -> new Member("gone"));
    db.execute("delete from member");
    Threads.run(() -> gone.email = "changed");

    assertThatThrownBy(
            () ->
                orm.transaction(
                    () -> orm.find(Member.class).where("email", "nobody").one().orElseThrow()))
        .isNotInstanceOf(OrmException.class);

    assertThatThrownBy(() -> orm.refresh(gone)).hasMessageContaining("deleted");
    orm.flush();
    assertThat(db.count("incident")).isOne();
  }

  @OnBothDatabases
  void whileItBlocksChangesAreSavedAndQueriesRun(TestDatabase db) throws Exception {
    CompletableFuture<Boolean> entered = new CompletableFuture<>();
    CompletableFuture<Boolean> released = new CompletableFuture<>();
    open(
        db,
        Duration.ofMillis(1),
        error -> {
          entered.complete(true);
          released.join();
        });
    new Member("twice");
    new Member("twice");
    entered.join();

    try {
      new Incident();
      assertThat(Threads.start(() -> orm.find(Incident.class).count()).get(10, SECONDS)).isOne();
      new Incident();
      Await.until(() -> db.count("incident") == 2);
    } finally {
      released.complete(true);
    }
    assertThatThrownBy(orm::flush).isInstanceOf(ConstraintException.class);
  }

  @OnBothDatabases
  void itsOwnFlushNeitherCallsItAgainNorTakesTheRefusalFromTheWriter(TestDatabase db) {
    AtomicInteger depth = new AtomicInteger();
    AtomicInteger deepest = new AtomicInteger();
    open(
        db,
        Duration.ofHours(1),
        error -> {
          deepest.accumulateAndGet(depth.incrementAndGet(), Math::max);
          new Incident();
          orm.flush();
          depth.decrementAndGet();
        });
    for (int i = 0; i < 4; i++) {
      new Member("same");
    }

    assertThatThrownBy(orm::flush).isInstanceOf(ConstraintException.class);

    assertThat(deepest).hasValue(1);
    assertThat(db.count("incident")).isEqualTo(3);
  }

  @OnSqlite
  void anErrorInItHidesNoRefusal(TestDatabase db) {
    open(
        db,
        Duration.ofHours(1),
        error -> {
          throw new NoClassDefFoundError();
        });
    for (int i = 0; i < 3; i++) {
      new Member("same");
    }

    try (LogCapture log = LogCapture.start()) {
      assertThatThrownBy(orm::flush).isInstanceOf(ConstraintException.class);

      assertThat(log.errors()).filteredOn(line -> line.contains("Member.email")).hasSize(2);
    }
  }

  @OnSqlite
  void aFloodOfAnotherThreadsRefusalsLeavesThisThreadsFlushOneToThrow(TestDatabase db) {
    AtomicInteger heard = new AtomicInteger();
    open(db, Duration.ofHours(1), error -> heard.incrementAndGet());
    new Member("same");
    new Member("same");
    Threads.run(
        () -> {
          orm.flush();
          for (int i = 0; i < 1100; i++) {
            new Member("same");
          }
          assertThatThrownBy(orm::flush).isInstanceOf(ConstraintException.class);
        });

    assertThatThrownBy(orm::flush).hasMessageContaining("refused");
    orm.flush();
    assertThat(heard).hasValue(1101);
  }
}

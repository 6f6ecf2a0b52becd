package dev.tacit.core;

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
import dev.tacit.testing.TestDatabase;
import dev.tacit.testing.Threads;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;

/** Changes outside a transaction that the database refuses, or takes only in a certain order. */
class RejectionsTest {
  static class Member extends Entity {
    @Unique String email;
    int visits;

    Member(String email) {
      this.email = email;
    }
  }

  @Unique({"member", "slot"})
  static class Card extends Entity {
    Member member;
    int slot;
    String label;

    Card(Member member, int slot, String label) {
      this.member = member;
      this.slot = slot;
      this.label = label;
    }
  }

  static class Twin extends Entity {
    Twin other;
  }

  private final List<OrmException> errors = new CopyOnWriteArrayList<>();

  private Orm open(TestDatabase db, Duration delay) {
    return db.closeAfterTest(
        Orm.builder()
            .url(db.url())
            .entities(Card.class, Twin.class)
            .flushDelay(delay)
            .onError(errors::add)
            .open());
  }

  private Orm open(TestDatabase db) {
    return open(db, Duration.ofHours(1));
  }

  private static List<String> emails(TestDatabase db) {
    return db.texts("select email from member order by visits, email");
  }

  @OnBothDatabases
  void aDuplicateIsNamedReportedAndThrownOnceAndAnAssignmentRetriesIt(TestDatabase db) {
    Orm orm = open(db);
    new Member("secret");
    orm.flush();
    Member duplicate = new Member("secret");
    new Card(duplicate, 1, "waits");
    new Member("other");

    assertThatThrownBy(orm::flush)
        .isInstanceOf(ConstraintException.class)
        .hasMessageContainingAll("Member", "email", duplicate.id().toString())
        .hasMessageNotContaining("secret");
    orm.flush();
    assertThat(errors).hasSize(1);
    assertThat(emails(db)).containsExactly("other", "secret");

    duplicate.email = "third";
    orm.flush();
    assertThat(emails(db)).containsExactly("other", "secret", "third");
    assertThat(db.count("card")).isOne();
  }

  @OnBothDatabases
  void oneRefusedRowAmongThousandsStopsNothingElse(TestDatabase db) {
    Orm orm = open(db);
    List<Member> members = new ArrayList<>();
    for (int i = 0; i < 50_000; i++) {
      members.add(new Member("m" + (i == 3210 ? 17 : i)));
    }
    assertThatThrownBy(orm::flush).hasMessageContaining(members.remove(3210).id().toString());
    assertThat(db.count("member")).isEqualTo(49_999);

    members.forEach(member -> member.visits = 1);
    members.get(4000).email = "m5";
    assertThatThrownBy(orm::flush).hasMessageContaining(members.get(4000).id().toString());
    assertThat(db.number("select sum(visits) from member")).isEqualTo(49_998);
    assertThat(errors).hasSize(2);
  }

  @OnBothDatabases
  void aBackgroundRefusalReachesOnErrorAndOnlyItsOwnThreadsFlush(TestDatabase db) {
    Orm orm = open(db, Duration.ofMillis(5));
    new Member("a");
    new Member("a");

    Await.until(() -> !errors.isEmpty());

    Threads.run(orm::flush);
    assertThatThrownBy(orm::flush).isSameAs(errors.get(0));
  }

  @OnBothDatabases
  void closeThrowsARefusalThatNoFlushHas(TestDatabase db) {
    Orm orm = open(db);
    Threads.run(
        () -> {
          new Member("a");
          new Member("a");
        });

    assertThatThrownBy(orm::close).isInstanceOf(ConstraintException.class);
    assertThat(db.count("member")).isOne();
  }

  @OnBothDatabases
  void withNoListenerOrABrokenOneARefusalIsLogged(TestDatabase db) {
    try (LogCapture log = LogCapture.start();
        Orm orm =
            Orm.builder()
                .url(db.url())
                .entities(Member.class)
                .onError(
                    error -> {
                      throw new IllegalStateException("broken listener");
                    })
                .open()) {
      new Member("secret");
      new Member("secret");

      assertThatThrownBy(orm::flush).isInstanceOf(ConstraintException.class);

      assertThat(log.errors())
          .anyMatch(line -> line.contains("Member.email"))
          .noneMatch(line -> line.contains("secret"));
    }
  }

  @OnBothDatabases
  void refreshDiscardsARefusedChange(TestDatabase db) {
    Orm orm = open(db);
    new Member("a");
    Member b = new Member("b");
    orm.flush();
    b.email = "a";
    assertThatThrownBy(orm::flush).isInstanceOf(ConstraintException.class);
    assertThat(orm.get(Member.class, b.id()).orElseThrow().email).isEqualTo("a");

    orm.refresh(b);

    assertThat(b.email).isEqualTo("b");
    b.visits = 1;
    orm.flush();
    assertThat(emails(db)).containsExactly("a", "b");
  }

  @OnBothDatabases
  void uniqueValuesSwapRotateAndPassToANewObject(TestDatabase db) {
    Orm orm = open(db);
    List<Member> members = new ArrayList<>();
    for (String email : List.of("a", "b", "c")) {
      members.add(new Member(email));
      members.get(members.size() - 1).visits = members.size();
    }
    orm.flush();

    members.get(0).email = "b";
    members.get(1).email = "a";
    orm.flush();
    assertThat(emails(db)).containsExactly("b", "a", "c");

    orm.transaction(
        () -> {
          members.get(0).email = "a";
          members.get(1).email = "c";
          members.get(2).email = "b";
        });
    assertThat(emails(db)).containsExactly("a", "c", "b");

    new Member("c");
    members.get(1).email = "d";
    orm.flush();
    assertThat(emails(db)).containsExactly("c", "a", "d", "b");
  }

  @OnBothDatabases
  void aSwapSurvivesAFlushBetweenItsHalves(TestDatabase db) {
    Orm orm = open(db);
    Member a = new Member("a");
    Member b = new Member("b");
    b.visits = 1;
    orm.flush();

    a.email = "b";
    assertThatThrownBy(orm::flush).isInstanceOf(ConstraintException.class);
    b.email = "a";
    orm.flush();

    assertThat(emails(db)).containsExactly("b", "a");
  }

  @OnBothDatabases
  void aSwapInATransactionSurvivesAQueryBetweenItsHalves(TestDatabase db) {
    Orm orm = open(db);
    Member a = new Member("a");
    Member b = new Member("b");
    b.visits = 1;

    orm.transaction(
        () -> {
          a.email = "b";
          orm.find(Twin.class).count();
          b.email = "a";
        });

    assertThat(emails(db)).containsExactly("b", "a");
  }

  @OnBothDatabases
  void aNewChildReplacesOneWithTheSameCompositeKey(TestDatabase db) {
    Orm orm = open(db);
    Member member = new Member("a");
    Card old = new Card(member, 1, "old");
    orm.flush();

    Card next = new Card(member, 1, "new");
    old.delete();
    orm.flush();
    assertThat(db.texts("select label from card")).containsExactly("new");

    orm.transaction(
        () -> {
          new Card(member, 1, "newer");
          next.delete();
        });
    assertThat(db.texts("select label from card")).containsExactly("newer");
    assertThat(errors).isEmpty();
  }

  @OnBothDatabases
  void newObjectsMayFormACycleOfRequiredReferences(TestDatabase db) {
    Orm orm = open(db);
    Twin one = new Twin();
    Twin two = new Twin();
    Twin lonely = new Twin();
    one.other = two;
    assertThat(orm.find(Twin.class).count()).isZero();
    two.other = one;
    lonely.other = lonely;

    orm.flush();

    assertThat(
            db.number(
                "select count(*) from twin a join twin b on a.other_id = b.id and b.other_id = a.id"))
        .isEqualTo(3);
  }

  @OnBothDatabases
  void anUpdateToARowThatAnotherProcessDeletedIsReported(TestDatabase db) {
    Orm orm = open(db);
    Member gone = new Member("gone");
    Member stays = new Member("stays");
    orm.flush();
    db.execute("delete from member where email = 'gone'");

    gone.visits = 1;
    stays.visits = 2;

    assertThatThrownBy(orm::flush).hasMessageContainingAll(gone.id().toString(), "deleted");
    assertThat(db.number("select visits from member")).isEqualTo(2);
    assertThat(errors).hasSize(1);
  }

  @OnBothDatabases
  void aReferenceToARowThatAnotherProcessDeletedIsReported(TestDatabase db) {
    Orm orm = open(db);
    Member gone = new Member("gone");
    orm.flush();
    db.execute("delete from member");

    Card card = new Card(gone, 1, "orphan");
    new Card(new Member("here"), 1, "fine");

    assertThatThrownBy(orm::flush)
        .isInstanceOf(ConstraintException.class)
        .hasMessageContainingAll(card.id().toString(), "member");
    assertThat(db.texts("select label from card")).containsExactly("fine");
  }

  @OnBothDatabases
  void theFlushThreadOutlivesAnInterruptAndAnError(TestDatabase db) {
    AtomicBoolean failNext = new AtomicBoolean();
    AtomicReference<Thread> flusher = new AtomicReference<>();
    Consumer<String> listener =
        sql -> {
          flusher.set(Thread.currentThread());
          if (failNext.getAndSet(false)) {
            throw new OutOfMemoryError("simulated");
          }
        };
    try (LogCapture log = LogCapture.start();
        Orm orm = Orm.builder().url(db.url()).entities(Member.class).onStatement(listener).open()) {
      failNext.set(true);
      new Member("a");
      Await.until(() -> db.count("member") == 1);
      assertThat(log.errors()).anyMatch(line -> line.contains("simulated"));

      assertThat(flusher.get().getName()).isEqualTo("tacit-flush");
      flusher.get().interrupt();
      new Member("b");
      Await.until(() -> db.count("member") == 2);
    }
  }

  @OnBothDatabases
  void anInterruptedThreadStillSavesAndKeepsItsInterrupt(TestDatabase db) {
    Orm orm = open(db);

    Threads.run(
        () -> {
          Thread.currentThread().interrupt();
          new Member("a");
          orm.flush();
          orm.transaction(() -> new Member("b"));
          assertThat(Thread.interrupted()).isTrue();
        });

    assertThat(emails(db)).containsExactly("a", "b");
  }
}

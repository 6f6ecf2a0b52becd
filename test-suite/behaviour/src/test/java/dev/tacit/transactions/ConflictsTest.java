package dev.tacit.transactions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.tacit.ConflictException;
import dev.tacit.Orm;
import dev.tacit.TransactionOptions;
import dev.tacit.testing.Await;
import dev.tacit.testing.OnBothDatabases;
import dev.tacit.testing.TestDatabase;
import dev.tacit.testing.Threads;
import dev.tacit.transactions.Bank.Account;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.BeforeEach;

/** Transactions that meet each other. */
class ConflictsTest {
  private Orm orm;
  private Account ada;

  @BeforeEach
  void open(TestDatabase db) {
    orm = db.closeAfterTest(Bank.builder(db.url()).open());
    ada = new Account("ada", 0);
    orm.flush();
  }

  private static long balance(TestDatabase db) {
    return db.number("select balance from account where name = 'ada'");
  }

  private static void addElsewhere(TestDatabase db, int amount) {
    db.execute("update account set balance = balance + " + amount + ", _version = _version + 1");
  }

  private static void fourThousandTimes(Runnable work) {
    Threads.race(
        8,
        thread -> {
          for (int i = 0; i < 500; i++) {
            work.run();
          }
        });
  }

  @OnBothDatabases
  void incrementsOfASharedObjectAreAllKept(TestDatabase db) {
    fourThousandTimes(() -> orm.transaction(() -> ada.balance++));

    assertThat(ada.balance).isEqualTo(4000);
    assertThat(balance(db)).isEqualTo(4000);
  }

  @OnBothDatabases
  void incrementsOfEachThreadsOwnQueryResultAreAllKept(TestDatabase db) {
    fourThousandTimes(() -> orm.transaction(() -> Bank.account(orm, "ada").balance++));

    assertThat(balance(db)).isEqualTo(4000);
  }

  @OnBothDatabases
  void aStaleObjectIsRefreshedAndTheBlockRunsAgain(TestDatabase db) {
    addElsewhere(db, 10);
    List<Long> seen = new ArrayList<>();

    orm.transaction(() -> seen.add(ada.balance++));

    assertThat(seen).containsExactly(0L, 10L);
    assertThat(balance(db)).isEqualTo(11);
  }

  @OnBothDatabases
  void aQueryBetweenTheReadAndTheWriteHidesNoConflict(TestDatabase db) {
    AtomicBoolean first = new AtomicBoolean(true);

    orm.transaction(
        () -> {
          long read = Bank.account(orm, "ada").balance;
          if (first.getAndSet(false)) {
            addElsewhere(db, 10);
          }
          orm.find(Account.class).list();
          ada.balance = read + 1;
        });

    assertThat(balance(db)).isEqualTo(11);
  }

  @OnBothDatabases
  void aWriteOutsideAnyTransactionIsAConflictToo(TestDatabase db) {
    AtomicBoolean first = new AtomicBoolean(true);

    orm.transaction(
        () -> {
          long read = ada.balance;
          if (first.getAndSet(false)) {
            Threads.run(() -> Bank.account(orm, "ada").balance = 10);
          }
          ada.balance = read + 1;
        });

    assertThat(balance(db)).isEqualTo(11);
  }

  @OnBothDatabases
  void whenTheAttemptsAreUsedUpTheObjectsAreFreshForAnotherTry(TestDatabase db) {
    addElsewhere(db, 10);

    assertThatThrownBy(
            () -> orm.transaction(TransactionOptions.defaults().attempts(1), () -> ada.balance++))
        .isInstanceOf(ConflictException.class)
        .hasMessageContaining(ada.id().toString());

    assertThat(ada.balance).isEqualTo(10);
    assertThat(balance(db)).isEqualTo(10);
  }

  @OnBothDatabases
  void aBlockCannotSwallowItsConflict(TestDatabase db) {
    addElsewhere(db, 10);

    orm.transaction(() -> catchThrowable(() -> orm.transaction(() -> ada.balance++)));

    assertThat(balance(db)).isEqualTo(11);
  }

  @OnBothDatabases
  void aWriteToADeletedRowFailsTheTransaction(TestDatabase db) {
    db.execute("delete from account");

    assertThatThrownBy(() -> orm.transaction(() -> ada.balance++))
        .hasMessageContainingAll(ada.id().toString(), "deleted");
  }

  @OnBothDatabases
  void uncommittedChangesNeitherShowInOtherThreadsQueriesNorBlockThem() {
    orm.transaction(
        () -> {
          ada.balance = 5;
          new Account("new", 1);
          orm.flush();

          assertThat(Threads.call(() -> orm.find(Account.class).list()))
              .extracting(account -> account.balance)
              .containsExactly(0L);
        });
  }

  /** SQLite has one writer at a time, so there the change that the query must see has to wait. */
  @OnBothDatabases
  void anotherThreadsQuerySeesItsOwnWriteButNotTheTransactions(TestDatabase db) {
    Account bob = orm.transaction(() -> new Account("bob", 0));
    Future<Long> found =
        orm.transaction(
            () -> {
              ada.balance = 5;
              orm.flush();
              Future<Long> query =
                  Threads.start(
                      () -> {
                        bob.balance = 1;
                        return orm.find(Account.class).where("balance", 1L).count();
                      });
              if (db.isPostgres()) {
                Threads.join(query);
              }
              return query;
            });

    assertThat(Threads.join(found)).isOne();
    assertThat(db.number("select sum(balance) from account")).isEqualTo(6);
  }

  @OnBothDatabases
  void theThreadThatLentAnObjectDoesNotQueryItsUncommittedValues() throws InterruptedException {
    CountDownLatch written = new CountDownLatch(1);
    CountDownLatch read = new CountDownLatch(1);
    Future<?> borrower =
        Threads.start(
            () ->
                orm.transaction(
                    () -> {
                      ada.balance = 5;
                      written.countDown();
                      read.await();
                    }));
    written.await();

    long seen = Bank.account(orm, "ada").balance;
    read.countDown();
    Threads.join(borrower);

    assertThat(seen).isZero();
    assertThat(Bank.account(orm, "ada")).isSameAs(ada);
  }

  @OnBothDatabases
  void aWriterOutsideWaitsForTheTransactionThatOwnsTheObject(TestDatabase db) {
    Thread writer = new Thread(() -> ada.name = "renamed");
    assertThatThrownBy(
            () ->
                orm.transaction(
                    () -> {
                      ada.name = "doomed";
                      writer.start();
                      Await.until(() -> writer.getState() == Thread.State.TIMED_WAITING);
                      throw new IOException();
                    }))
        .isInstanceOf(IOException.class);

    Await.until(() -> db.text("select name from account").equals("renamed"));
  }

  @OnBothDatabases
  void serializableRulesOutWriteSkew(TestDatabase db) {
    Threads.race(
        4,
        thread -> {
          for (int i = 0; i < 10; i++) {
            orm.transaction(
                TransactionOptions.defaults().serializable(),
                () ->
                    new Account(
                        "n" + thread + "-" + UUID.randomUUID(), orm.find(Account.class).count()));
          }
        });

    assertThat(db.numbers("select balance from account")).hasSize(41).doesNotHaveDuplicates();
  }

  @OnBothDatabases
  void serializableIncrementsGetThrough(TestDatabase db) {
    Threads.race(
        8,
        thread -> {
          for (int i = 0; i < 25; i++) {
            orm.transaction(
                TransactionOptions.defaults().serializable(),
                () -> Bank.account(orm, "ada").balance++);
          }
        });

    assertThat(balance(db)).isEqualTo(200);
  }

  @OnBothDatabases
  void aTransactionWritesAfterReadingAndAfterOthersHaveCommitted(TestDatabase db) {
    orm.transaction(
        () -> {
          Account read = Bank.account(orm, "ada");
          Threads.run(
              () -> {
                new Account("flushed", 1);
                orm.flush();
              });
          Threads.run(() -> new Account("queued", 1));
          read.balance = 1;
        });

    orm.flush();
    assertThat(db.number("select sum(balance) from account")).isEqualTo(3);
  }
}

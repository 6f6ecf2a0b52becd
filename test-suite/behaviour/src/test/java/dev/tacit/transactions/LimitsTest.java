package dev.tacit.transactions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tacit.Entity;
import dev.tacit.Id;
import dev.tacit.Orm;
import dev.tacit.TransactionOptions;
import dev.tacit.testing.OnBothDatabases;
import dev.tacit.testing.OnSqlite;
import dev.tacit.testing.TestDatabase;
import dev.tacit.testing.Threads;
import dev.tacit.transactions.Bank.Account;
import java.time.Duration;
import java.util.Iterator;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;

/** What a transaction covers, and what it leaves to others. */
class LimitsTest {
  private static final TransactionOptions ONCE = TransactionOptions.defaults().attempts(1);

  static class Receipt extends Entity {
    @Id(generated = false)
    int number;

    Receipt(int number) {
      this.number = number;
    }
  }

  private static final ThreadLocal<Account> HIDDEN = new ThreadLocal<>();

  private static Account inStaticField;

  private Orm orm;
  private Account ada;

  @BeforeEach
  void open(TestDatabase db) {
    orm = db.closeAfterTest(Bank.builder(db.url()).flushDelay(Duration.ofHours(1)).open());
    ada = orm.transaction(() -> new Account("ada", 100));
  }

  private void rollBack(Runnable changes) {
    assertThatThrownBy(
            () ->
                orm.transaction(
                    () -> {
                      changes.run();
                      throw new IllegalStateException("undo");
                    }))
        .hasMessage("undo");
  }

  private void payAdaElsewhere() {
    Threads.run(() -> orm.transaction(() -> Bank.account(orm, "ada").balance += 50));
  }

  @OnBothDatabases
  void anotherOrmsChangesAndTransactionsStandWhenTheBlockRollsBack(TestDatabase db) {
    TestDatabase second = db.another();
    try (Orm other = Orm.open(second.url(), Receipt.class)) {
      rollBack(
          () -> {
            ada.balance = 0;
            orm.flush();
            new Receipt(1);
            other.transaction(() -> new Receipt(2));
          });
    }

    assertThat(second.count("receipt")).isEqualTo(2);
    assertThat(db.number("select balance from account")).isEqualTo(100).isEqualTo(ada.balance);
  }

  @OnBothDatabases
  void anOutdatedValueThatIsReadBeforeAQueryLosesNoUpdate(TestDatabase db) {
    payAdaElsewhere();
    orm.transaction(() -> ada.balance += orm.find(Account.class).list().size());
    assertThat(db.number("select balance from account")).isEqualTo(151);

    inStaticField = ada;
    payAdaElsewhere();
    addOneThroughTheStaticField(orm);
    assertThat(db.number("select balance from account")).isEqualTo(202);
  }

  private static void addOneThroughTheStaticField(Orm orm) {
    try {
      orm.transaction(
          () -> {
            inStaticField.balance += orm.find(Account.class).list().size();
          });
    } finally {
      inStaticField = null;
    }
  }

  @OnBothDatabases
  void anOutdatedValueThatIsReachedThroughRelationsLosesNoUpdate(TestDatabase db) {
    Orm own = orm;
    Account bob = new Account("bob", 0);
    bob.backup = new Account("cy", 0);
    bob.backup.payees.add(ada);
    payAdaElsewhere();

    own.transaction(
        () -> bob.backup.payees.get(0).balance += Bank.account(own, "ada").notes.size() + 1);

    assertThat(db.number("select balance from account where name = 'ada'")).isEqualTo(151);
  }

  @OnBothDatabases
  void aBlockThatHasAnOutdatedObjectOnlyFromItsQueryRunsOnce() {
    Orm own = orm;
    payAdaElsewhere();

    own.transaction(ONCE, () -> Bank.account(own, "ada").balance++);

    assertThat(ada.balance).isEqualTo(151);
  }

  @OnBothDatabases
  void aRefreshAtTheTopProtectsAValueThatIsReadBeforeAQuery(TestDatabase db) {
    HIDDEN.set(ada);
    Orm own = orm;
    payAdaElsewhere();

    own.transaction(
        () -> {
          own.refresh(HIDDEN.get());
          HIDDEN.get().balance += own.find(Account.class).list().size();
        });
    HIDDEN.remove();

    assertThat(db.number("select balance from account")).isEqualTo(151);
  }

  @OnBothDatabases
  void aBlockThatOnlyReadsKeepsNoWriterWaiting(TestDatabase db) {
    orm.transaction(
        ONCE,
        () -> {
          Bank.account(orm, "ada");
          payAdaElsewhere();

          assertThat(db.number("select balance from account")).isEqualTo(150);
        });
  }

  @OnBothDatabases
  void twoTransactionsAppendToOneListWithNoConflict(TestDatabase db) {
    orm.transaction(
        ONCE,
        () -> {
          ada.payees.add(ada);
          Threads.run(
              () ->
                  orm.transaction(
                      ONCE, () -> Bank.account(orm, "ada").payees.add(new Account("bob", 0))));
        });

    assertThat(db.count("account___payees_jt")).isEqualTo(2);
    assertThat(db.numbers("select _version from account")).containsOnly(1L);
  }

  @OnBothDatabases
  void aStreamThatOutlivesARollbackGivesTheOldValues() {
    orm.transaction(() -> IntStream.range(0, 3).forEach(i -> new Account("a" + i, 100)));
    AtomicReference<Iterator<Account>> rest = new AtomicReference<>();

    rollBack(
        () -> {
          orm.find(Account.class).list().forEach(account -> account.balance = 0);
          rest.set(orm.find(Account.class).stream().iterator());
          assertThat(rest.get().next().balance).isZero();
        });

    assertThat(rest.get()).toIterable().hasSize(3).allMatch(account -> account.balance == 100);
  }

  @OnSqlite
  void aMissingKeyStopsTheCommitAndIsNamedAsAKey(TestDatabase db) {
    try (Orm other = Orm.open(db.another().url(), Receipt.class)) {
      assertThatThrownBy(() -> other.transaction(() -> new Receipt(0)))
          .hasMessageContaining("its key Receipt.number is not set");
    }
  }
}

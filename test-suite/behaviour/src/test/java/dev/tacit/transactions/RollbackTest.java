package dev.tacit.transactions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tacit.ConstraintException;
import dev.tacit.Orm;
import dev.tacit.TransactionOptions;
import dev.tacit.testing.LogCapture;
import dev.tacit.testing.OnBothDatabases;
import dev.tacit.testing.TestDatabase;
import dev.tacit.testing.Threads;
import dev.tacit.transactions.Bank.Account;
import dev.tacit.transactions.Bank.Transfer;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;

/** One thread's transactions: what commits, and what goes back. */
class RollbackTest {
  private static final class Abort extends RuntimeException {}

  private Orm orm;
  private Account ada;
  private Account bob;

  @BeforeEach
  void open(TestDatabase db) {
    orm = db.closeAfterTest(Bank.builder(db.url()).flushDelay(Duration.ofHours(1)).open());
    ada = new Account("ada", 100);
    bob = new Account("bob", 100);
    ada.payees.add(bob);
    ada.notes.add("first");
    orm.flush();
  }

  private void rollBack(Runnable changes) {
    assertThatThrownBy(
            () ->
                orm.transaction(
                    () -> {
                      changes.run();
                      throw new Abort();
                    }))
        .isInstanceOf(Abort.class);
  }

  private static List<String> balances(TestDatabase db) {
    return db.texts("select name || '=' || balance from account order by name");
  }

  @OnBothDatabases
  void aTransactionIsDurableOnReturnAndGivesItsResult(TestDatabase db) {
    orm.transaction(
        () -> {
          ada.balance -= 30;
          bob.balance += 30;
        });

    assertThat(balances(db)).containsExactly("ada=70", "bob=130");
    assertThat(orm.transaction(() -> ada.balance)).isEqualTo(70);
  }

  @OnBothDatabases
  void checkedExceptionsAndErrorsPassThroughAndRollBack() {
    IOException checked = new IOException();
    Error error = new StackOverflowError();

    assertThatThrownBy(
            () ->
                orm.transaction(
                    () -> {
                      ada.balance = 1;
                      throw checked;
                    }))
        .isSameAs(checked);
    assertThatThrownBy(
            () ->
                orm.transaction(
                    () -> {
                      ada.balance = 2;
                      throw error;
                    }))
        .isSameAs(error);

    assertThat(ada.balance).isEqualTo(100);
  }

  @OnBothDatabases
  void aRollbackRestoresFieldsCollectionsDeletesAndVersions(TestDatabase db) {
    Instant written = ada.updatedAt();
    rollBack(
        () -> {
          ada.balance = 0;
          ada.backup = new Account("new", 1);
          ada.payees.add(0, ada.backup);
          ada.notes.clear();
          bob.delete();
          orm.flush();
          ada.name = "unsent";
        });

    assertThat(ada.name + ada.balance + ada.backup + ada.notes).isEqualTo("ada100null[first]");
    assertThat(ada.payees).containsExactly(bob);
    assertThat(ada.updatedAt()).isEqualTo(written);
    orm.transaction(
        TransactionOptions.defaults().attempts(1),
        () -> {
          ada.balance++;
          bob.balance--;
        });
    assertThat(balances(db)).containsExactly("ada=101", "bob=99");
    assertThat(db.count("account___payees_jt")).isOne();
  }

  @OnBothDatabases
  void whatARolledBackTransactionCreatedIsNotSavedByTheNext(TestDatabase db) {
    List<Account> created = new ArrayList<>();
    rollBack(() -> created.add(new Account("phantom", 1)));

    orm.transaction(() -> new Account("real", 2));
    orm.flush();
    assertThat(balances(db)).containsExactly("ada=100", "bob=100", "real=2");

    try (LogCapture log = LogCapture.start()) {
      created.get(0).balance = 3;
      assertThat(log.warnings()).singleElement().asString().contains("rolled back", "Orm.add");
    }
    orm.add(created.get(0));
    orm.flush();
    assertThat(balances(db)).contains("phantom=3");
  }

  @OnBothDatabases
  void changesFromBeforeATransactionDoNotRollBackWithIt(TestDatabase db) {
    ada.balance = 5;
    Account earlier = new Account("earlier", 6);

    rollBack(
        () -> {
          ada.balance = 7;
          earlier.balance = 8;
        });

    orm.flush();
    assertThat(ada.balance).isEqualTo(5);
    assertThat(balances(db)).containsExactly("ada=5", "bob=100", "earlier=6");
  }

  @OnBothDatabases
  void aNestedCallIsASavepoint(TestDatabase db) {
    orm.transaction(
        () -> {
          ada.balance = 1;
          rollBack(
              () -> {
                ada.balance = 2;
                orm.transaction(() -> new Account("inner", 3));
                assertThat(orm.find(Account.class).count()).isEqualTo(3);
              });
          assertThat(ada.balance).isOne();
          orm.transaction(() -> bob.balance = 4);
        });

    assertThat(balances(db)).containsExactly("ada=1", "bob=4");
  }

  @OnBothDatabases
  void aRefusalInANestedCallLeavesTheOuterOneUsable(TestDatabase db) {
    orm.transaction(
        () -> {
          assertThatThrownBy(() -> orm.transaction(() -> bob.name = "ada"))
              .isInstanceOf(ConstraintException.class)
              .hasMessageContaining("Account.name");
          bob.balance = 1;
        });

    assertThat(balances(db)).containsExactly("ada=100", "bob=1");
  }

  @OnBothDatabases
  void aSwallowedRefusalStillStopsTheCommit(TestDatabase db) {
    assertThatThrownBy(
            () ->
                orm.transaction(
                    () -> {
                      ada.balance = 1;
                      bob.name = "ada";
                      assertThatThrownBy(orm::flush).isInstanceOf(ConstraintException.class);
                    }))
        .hasMessageContaining("already failed");

    assertThat(balances(db)).containsExactly("ada=100", "bob=100");
    assertThat(bob.name).isEqualTo("bob");
  }

  @OnBothDatabases
  void anIncompleteObjectStopsTheCommitButNoQuery(TestDatabase db) {
    assertThatThrownBy(
            () ->
                orm.transaction(
                    () -> {
                      ada.balance = 1;
                      new Transfer("t", ada, null, 1);
                      assertThat(orm.find(Transfer.class).count()).isZero();
                    }))
        .isInstanceOf(ConstraintException.class)
        .hasMessageContaining("Transfer.to");

    orm.flush();
    assertThat(balances(db)).containsExactly("ada=100", "bob=100");
  }

  @OnBothDatabases
  void whatWasLoadedAfterAnUncommittedChangeDoesNotOutliveIt() {
    Account twin = Threads.call(() -> Bank.account(orm, "ada"));
    rollBack(
        () -> {
          ada.balance = 1;
          ada.payees.add(new Account("new", 1));
          assertThat(twin.payees).hasSize(2);
        });

    assertThat(twin.payees).extracting(payee -> payee.name).containsExactly("bob");
  }

  @OnBothDatabases
  void refreshShowsAnotherProcesssChange(TestDatabase db) {
    db.execute("update account set balance = 7; delete from account___payees_jt");

    orm.refresh(ada);

    assertThat(ada.balance).isEqualTo(7);
    assertThat(ada.payees).isEmpty();
  }

  @OnBothDatabases
  void nestedCallsMayTryOneValueAfterAnotherOnARefusedObject(TestDatabase db) {
    Account twin = new Account("ada", 1);
    assertThatThrownBy(orm::flush).isInstanceOf(ConstraintException.class);

    orm.transaction(
        TransactionOptions.defaults().attempts(1),
        () -> {
          bob.balance = 2;
          assertThatThrownBy(() -> orm.transaction(() -> twin.name = "bob"))
              .isInstanceOf(ConstraintException.class);
          orm.transaction(() -> twin.name = "cy");
        });

    assertThat(balances(db)).containsExactly("ada=100", "bob=2", "cy=1");
  }
}

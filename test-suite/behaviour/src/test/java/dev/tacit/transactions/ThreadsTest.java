package dev.tacit.transactions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.zaxxer.hikari.HikariDataSource;
import dev.tacit.IdType;
import dev.tacit.Orm;
import dev.tacit.testing.Await;
import dev.tacit.testing.ChildJvm;
import dev.tacit.testing.Jdk;
import dev.tacit.testing.OnBothDatabases;
import dev.tacit.testing.TestDatabase;
import dev.tacit.testing.Threads;
import dev.tacit.transactions.Bank.Account;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Stream;

/** Identity per thread, and threads that are pooled, virtual, or short of connections. */
class ThreadsTest {
  @OnBothDatabases
  void eachThreadHasItsOwnObjectForARowAndTheyAreEqual(TestDatabase db) {
    Orm orm = db.closeAfterTest(Bank.builder(db.url()).open());
    Account mine = new Account("ada", 0);

    Account theirs = Threads.call(() -> Bank.account(orm, "ada"));

    assertThat(theirs).isNotSameAs(mine).isEqualTo(mine).hasSameHashCodeAs(mine);
    assertThat(orm.transaction(() -> Bank.account(orm, "ada"))).isSameAs(mine);
  }

  @OnBothDatabases
  void anObjectOutlivesTheThreadThatLoadedIt(TestDatabase db) {
    Orm orm = db.closeAfterTest(Bank.builder(db.url()).open());
    new Account("ada", 0).backup = new Account("bob", 0);
    Account handed = Threads.call(() -> Bank.account(orm, "ada"));

    handed.backup.balance = 1;
    orm.transaction(() -> handed.balance = 2);

    assertThat(db.numbers("select balance from account order by name")).containsExactly(2L, 1L);
  }

  @OnBothDatabases
  void aPooledThreadKeepsNothingThatItsTasksDropped(TestDatabase db) {
    Orm orm = db.closeAfterTest(Bank.builder(db.url()).open());
    ExecutorService pool = Executors.newSingleThreadExecutor();
    db.closeAfterTest(pool::shutdown);
    List<WeakReference<Account>> dropped = new ArrayList<>();

    Threads.join(
        pool.submit(
            () -> {
              dropped.add(new WeakReference<>(new Account("outside", 0)));
              dropped.add(new WeakReference<>(orm.transaction(() -> new Account("inside", 0))));
              db.execute("update account set balance = 1");
              orm.find(Account.class)
                  .with("payees")
                  .list()
                  .forEach(account -> account.notes.add("seen"));
              orm.flush();
            }));

    Await.until(
        () -> {
          System.gc();
          return dropped.stream().allMatch(reference -> reference.refersTo(null));
        });
  }

  @OnBothDatabases
  void eightThreadsGetByWithAPoolOfTwo(TestDatabase db) {
    HikariDataSource pool = db.closeAfterTest(new HikariDataSource());
    pool.setJdbcUrl(db.url());
    pool.setMaximumPoolSize(2);
    Orm orm =
        db.closeAfterTest(
            Orm.builder()
                .dataSource(pool)
                .entities(Account.class)
                .defaultIdType(IdType.BIGINT)
                .open());
    Account shared = new Account("shared", 0);
    shared.payees.add(new Account("payee", 7));

    Threads.race(
        8,
        thread -> {
          for (int i = 0; i < 20; i++) {
            String name = thread + "-" + i;
            new Account("outside " + name, 0).backup = shared;
            orm.transaction(
                () -> {
                  Account own = Bank.account(orm, "shared");
                  own.balance++;
                  orm.flush();
                  new Account("inside " + name, own.payees.get(0).balance);
                });
            try (Stream<Account> accounts =
                orm.find(Account.class).where("name", "outside " + name).stream()) {
              assertThat(accounts.map(account -> account.backup.payees.get(0).name))
                  .containsExactly("payee");
            }
          }
        });

    orm.flush();
    assertThat(db.count("account")).isEqualTo(322);
    assertThat(db.number("select sum(balance) from account")).isEqualTo(7 + 160 * 8);
  }

  static final class VirtualThreads {
    public static void main(String[] args) throws Exception {
      var executor =
          (ExecutorService)
              Executors.class.getMethod("newVirtualThreadPerTaskExecutor").invoke(null);
      try (Orm orm = Bank.builder(args[0]).open()) {
        Account shared = new Account("shared", 0);
        List<Callable<Account>> tasks = new ArrayList<>();
        for (int i = 0; i < 1000; i++) {
          String name = "v" + i;
          tasks.add(
              () -> {
                orm.transaction(() -> shared.balance++);
                new Account(name, 1);
                return Bank.account(orm, name);
              });
        }
        executor.invokeAll(tasks).forEach(Threads::join);
      }
    }
  }

  @OnBothDatabases
  void aThousandVirtualThreadsLoseNothing(TestDatabase db) {
    ChildJvm.of(VirtualThreads.class, db.url()).jdk(Jdk.orSkip(25)).run().assertSuccess();

    assertThat(db.number("select sum(balance) from account")).isEqualTo(2000);
  }

  @OnBothDatabases
  void aTransactionThatAnotherThreadClosesTheOrmUnderDoesNotReturn(TestDatabase db) {
    Orm orm = Bank.builder(db.url()).open();

    assertThatThrownBy(
            () ->
                orm.transaction(
                    () -> {
                      Threads.run(orm::close);
                      new Account("too late", 0);
                    }))
        .hasMessageContainingAll("closed", "rolled back");

    assertThat(db.count("account")).isZero();
  }
}

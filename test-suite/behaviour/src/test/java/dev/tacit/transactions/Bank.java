package dev.tacit.transactions;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tacit.Entity;
import dev.tacit.Orm;
import dev.tacit.Unique;
import dev.tacit.testing.TestDatabase;
import dev.tacit.testing.Threads;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The model of the transaction tests. */
final class Bank {
  static final int ACCOUNTS = 5;
  static final long OPENING_BALANCE = 1000;

  static class Account extends Entity {
    @Unique String name;
    long balance;
    @Nullable Account backup;
    final List<Account> payees = new ArrayList<>();
    final List<String> notes = new ArrayList<>();

    Account(String name, long balance) {
      this.name = name;
      this.balance = balance;
    }
  }

  static class Transfer extends Entity {
    final String ticket;
    final Account from;
    final Account to;
    final long amount;

    Transfer(String ticket, Account from, Account to, long amount) {
      this.ticket = ticket;
      this.from = from;
      this.to = to;
      this.amount = amount;
    }
  }

  private Bank() {}

  static Orm.Builder builder(String url) {
    return Orm.builder().url(url).entities(Transfer.class);
  }

  static void openAccounts(Orm orm) {
    orm.transaction(
        () -> IntStream.range(0, ACCOUNTS).forEach(i -> new Account("a" + i, OPENING_BALANCE)));
  }

  static Account account(Orm orm, String name) {
    return orm.find(Account.class).where("name", name).one().orElseThrow();
  }

  /**
   * Moves a random amount. The second query sends the first half, so that a kill can fall between
   * them.
   */
  static void transfer(Orm orm, Random random, String ticket) {
    String from = "a" + random.nextInt(ACCOUNTS);
    String to = "a" + random.nextInt(ACCOUNTS);
    long amount = 1L + random.nextInt(100);
    orm.transaction(
        () -> {
          Account payer = account(orm, from);
          payer.balance -= amount;
          Account payee = account(orm, to);
          payee.balance += amount;
          new Transfer(ticket, payer, payee, amount);
        });
  }

  /** Every balance is what the recorded transfers make it, and so the total is kept. */
  static void assertBooksBalance(TestDatabase db) {
    assertThat(
            db.numbers(
                """
        select balance
          + (select coalesce(sum(amount), 0) from transfer where from_id = a.id)
          - (select coalesce(sum(amount), 0) from transfer where to_id = a.id)
        from account a
        """))
        .hasSize(ACCOUNTS)
        .containsOnly(OPENING_BALANCE);
    assertThat(db.texts("select ticket from transfer")).doesNotHaveDuplicates();
  }

  /**
   * Takes a URL, a name, and the transfers for each of three threads. Prints each one's ticket once
   * it has returned.
   */
  public static void main(String[] args) throws IOException {
    try (Orm orm = builder(args[0]).open()) {
      System.out.println("ready");
      System.in.read();
      Threads.race(
          3,
          thread -> {
            Random random = new Random(args[1].hashCode() * 31L + thread);
            for (int i = 0; i < Integer.parseInt(args[2]); i++) {
              String ticket = args[1] + "-" + thread + "-" + i;
              transfer(orm, random, ticket);
              System.out.println(ticket + ";");
            }
          });
    }
  }
}

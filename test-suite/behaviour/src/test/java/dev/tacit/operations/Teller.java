package dev.tacit.operations;

import dev.tacit.Entity;
import dev.tacit.IdType;
import dev.tacit.Orm;
import dev.tacit.OrmException;
import dev.tacit.TransactionOptions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * A JVM that writes in every way on several threads until a line comes in, and prints what became
 * of each payment.
 */
public final class Teller {
  static final int ACCOUNTS = 3;
  private static final int THREADS = 4;
  private static final int BULK = 300;

  static class Account extends Entity {
    int number;
    long payments;

    Account(int number) {
      this.number = number;
    }
  }

  /** Its reference is not unique in the database, so that a duplicate would show. */
  static class Payment extends Entity {
    String reference;
    Account account;
    boolean counted;

    Payment(String reference, Account account, boolean counted) {
      this.reference = reference;
      this.account = account;
      this.counted = counted;
    }
  }

  static class Line extends Entity {
    List<String> words = new ArrayList<>(List.of("bulk"));
  }

  private final Orm orm;
  private volatile boolean stopping;

  private Teller(Orm orm) {
    this.orm = orm;
  }

  static Orm open(String url) {
    return Orm.builder()
        .url(url)
        .entities(Payment.class, Line.class)
        .defaultIdType(IdType.BIGINT)
        .open();
  }

  public static void main(String[] args) throws IOException, InterruptedException {
    try (Orm orm = open(args[0])) {
      Teller teller = new Teller(orm);
      List<Thread> threads = new ArrayList<>();
      for (int t = 0; t < THREADS; t++) {
        String name = args[1] + "-" + t;
        threads.add(new Thread(() -> teller.work(name)));
      }
      threads.forEach(Thread::start);
      System.in.read();
      teller.stopping = true;
      for (Thread thread : threads) {
        thread.join();
      }
    }
  }

  private void work(String name) {
    for (int step = 0; !stopping; step++) {
      String reference = name + "-" + step;
      try {
        Account account =
            orm.find(Account.class).where("number", step % ACCOUNTS).one().orElseThrow();
        pay(step, reference, account);
      } catch (OrmException e) {
        boolean unknown = String.valueOf(e.getMessage()).contains("outcome of the transaction");
        System.out.println((unknown ? "unknown " : "failed ") + reference);
        System.err.println(e.getMessage());
        continue;
      }
      System.out.println("saved " + reference);
      try {
        read(step, reference);
      } catch (OrmException e) {
        System.out.println("unread " + reference);
        System.err.println(e.getMessage());
      }
    }
  }

  private void pay(int step, String reference, Account account) {
    if (step % 2 == 0) {
      new Payment(reference, account, false);
      // From here on the payment is queued, and must be saved whatever happens.
      for (int line = 0; step % 20 == 0 && line < BULK; line++) {
        try {
          new Line();
        } catch (OrmException noKey) {
          break;
        }
      }
      orm.flush();
      return;
    }
    TransactionOptions options = TransactionOptions.defaults().attempts(100);
    orm.transaction(
        step % 10 == 1 ? options.serializable() : options,
        () -> {
          account.payments++;
          orm.transaction(() -> new Payment(reference, account, true));
        });
  }

  private void read(int step, String reference) {
    String thread = reference.substring(0, reference.lastIndexOf('-') + 1);
    String latest =
        orm.cache()
            .item(
                thread,
                String.class,
                () ->
                    orm.find(Payment.class)
                        .where(payment -> payment.reference.startsWith(thread))
                        .orderByDescending("updatedAt")
                        .first()
                        .map(payment -> payment.reference)
                        .orElse(""))
            .get();
    if (!latest.equals(reference)) {
      System.out.println("stale " + reference);
    }
    if (step % 20 == 5) {
      try (Stream<Payment> payments = orm.find(Payment.class).with("account").stream()) {
        if (payments.noneMatch(payment -> payment.reference.equals(reference))) {
          System.out.println("stale " + reference);
        }
      }
    }
  }
}

package dev.tacit.transactions;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tacit.Orm;
import dev.tacit.testing.Await;
import dev.tacit.testing.ChildJvm;
import dev.tacit.testing.ChildProcess;
import dev.tacit.testing.OnBothDatabases;
import dev.tacit.testing.TestDatabase;
import java.util.List;
import java.util.Random;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Timeout;

/** Transfers in several JVMs, and in JVMs that are killed. */
class ProcessesTest {
  private static final int KILLS = Integer.getInteger("tacit.kills", 3);

  @BeforeEach
  void openAccounts(TestDatabase db) {
    try (Orm orm = Bank.builder(db.url()).open()) {
      Bank.openAccounts(orm);
    }
  }

  private static ChildProcess teller(TestDatabase db, String name, int transfers) {
    return ChildJvm.of(Bank.class, db.url(), name, String.valueOf(transfers)).start();
  }

  /** A kill can cut the last line short. */
  private static List<String> acknowledged(ChildProcess.Result result) {
    return result.lines().stream()
        .filter(line -> line.endsWith(";"))
        .map(line -> line.replace(";", ""))
        .toList();
  }

  @OnBothDatabases
  void transfersFromSixThreadsInTwoJvmsKeepTheTotal(TestDatabase db) {
    int each = db.isSqlite() ? 100 : 25; // PostgreSQL takes a second to break each deadlock.
    List<ChildProcess> tellers = List.of(teller(db, "x", each), teller(db, "y", each));
    tellers.forEach(teller -> teller.awaitLine("ready"));
    tellers.forEach(teller -> teller.send(""));

    tellers.forEach(teller -> assertThat(teller.awaitExit().assertSuccess().stderr()).isEmpty());

    Bank.assertBooksBalance(db);
    assertThat(db.count("transfer")).isEqualTo(6L * each);
  }

  @OnBothDatabases
  @Timeout(1800)
  void aKillLosesNoAcknowledgedCommitAndHalvesNone(TestDatabase db) {
    Random random = new Random(20);
    for (int kill = 0; kill < KILLS; kill++) {
      ChildProcess teller = teller(db, "k" + kill, Integer.MAX_VALUE);
      teller.send("");
      int after = 2 + random.nextInt(30);
      Await.until(() -> teller.stdout().lines().count() >= after || !teller.isAlive());
      LockSupport.parkNanos(random.nextInt(5_000_000));

      List<String> acknowledged = acknowledged(teller.kill());

      assertThat(acknowledged).isNotEmpty();
      assertThat(db.texts("select ticket from transfer")).containsAll(acknowledged);
      Bank.assertBooksBalance(db);
    }
  }
}

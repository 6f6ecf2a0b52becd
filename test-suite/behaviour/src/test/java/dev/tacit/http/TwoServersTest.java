package dev.tacit.http;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tacit.Orm;
import dev.tacit.http.BankServer.Fate;
import dev.tacit.http.BankServer.Payment;
import dev.tacit.http.BankServer.Wallet;
import dev.tacit.testing.ChildJvm;
import dev.tacit.testing.ChildProcess;
import dev.tacit.testing.OnPostgres;
import dev.tacit.testing.TestDatabase;
import java.net.http.HttpRequest.BodyPublishers;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Timeout;

/** Two JVMs serve requests that contend for four rows, and one of them is killed midway. */
class TwoServersTest {
  private static final int REQUESTS = Integer.getInteger("tacit.requests", 1000);
  private static final int IN_FLIGHT = Integer.getInteger("tacit.requests.inFlight", 128);
  private static final List<String> WALLETS = List.of("a", "b", "c", "d");
  private static final int NO_ANSWER = 0;

  private record Outcome(long request, Fate fate, boolean toVictim, int status) {}

  private record Server(ChildProcess process, Client client, boolean victim) {
    Server(ChildProcess process, boolean victim) {
      this(process, new Client(Integer.parseInt(process.awaitLine("port ").substring(5))), victim);
    }

    CompletableFuture<Outcome> send(int request, Fate fate, int payer, int payee) {
      String path = "/%s/%d/%s/%s".formatted(fate, request, WALLETS.get(payer), WALLETS.get(payee));
      return client
          .start(client.to(path).POST(BodyPublishers.noBody()))
          .handle((response, failure) -> response == null ? NO_ANSWER : response.statusCode())
          .thenApply(status -> new Outcome(request, fate, victim, status));
    }
  }

  @OnPostgres
  @Timeout(600)
  void everySuccessIsStoredOnceAndNoRefusalLeavesATrace(TestDatabase db) throws Exception {
    try (Orm orm = Orm.open(db.url(), Payment.class)) {
      WALLETS.forEach(Wallet::new);
    }
    ChildJvm jvm =
        ChildJvm.of(BankServer.class, db.url())
            .jvmArgs("-Dsun.net.httpserver.maxIdleConnections=" + REQUESTS)
            .jvmArgs("-Dsun.net.httpserver.idleInterval=600");
    ChildProcess first = db.closeAfterTest(jvm.start());
    ChildProcess second = db.closeAfterTest(jvm.start());

    List<Outcome> outcomes = sendAll(new Server(first, false), new Server(second, true));

    List<Long> stored = db.numbers("select request from payment");
    System.out.printf(
        "%d requests, %d stored; by status (0 is no answer): %s%n",
        outcomes.size(),
        stored.size(),
        outcomes.stream().collect(groupingBy(Outcome::status, TreeMap::new, counting())));
    assertThat(stored).doesNotHaveDuplicates();
    assertEachIsStoredAsAnswered(outcomes, new HashSet<>(stored), first);
    assertWalletsFollowThePayments(db);
    assertThat(outcomes).extracting(Outcome::status).contains(NO_ANSWER, 409, 503);
    assertThat(outcomes).anyMatch(o -> o.toVictim && o.status == 204);
  }

  private static List<Outcome> sendAll(Server survivor, Server victim) throws Exception {
    Random random = new Random(10);
    Semaphore room = new Semaphore(IN_FLIGHT);
    CountDownLatch firstHalf = new CountDownLatch(REQUESTS / 2);
    List<CompletableFuture<Outcome>> sent = new ArrayList<>();
    // This one is sure to be written and uncommitted at the kill.
    sent.add(victim.send(-1, Fate.HANG, 0, 1));
    victim.process.awaitLine("hanging");
    for (int request = 0; request < REQUESTS; request++) {
      room.acquire();
      if (firstHalf.getCount() == 0 && victim.process.isAlive()) {
        victim.process.kill();
      }
      Server server = request % 2 == 0 && victim.process.isAlive() ? victim : survivor;
      int roll = random.nextInt(100);
      Fate fate = roll == 0 ? Fate.DAWDLE : roll <= 10 ? Fate.REJECT : Fate.ACCEPT;
      int payer = random.nextInt(WALLETS.size());
      int payee = (payer + 1 + random.nextInt(WALLETS.size() - 1)) % WALLETS.size();
      sent.add(
          server
              .send(request, fate, payer, payee)
              .whenComplete(
                  (outcome, failure) -> {
                    firstHalf.countDown();
                    room.release();
                  }));
    }
    firstHalf.await();
    victim.process.kill();
    return sent.stream().map(CompletableFuture::join).toList();
  }

  private static void assertEachIsStoredAsAnswered(
      List<Outcome> outcomes, Set<Long> stored, ChildProcess survivor) {
    for (Outcome outcome : outcomes) {
      boolean isStored = stored.contains(outcome.request);
      boolean right =
          switch (outcome.status) {
            case 204 -> isStored && outcome.fate == Fate.ACCEPT;
            case 409, 503 -> !isStored;
            // The kill may fall between a commit and its answer.
            case NO_ANSWER -> outcome.toVictim && (!isStored || outcome.fate == Fate.ACCEPT);
            default -> false;
          };
      assertThat(right).as(() -> outcome + ", stored: " + isStored + survivor.stderr()).isTrue();
    }
  }

  private static void assertWalletsFollowThePayments(TestDatabase db) {
    for (String wallet : WALLETS) {
      long paid = db.number("select count(*) from payment where payer_id = ?", wallet);
      long received = db.number("select count(*) from payment where payee_id = ?", wallet);
      assertThat(db.rows("select coins, payments from wallet where name = ?", wallet))
          .containsExactly(List.of(received - paid, paid));
    }
  }
}

package dev.tacit.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.zaxxer.hikari.HikariDataSource;
import dev.tacit.Entity;
import dev.tacit.Orm;
import dev.tacit.OrmException;
import dev.tacit.testing.Await;
import dev.tacit.testing.ChildJvm;
import dev.tacit.testing.ChildProcess;
import dev.tacit.testing.CuttingRelay;
import dev.tacit.testing.LogCapture;
import dev.tacit.testing.OnBothDatabases;
import dev.tacit.testing.OnPostgres;
import dev.tacit.testing.OnSqlite;
import dev.tacit.testing.PostgresServer;
import dev.tacit.testing.TestDatabase;
import dev.tacit.testing.Threads;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The database is away, slow, locked or full, or its answer is lost. */
class OutagesTest {
  static class Event extends Entity {
    final int number;
    int count;
    String text = "";
    final List<Event> causes = new ArrayList<>();

    Event(int number) {
      this.number = number;
    }
  }

  private final List<OrmException> errors = new CopyOnWriteArrayList<>();
  private final LogCapture log = LogCapture.start();

  @AfterEach
  void nothingWasRefused() {
    log.close();
    assertThat(errors).isEmpty();
  }

  private Orm.Builder builder(String url) {
    return Orm.builder()
        .url(url)
        .entities(Event.class)
        .flushDelay(Duration.ofMillis(2))
        .onError(errors::add);
  }

  /** Inserts, updates and appends, none of which may happen twice, until it is stopped. */
  private static final class Load {
    final List<Event> events = new CopyOnWriteArrayList<>();
    final AtomicBoolean stop = new AtomicBoolean();
    final Future<?> running =
        Threads.start(
            () -> {
              Event first = new Event(0);
              events.add(first);
              while (!stop.get()) {
                Event event = new Event(events.size());
                events.add(event);
                first.causes.add(event);
                events.get(events.size() / 2).count++;
                LockSupport.parkNanos(500_000);
              }
            });

    void awaitProgress(TestDatabase db) {
      int before = events.size();
      Await.until(() -> running.isDone() || db.count("event") > before + 20);
    }

    void stopAndCompare(Orm orm, TestDatabase db) {
      stop.set(true);
      Threads.join(running);
      orm.flush();
      assertThat(db.texts("select number || ':' || count from event order by number"))
          .isEqualTo(events.stream().map(event -> event.number + ":" + event.count).toList());
      assertThat(
              db.numbers(
                  "select number from event___causes_jt join event on id = target_id order by position"))
          .isEqualTo(LongStream.range(1, events.size()).boxed().toList());
    }
  }

  @Test
  void restartsOfPostgresUnderLoadLoseAndDuplicateNothing() {
    try (PostgresServer server = PostgresServer.start();
        Orm orm = builder(server.url()).open()) {
      Load load = new Load();
      for (int restart = 0; restart < 2; restart++) {
        load.awaitProgress(server.database());
        log.clear();
        server.stop();
        Await.until("the outage is logged", () -> !log.errors().isEmpty());
        server.restart();
      }
      load.awaitProgress(server.database());
      load.stopAndCompare(orm, server.database());
    }
  }

  @OnPostgres
  void lostAnswersAndCutConnectionsLoseAndDuplicateNothing(TestDatabase db) throws IOException {
    CuttingRelay relay = db.closeAfterTest(new CuttingRelay(db.url()));
    Orm orm = db.closeAfterTest(builder(relay.url()).open());
    Load load = new Load();
    for (int round = 0; round < 5; round++) {
      load.awaitProgress(db);
      relay.loseNextCommitAnswer();
      Await.until(relay::hasLostAllCommitAnswers);
      load.awaitProgress(db);
      relay.cutNext(round % 2 == 0 ? CuttingRelay.Cut.LOSE_REQUEST : CuttingRelay.Cut.LOSE_ANSWER);
    }
    load.awaitProgress(db);
    load.stopAndCompare(orm, db);
  }

  @OnPostgres
  void aTransactionWhoseAnswerIsLostSaysSoAndDoesNotRunAgain(TestDatabase db) throws IOException {
    CuttingRelay relay = db.closeAfterTest(new CuttingRelay(db.url()));
    Orm orm = db.closeAfterTest(builder(relay.url()).open());
    Event event = orm.transaction(() -> new Event(1));
    AtomicInteger runs = new AtomicInteger();
    relay.loseNextCommitAnswer();

    assertThatThrownBy(() -> orm.transaction(() -> event.count += runs.incrementAndGet()))
        .isExactlyInstanceOf(OrmException.class)
        .hasMessageContaining("outcome of the transaction is unknown");

    assertThat(runs).hasValue(1);
    assertThat(db.number("select count from event")).isEqualTo(1).isEqualTo(event.count);
  }

  @OnBothDatabases
  void changesWaitOutAnotherProcesssLock(TestDatabase db) throws SQLException {
    Orm orm = db.closeAfterTest(builder(db.url()).open());
    Load load = new Load();
    load.awaitProgress(db);
    try (Connection other = db.connect();
        Statement statement = other.createStatement()) {
      statement.execute(
          db.isSqlite() ? "begin immediate" : "begin; lock table event in exclusive mode");
      int before = load.events.size();
      Await.until(() -> load.events.size() > before + 1000);
    }
    load.stopAndCompare(orm, db);
  }

  @OnSqlite
  void aFullFileKeepsTheChangesUntilThereIsRoom(TestDatabase db) throws SQLException {
    HikariDataSource pool = db.closeAfterTest(new HikariDataSource());
    pool.setJdbcUrl(db.url());
    pool.setMaximumPoolSize(1);
    Orm orm =
        db.closeAfterTest(
            Orm.builder().dataSource(pool).entities(Event.class).onError(errors::add).open());
    limitPages(pool, 1); // SQLite raises this to the present size.

    new Event(1).text = "x".repeat(100_000);
    Await.until(() -> log.errors().stream().anyMatch(line -> line.contains("full")));
    assertThat(db.count("event")).isZero();
    limitPages(pool, 1_000_000);

    orm.flush();
    assertThat(db.number("select length(text) from event")).isEqualTo(100_000);
  }

  private static void limitPages(HikariDataSource pool, int pages) throws SQLException {
    try (Connection connection = pool.getConnection();
        Statement statement = connection.createStatement()) {
      statement.execute("pragma max_page_count = " + pages);
    }
  }

  /**
   * Writes 100 MB of text while the database is locked, and says how many objects were accepted.
   */
  static final class FastWriter {
    public static void main(String[] args) throws IOException {
      try (Orm orm = Orm.open(args[0], Event.class)) {
        System.out.println("ready");
        System.in.read();
        int accepted = 0;
        try {
          for (; accepted < 100_000; accepted++) {
            int number = accepted;
            Event event = Orm.unsaved(() -> new Event(number));
            event.text = "x".repeat(1000) + number;
            orm.add(event);
          }
        } catch (OrmException e) {
          System.out.println("accepted " + accepted + " " + e.getMessage());
        }
        System.in.read();
      }
    }
  }

  @OnBothDatabases
  void aFastWriterIsHeldBackThenRefusedAndNeverRunsOutOfMemory(TestDatabase db)
      throws SQLException {
    ChildProcess child =
        ChildJvm.of(FastWriter.class, db.url())
            .jvmArgs("-Xmx48m", "-Dtacit.patience.seconds=3")
            .start();
    child.awaitLine("ready");
    String refusal;
    try (Connection other = db.connect();
        Statement statement = other.createStatement()) {
      statement.execute(
          db.isSqlite() ? "begin immediate" : "begin; lock table event in exclusive mode");
      child.send("");
      refusal = child.awaitLine("accepted");
    }
    long accepted = Long.parseLong(refusal.split(" ", -1)[1]);

    Await.until(() -> db.count("event") == accepted);
    child.send("");
    child.awaitExit().assertSuccess();
    assertThat(accepted).isPositive();
    assertThat(refusal).contains("queue of unsaved changes is full");
  }

  @OnSqlite
  void threadsThatQueueBehindASlowOutageDoNotEachWaitForIt(TestDatabase db) {
    AtomicBoolean away = new AtomicBoolean();
    AtomicInteger tries = new AtomicInteger();
    CompletableFuture<Boolean> timedOut = new CompletableFuture<>();
    HikariDataSource pool =
        new HikariDataSource() {
          @Override
          public Connection getConnection() throws SQLException {
            if (away.get() && tries.incrementAndGet() > 0 && timedOut.join()) {
              throw new SQLException("timed out");
            }
            return super.getConnection();
          }
        };
    db.closeAfterTest(pool).setJdbcUrl(db.url());
    Orm orm =
        db.closeAfterTest(
            Orm.builder()
                .dataSource(pool)
                .entities(Event.class)
                .flushDelay(Duration.ofHours(1))
                .open());
    new Event(0);
    away.set(true);
    List<Thread> waiting = new CopyOnWriteArrayList<>();
    Future<?> all =
        Threads.start(
            () ->
                Threads.race(
                    3,
                    thread ->
                        assertThatThrownBy(
                                () ->
                                    orm.transaction(
                                        () -> {
                                          new Event(1);
                                          waiting.add(Thread.currentThread());
                                        }))
                            .hasMessageContaining("timed out")));
    Await.until(
        () -> waiting.stream().filter(t -> t.getState() == Thread.State.WAITING).count() == 3);

    timedOut.complete(true);
    Threads.join(all);
    away.set(false);

    assertThat(tries).hasValue(1);
    orm.flush();
    assertThat(db.count("event")).isOne();
  }
}

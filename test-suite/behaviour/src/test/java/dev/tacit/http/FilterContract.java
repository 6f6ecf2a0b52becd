package dev.tacit.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.tacit.Orm;
import dev.tacit.OrmException;
import dev.tacit.TransactionOptions;
import dev.tacit.http.Ledger.Account;
import dev.tacit.http.Ledger.Note;
import dev.tacit.testing.Await;
import dev.tacit.testing.LogCapture;
import dev.tacit.testing.OnBothDatabases;
import dev.tacit.testing.OnPostgres;
import dev.tacit.testing.OnSqlite;
import dev.tacit.testing.TestDatabase;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.Socket;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.sql.Connection;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.atomic.AtomicInteger;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.BeforeEach;

/**
 * What both filters promise. On each server, a filter before Tacit's adds the header X-Before, and
 * one after it adds X-After.
 */
abstract class FilterContract {
  final AtomicInteger runs = new AtomicInteger();
  Routes routes = Routes.all();
  Duration timeout = Duration.ofMinutes(1);
  int limit = 100_000;
  TransactionOptions options = TransactionOptions.defaults();
  TestDatabase db;
  Ledger ledger;
  Orm orm;
  LogCapture log;

  /** Starts a server with the settings above, which stops when the test ends. */
  abstract Client serve(Exchange.Handler handler) throws Exception;

  @BeforeEach
  void open(TestDatabase database) {
    db = database;
    log = db.closeAfterTest(LogCapture.start());
    ledger = new Ledger(db);
    orm = ledger.orm;
  }

  static void ignoringFailure(ThrowingCallable action) {
    var unused = catchThrowable(action);
  }

  List<String> storedNotes() {
    orm.flush();
    return db.texts("select text from note order by text");
  }

  @OnBothDatabases
  void aStatusBelow400CommitsAndAnyOtherRollsBack() throws Exception {
    Client client =
        serve(
            exchange -> {
              String status = new String(exchange.body(), UTF_8);
              new Note(status);
              orm.flush();
              exchange.addHeader("X-Own", "yes");
              exchange.answer(Integer.parseInt(status), "said " + status);
            });

    for (int status : List.of(200, 201, 303, 400, 404, 500, 503)) {
      HttpResponse<String> response = client.post("/", "" + status);

      assertThat(response.statusCode()).isEqualTo(status);
      assertThat(response.body()).isEqualTo("said " + status);
      assertThat(response.headers().allValues("X-Own")).containsExactly("yes");
      assertThat(db.number("select count(*) from note where text = ?", "" + status))
          .isEqualTo(status < 400 ? 1 : 0);
    }
    assertThat(storedNotes()).containsExactly("200", "201", "303");
  }

  @OnBothDatabases
  void aFailureAfterTheAnswerGives500AndNothingOfThatAnswer() throws Exception {
    Client client =
        serve(
            exchange -> {
              String failure = new String(exchange.body(), UTF_8);
              new Note(failure);
              exchange.addHeader("X-Own", "yes");
              try (OutputStream out = exchange.begin(200, 0)) {
                out.write("all is well ".repeat(8000).getBytes(UTF_8));
                out.flush();
              }
              switch (failure) {
                case "checked" -> throw new IOException("broken");
                case "unchecked" -> throw new IllegalStateException("broken");
                case "error" -> throw new AssertionError("broken");
                default -> new Note(failure); // The commit fails on the duplicate.
              }
            });

    for (String failure : List.of("checked", "unchecked", "error", "commit")) {
      HttpResponse<String> response = client.post("/", failure);

      assertThat(response.statusCode()).as(failure).isEqualTo(500);
      assertThat(response.body()).doesNotContain("all is well");
      assertThat(response.headers().allValues("X-Own")).isEmpty();
    }
    assertThat(storedNotes()).isEmpty();
  }

  @OnBothDatabases
  void aRetryGetsTheSameBodyAndTheLaterFiltersAndLeaksNothing() throws Exception {
    Client client =
        serve(
            exchange -> {
              int run = runs.incrementAndGet();
              String body = new String(exchange.body(), UTF_8);
              ledger.deposit(run == 1);
              new Note(body + run);
              exchange.addHeader("X-Run", "" + run);
              exchange.answer(run == 1 ? 202 : 200, body + run);
            });

    HttpResponse<String> response = client.post("/", "same");

    assertThat(response.statusCode()).isEqualTo(200);
    assertThat(response.body()).isEqualTo("same2");
    assertThat(response.headers().allValues("X-Run")).containsExactly("2");
    assertThat(response.headers().allValues("X-Before")).hasSize(1);
    assertThat(response.headers().allValues("X-After")).hasSize(1);
    assertThat(ledger.storedBalance()).isEqualTo(11);
    assertThat(storedNotes()).containsExactly("same2");
  }

  @OnSqlite
  void aConflictThatTheHandlerTurnsIntoAnErrorIsRetriedToo() throws Exception {
    Client client =
        serve(
            exchange -> {
              try {
                ledger.deposit(runs.incrementAndGet() == 1);
                orm.flush();
                exchange.answer(200, "paid");
              } catch (OrmException e) {
                exchange.answer(500, "sorry");
              }
            });

    assertThat(client.post("/", "").body()).isEqualTo("paid");
    assertThat(ledger.storedBalance()).isEqualTo(11);
  }

  @OnSqlite
  void usedUpAttemptsGive500() throws Exception {
    options = TransactionOptions.defaults().attempts(1);
    Client client =
        serve(
            exchange -> {
              ledger.deposit(true);
              exchange.answer(200, "paid");
            });

    assertThat(client.post("/", "").statusCode()).isEqualTo(500);
    assertThat(ledger.storedBalance()).isEqualTo(10);
  }

  @OnBothDatabases
  void aTimeoutAnswersAndUnlocksWhileTheHandlerRunsAndSavesNothingOfIt() throws Exception {
    timeout = Duration.ofMillis(300);
    CountDownLatch released = new CountDownLatch(1);
    CompletableFuture<List<Throwable>> afterwards = new CompletableFuture<>();
    Account account = ledger.account();
    Client client =
        serve(
            exchange -> {
              // On a slow machine even this part may come too late, which changes no outcome.
              ignoringFailure(() -> account.balance = 1);
              ignoringFailure(orm::flush);
              released.await();
              List<Throwable> thrown = new ArrayList<>();
              thrown.add(catchThrowable(() -> account.balance = 2));
              thrown.add(catchThrowable(() -> new Note("late")));
              thrown.add(catchThrowable(() -> orm.transaction(() -> new Note("nested"))));
              thrown.add(catchThrowable(() -> orm.find(Note.class).count()));
              thrown.add(catchThrowable(orm::flush));
              exchange.answer(200, "done");
              afterwards.complete(thrown);
            });

    HttpResponse<String> response = client.post("/slow?secret=1", "");
    db.execute("update account set balance = 7");
    released.countDown();

    assertThat(response.statusCode()).isEqualTo(503);
    assertThat(response.body()).contains("changed nothing");
    assertThat(afterwards.get(30, SECONDS))
        .allSatisfy(e -> assertThat(e).hasMessageContaining("timeout of 300 ms"));
    Await.until(() -> log.messages().stream().anyMatch(m -> m.contains("has ended")));
    assertThat(ledger.storedBalance()).isEqualTo(7);
    assertThat(storedNotes()).isEmpty();
    assertThat(log.warnings()).singleElement().asString().contains("/slow ran past its timeout");
  }

  @OnPostgres
  void aTimeoutStopsAStatementThatWaitsForALock() throws Exception {
    timeout = Duration.ofMillis(300);
    Client client =
        serve(
            exchange -> {
              ledger.deposit(false);
              exchange.answer(200, "paid");
            });

    try (Connection holder = db.connect();
        Statement statement = holder.createStatement()) {
      holder.setAutoCommit(false);
      statement.execute("select * from account for update");

      assertThat(client.post("/", "").statusCode()).isEqualTo(503);
      Await.until(() -> log.messages().stream().anyMatch(m -> m.contains("has ended")));
    }
    assertThat(ledger.storedBalance()).isZero();
  }

  @OnSqlite
  void aBodyPastTheLimitGets413AnnouncedOrNot() throws Exception {
    Client client =
        serve(
            exchange -> {
              runs.incrementAndGet();
              exchange.answer(200, "" + exchange.body().length);
            });

    for (int size : List.of(limit, limit + 1, 15 * limit)) {
      byte[] body = new byte[size];
      for (var publisher :
          List.of(
              BodyPublishers.ofByteArray(body),
              BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(body)))) {
        HttpResponse<String> response = client.send(client.to("/").POST(publisher));

        assertThat(response.statusCode()).isEqualTo(size > limit ? 413 : 200);
        assertThat(response.body()).contains("" + limit);
      }
    }
    assertThat(runs).hasValue(2);
  }

  @OnSqlite
  void aBodyThatIsCutOffNeverReachesTheHandler() throws Exception {
    Client client = serve(exchange -> runs.incrementAndGet());

    try (Socket socket = new Socket(Client.LOOPBACK, client.port())) {
      String request = "POST / HTTP/1.1\r\nHost: localhost\r\nContent-Length: 9\r\n\r\nhalf";
      socket.getOutputStream().write(request.getBytes(UTF_8));
      socket.shutdownOutput();

      assertThat(new String(socket.getInputStream().readAllBytes(), UTF_8)).doesNotContain(" 200");
    }
    assertThat(runs).hasValue(0);
  }

  @OnSqlite
  void aResponseThatIsTooLargeOrNotAsAnnouncedRollsBackEvenIfTheHandlerIgnoresThat()
      throws Exception {
    Client client =
        serve(
            exchange -> {
              String text = new Note(new String(exchange.body(), UTF_8)).text;
              String[] sizes = text.split(" of ", 2);
              try (OutputStream out = exchange.begin(200, Integer.parseInt(sizes[1]))) {
                ignoringFailure(() -> out.write(new byte[Integer.parseInt(sizes[0])]));
              }
            });

    assertThat(client.post("/", limit + " of 0").body()).hasSize(limit);
    assertThat(client.post("/", "5 of 5").body()).hasSize(5);
    for (String sizes : List.of((limit + 1) + " of 0", "4 of 5", "6 of 5")) {
      assertThat(client.post("/", sizes).statusCode()).as(sizes).isEqualTo(500);
    }
    assertThat(storedNotes()).containsExactly(limit + " of 0", "5 of 5");
  }

  @OnSqlite
  void aHeadRequestCommitsAndGetsNoBody() throws Exception {
    Client client =
        serve(
            exchange -> {
              ledger.deposit(false);
              exchange.answer(200, "paid");
            });

    HttpResponse<String> response =
        client.send(client.to("/").method("HEAD", BodyPublishers.noBody()));

    assertThat(response.statusCode()).isEqualTo(200);
    assertThat(client.get("/").body()).isEqualTo("paid");
    assertThat(ledger.storedBalance()).isEqualTo(2);
  }

  @OnSqlite
  void readersRunSideBySideAndBesideAWriter() throws Exception {
    CyclicBarrier allInside = new CyclicBarrier(4);
    Client client =
        serve(
            exchange -> {
              if (exchange.body().length > 0) {
                ledger.deposit(false);
                orm.flush();
              }
              allInside.await(30, SECONDS);
              int balance = ledger.account().balance;
              allInside.await(30, SECONDS);
              exchange.answer(200, "" + balance);
            });

    var writer = client.start(client.to("/").POST(BodyPublishers.ofString("write")));
    var readers = List.of(1, 2, 3).stream().map(i -> client.start(client.to("/"))).toList();

    assertThat(readers).extracting(reader -> reader.join().body()).containsOnly("0");
    assertThat(writer.join().body()).isEqualTo("1");
  }

  @OnSqlite
  void routesSeeThePathThatTheServerRoutesBy() throws Exception {
    routes = Routes.path("/api/*").except(Routes.path("/api/free")).or(Routes.path("/é b"));
    List<String> outside = List.of("/api/fre%65", "/apis", "/x?/api/x");
    Client client =
        serve(
            exchange -> {
              new Note(new String(exchange.body(), UTF_8));
              exchange.answer(400, "undone, if in a transaction");
            });

    for (String path : List.of("/api", "/%61pi/x", "/x/../api/x", "/api/./x?y=z", "/%C3%A9%20b")) {
      assertThat(client.post(path, path).body()).as(path).startsWith("undone");
    }
    for (String path : outside) {
      client.post(path, path);
    }
    assertThat(storedNotes()).containsExactlyInAnyOrderElementsOf(outside);
  }
}

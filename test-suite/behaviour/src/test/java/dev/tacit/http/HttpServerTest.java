package dev.tacit.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import com.sun.net.httpserver.BasicAuthenticator;
import com.sun.net.httpserver.Filter;
import com.sun.net.httpserver.HttpContext;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsExchange;
import com.sun.net.httpserver.HttpsServer;
import dev.tacit.http.Ledger.Note;
import dev.tacit.testing.ChildProcess;
import dev.tacit.testing.Jdk;
import dev.tacit.testing.OnSqlite;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.security.KeyStore;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;

class HttpServerTest extends FilterContract {
  private record Adapter(HttpExchange exchange) implements Exchange {
    @Override
    public byte[] body() throws IOException {
      return exchange.getRequestBody().readAllBytes();
    }

    @Override
    public void addHeader(String name, String value) {
      exchange.getResponseHeaders().add(name, value);
    }

    @Override
    public OutputStream begin(int status, int length) throws IOException {
      exchange.sendResponseHeaders(status, length);
      return exchange.getResponseBody();
    }
  }

  private HttpContext context;

  @Override
  Client serve(Exchange.Handler handler) throws IOException {
    return serveExchanges(
        exchange -> {
          try {
            handler.handle(new Adapter(exchange));
          } catch (IOException | RuntimeException e) {
            throw e;
          } catch (Exception e) {
            throw new IOException(e);
          }
        });
  }

  private Client serveExchanges(HttpHandler handler) throws IOException {
    HttpServer server = start(HttpServer.create());
    context = server.createContext("/", handler);
    Filter transactions =
        new HttpServerTransactions(orm, routes)
            .timeout(timeout)
            .options(options)
            .maxRequestBytes(limit)
            .maxResponseBytes(limit);
    context.getFilters().addAll(List.of(marking("X-Before"), transactions, marking("X-After")));
    return new Client(server.getAddress().getPort());
  }

  private HttpServer start(HttpServer server) throws IOException {
    ExecutorService threads = Executors.newCachedThreadPool();
    server.bind(new InetSocketAddress(Client.LOOPBACK, 0), 0);
    server.setExecutor(threads);
    server.start();
    db.closeAfterTest(threads::shutdownNow);
    db.closeAfterTest(() -> server.stop(0));
    return server;
  }

  private static Filter marking(String header) {
    return Filter.beforeHandler(header, exchange -> exchange.getResponseHeaders().add(header, "1"));
  }

  @OnSqlite
  void theDocumentedFilterLeavesDownloadsAlone() throws IOException {
    HttpServer server = start(HttpServer.create());
    HttpHandler handler =
        exchange -> {
          new Note(exchange.getRequestURI().getPath());
          exchange.sendResponseHeaders(404, -1);
        };
    Routes routes = Routes.path("/api/*").except(Routes.path("/api/downloads/*"));
    server
        .createContext("/", handler)
        .getFilters()
        .add(new HttpServerTransactions(orm, routes).timeout(Duration.ofSeconds(10)));
    Client client = new Client(server.getAddress().getPort());

    client.get("/api/notes");
    client.get("/api/downloads/1");

    assertThat(storedNotes()).containsExactly("/api/downloads/1");
  }

  @OnSqlite
  void anExceptionIsLoggedAndNotShown() throws IOException {
    Client client =
        serve(
            exchange -> {
              throw new IllegalStateException("the cause");
            });

    assertThat(client.get("/a?token=secret").body()).doesNotContain("the cause");
    assertThat(log.errors())
        .singleElement()
        .asString()
        .contains("GET /a failed", "the cause")
        .doesNotContain("secret");
  }

  @OnSqlite
  void aHandlerThatLeavesItsAnswerToAnotherThreadIsRefusedWithTheFix() throws IOException {
    Client client =
        serveExchanges(
            exchange -> {
              new Note("early");
              if (exchange.getRequestURI().getPath().equals("/stream")) {
                exchange.sendResponseHeaders(200, 0);
              }
            });

    assertThat(client.get("/").statusCode()).isEqualTo(500);
    assertThat(client.get("/stream").statusCode()).isEqualTo(500);
    assertThat(log.errors()).hasSize(2).allMatch(error -> error.contains("Routes.except"));
    assertThat(storedNotes()).isEmpty();
  }

  @OnSqlite
  void anAuthenticatorGuardsEveryAttempt() throws IOException {
    Client client =
        serveExchanges(
            exchange -> {
              ledger.deposit(runs.incrementAndGet() == 1);
              new Adapter(exchange).answer(200, exchange.getPrincipal().getUsername());
            });
    context.setAuthenticator(
        new BasicAuthenticator("chat") {
          @Override
          public boolean checkCredentials(String user, String password) {
            return password.equals("right");
          }
        });

    HttpResponse<String> anonymous = client.post("/", "");
    assertThat(anonymous.statusCode()).isEqualTo(401);
    assertThat(anonymous.headers().firstValue("WWW-Authenticate")).isPresent();
    assertThat(client.post("/", "", login("ada:wrong")).statusCode()).isEqualTo(401);
    assertThat(client.post("/", "", login("ada:right")).body()).isEqualTo("ada");
    assertThat(runs).hasValue(2);
  }

  private static String[] login(String credentials) {
    String encoded = Base64.getEncoder().encodeToString(credentials.getBytes(UTF_8));
    return new String[] {"Authorization", "Basic " + encoded};
  }

  @OnSqlite
  void aLaterFilterCanWrapTheStreams() throws IOException {
    Client client = serve(exchange -> exchange.answer(200, "quiet"));
    context.getFilters().add(Filter.beforeHandler("shouts", HttpServerTest::shout));

    assertThat(client.get("/").body()).isEqualTo("QUIET");
  }

  private static void shout(HttpExchange exchange) {
    exchange.setStreams(
        null,
        new FilterOutputStream(exchange.getResponseBody()) {
          @Override
          public void write(int b) throws IOException {
            out.write(Character.toUpperCase(b));
          }
        });
  }

  @OnSqlite
  void aSecondFilterJoinsTheTransactionButAForeignOneIsRefused() throws IOException {
    Client client =
        serve(
            exchange -> {
              ledger.deposit(runs.incrementAndGet() == 1);
              exchange.answer(200, "paid");
            });
    context.getFilters().add(new HttpServerTransactions(orm, Routes.all()));
    assertThat(client.post("/", "").body()).isEqualTo("paid");

    context.getFilters().add(0, new OwnTransaction());

    assertThat(client.post("/", "").statusCode()).isEqualTo(500);
    assertThat(log.errors()).singleElement().asString().contains("Put Tacit's filter before");
    assertThat(ledger.storedBalance()).isEqualTo(11);
  }

  private final class OwnTransaction extends Filter {
    @Override
    public void doFilter(HttpExchange exchange, Chain chain) throws IOException {
      orm.transaction(() -> chain.doFilter(exchange));
    }

    @Override
    public String description() {
      return "opens a transaction";
    }
  }

  @OnSqlite
  void overTlsTheHandlerStillGetsAnHttpsExchange() throws Exception {
    SSLContext tls = selfSigned(db.file().resolveSibling("keys.p12"));
    HttpsServer server = HttpsServer.create();
    server.setHttpsConfigurator(new HttpsConfigurator(tls));
    HttpHandler handler =
        exchange -> {
          ledger.deposit(false);
          new Adapter(exchange)
              .answer(200, ((HttpsExchange) exchange).getSSLSession().getProtocol());
        };
    start(server)
        .createContext("/", handler)
        .getFilters()
        .add(new HttpServerTransactions(orm, routes).timeout(timeout));
    int port = server.getAddress().getPort();
    Client client = new Client(port, HttpClient.newBuilder().sslContext(tls).build());
    URI uri = URI.create("https://" + Client.HOST + ":" + port + "/");

    assertThat(client.send(HttpRequest.newBuilder(uri)).body()).startsWith("TLS");
    assertThat(ledger.storedBalance()).isEqualTo(1);
  }

  private static SSLContext selfSigned(Path file) throws Exception {
    String password = "throwaway";
    List<String> command = new ArrayList<>(List.of(Jdk.current().tool("keytool").toString()));
    command.addAll(List.of("-genkeypair", "-keyalg", "EC", "-dname", "CN=test"));
    command.addAll(List.of("-ext", "san=ip:" + Client.HOST));
    command.addAll(List.of("-keystore", file.toString(), "-storepass", password));
    ChildProcess.start(new ProcessBuilder(command)).awaitExit().assertSuccess();
    KeyStore store = KeyStore.getInstance(file.toFile(), password.toCharArray());
    KeyManagerFactory keys = KeyManagerFactory.getInstance("PKIX");
    keys.init(store, password.toCharArray());
    TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
    trust.init(store);
    SSLContext tls = SSLContext.getInstance("TLS");
    tls.init(keys.getKeyManagers(), trust.getTrustManagers(), null);
    return tls;
  }

  @OnSqlite
  void senselessSettingsAreRefused() {
    HttpServerTransactions filter = new HttpServerTransactions(orm, routes);

    assertThatIllegalArgumentException().isThrownBy(() -> filter.timeout(Duration.ZERO));
    assertThatIllegalArgumentException().isThrownBy(() -> filter.maxRequestBytes(-1));
    assertThatIllegalArgumentException().isThrownBy(() -> filter.maxResponseBytes(-1));
  }
}

package dev.tacit.sample;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.tacit.ConstraintException;
import dev.tacit.Orm;
import dev.tacit.http.HttpServerTransactions;
import dev.tacit.http.Routes;
import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Serves {@link ChatApi} as JSON, with a transaction around each request. */
final class ChatServer {
  private static final Gson GSON =
      new GsonBuilder().setPrettyPrinting().disableHtmlEscaping().create();

  private interface Action {
    Object run(HttpExchange exchange, Matcher path) throws IOException;
  }

  private record Endpoint(String method, String path, Pattern pattern, int status, Action action) {}

  private record Answer(int status, Object json) {
    static Answer error(int status, Exception cause) {
      return new Answer(status, Map.of("error", String.valueOf(cause.getMessage())));
    }
  }

  private final Orm orm;
  private final ChatApi api;
  private final List<Endpoint> endpoints = new ArrayList<>();

  private ChatServer(Orm orm) {
    this.orm = orm;
    api = new ChatApi(orm);
    on("GET", "/", 200, (exchange, path) -> index());
    on("GET", "/users", 200, (exchange, path) -> api.users());
    on("POST", "/users", 201, (exchange, path) -> addUser(exchange));
    on("GET", "/chats", 200, (exchange, path) -> api.chats());
    on("POST", "/chats", 201, (exchange, path) -> addChat(exchange));
    on("DELETE", "/chats/{name}", 200, (exchange, path) -> api.deleteChat(path.group(1)));
    on("GET", "/chats/{name}/messages", 200, this::messages);
    on("POST", "/chats/{name}/messages", 201, this::post);
    on("POST", "/messages/{id}/likes", 200, (exchange, path) -> api.like(path.group(1)));
  }

  /** Starts to serve on the loopback address, and returns the URL. */
  static String start(Orm orm, int port) throws IOException {
    // Otherwise each answer's body waits for the client to acknowledge its headers.
    System.setProperty("sun.net.httpserver.nodelay", "true");
    HttpServer server;
    try {
      server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), port), 0);
    } catch (BindException e) {
      throw new IOException(
          "Cannot listen on port " + port + ": " + e.getMessage() + ". Choose another with --port.",
          e);
    }
    server
        .createContext("/", new ChatServer(orm)::handle)
        .getFilters()
        .add(new HttpServerTransactions(orm, Routes.all()).maxRequestBytes(64 * 1024));
    server.setExecutor(Executors.newFixedThreadPool(8));
    server.start();
    InetSocketAddress address = server.getAddress();
    return "http://" + address.getAddress().getHostAddress() + ":" + address.getPort();
  }

  private void on(String method, String path, int status, Action action) {
    Pattern pattern = Pattern.compile(path.replaceAll("\\{\\w+}", "([^/]+)") + "/?");
    endpoints.add(new Endpoint(method, path, pattern, status, action));
  }

  private List<String> index() {
    return endpoints.stream().map(endpoint -> endpoint.method + " " + endpoint.path).toList();
  }

  private Object addUser(HttpExchange exchange) throws IOException {
    Fields body = Fields.ofBody(exchange, "name", "theme");
    return api.addUser(body.required("name"), body.optional("theme"));
  }

  private Object addChat(HttpExchange exchange) throws IOException {
    return api.addChat(Fields.ofBody(exchange, "name").required("name"));
  }

  private Object messages(HttpExchange exchange, Matcher path) {
    Fields query = Fields.ofQuery(exchange, "from", "containing");
    return api.messages(path.group(1), query.optional("from"), query.optional("containing"));
  }

  private Object post(HttpExchange exchange, Matcher path) throws IOException {
    Fields body = Fields.ofBody(exchange, "sender", "text");
    return api.post(path.group(1), body.required("sender"), body.required("text"));
  }

  private void handle(HttpExchange exchange) throws IOException {
    Answer answer;
    try {
      answer = dispatch(exchange);
      // Has the database check its constraints now, while a refusal can still become a 4xx.
      orm.flush();
    } catch (ClientError e) {
      answer = Answer.error(e.status, e);
    } catch (ConstraintException e) {
      answer = Answer.error(422, e);
    }
    byte[] body = (GSON.toJson(answer.json) + "\n").getBytes(UTF_8);
    exchange.getResponseHeaders().set("Content-Type", "application/json");
    exchange.sendResponseHeaders(answer.status, body.length);
    exchange.getResponseBody().write(body);
    exchange.close();
  }

  private Answer dispatch(HttpExchange exchange) throws IOException {
    String method =
        exchange.getRequestMethod().equals("HEAD") ? "GET" : exchange.getRequestMethod();
    List<String> allowed = new ArrayList<>();
    for (Endpoint endpoint : endpoints) {
      Matcher path = endpoint.pattern.matcher(exchange.getRequestURI().getPath());
      if (!path.matches()) {
        continue;
      }
      if (endpoint.method.equals(method)) {
        return new Answer(endpoint.status, endpoint.action.run(exchange, path));
      }
      allowed.add(endpoint.method);
    }
    if (allowed.isEmpty()) {
      throw new ClientError(404, "There is no such path. GET / lists them.");
    }
    exchange.getResponseHeaders().set("Allow", String.join(", ", allowed));
    throw new ClientError(405, "This path takes " + String.join(" or ", allowed) + ".");
  }
}

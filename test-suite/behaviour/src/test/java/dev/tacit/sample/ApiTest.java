package dev.tacit.sample;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import dev.tacit.testing.Await;
import dev.tacit.testing.ChildProcess;
import dev.tacit.testing.Jdk;
import dev.tacit.testing.OnBothDatabases;
import dev.tacit.testing.OnSqlite;
import dev.tacit.testing.TestDatabase;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;

class ApiTest {
  private static final String MESSAGES = "/chats/general/messages";

  private final HttpClient http = HttpClient.newHttpClient();
  private ChildProcess server;
  private URI base;

  @BeforeEach
  void start(TestDatabase db) {
    server =
        db.closeAfterTest(Sample.start(Jdk.current(), "--serve", "--port", "0", "--url", db.url()));
    String line = server.awaitLine("http://127.0.0.1:");
    base = URI.create(line.substring(line.indexOf("http")));
    call(201, "POST", "/users", "{'name': 'Ada', 'theme': 'dark'}");
    call(201, "POST", "/chats", "{'name': 'general'}");
  }

  private CompletableFuture<HttpResponse<String>> send(
      String method, String path, String type, byte[] body) {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(base.resolve(path))
            .header("Content-Type", type)
            .method(method, BodyPublishers.ofByteArray(body));
    return http.sendAsync(request.build(), BodyHandlers.ofString());
  }

  /** In the JSON, single quotes stand for double ones. */
  private JsonElement call(int status, String method, String path, String json) {
    byte[] body = json.replace('\'', '"').getBytes(UTF_8);
    HttpResponse<String> response = send(method, path, "application/json", body).join();
    assertThat(response.statusCode()).as(json + " gave " + response.body()).isEqualTo(status);
    return JsonParser.parseString(response.body());
  }

  private List<String> get(String path, String member) {
    return call(200, "GET", path, "").getAsJsonArray().asList().stream()
        .map(element -> element.getAsJsonObject().get(member).getAsString())
        .toList();
  }

  private void assertRefused(int status, String path, String json, String cause) {
    assertThat(call(status, "POST", path, json).getAsJsonObject().get("error").getAsString())
        .contains(cause);
  }

  @OnBothDatabases
  void theChatCanBeWrittenSearchedAndDeleted(TestDatabase db) {
    call(201, "POST", "/users", "{'name': 'Grace'}");
    assertThat(get("/chats", "messages")).containsExactly("0");
    Await.until("the overview is cached", () -> db.count("tacit_cache") > 0);
    call(201, "POST", MESSAGES, "{'sender': 'Ada', 'text': 'Café at ten?'}");
    call(201, "POST", MESSAGES, "{'sender': 'Grace', 'text': '100% yes'}");

    assertThat(get("/users", "theme")).containsExactly("dark", "light");
    assertThat(get("/chats", "messages")).containsExactly("2");
    assertThat(get(MESSAGES, "sender")).containsExactly("Grace", "Ada");
    assertThat(get(MESSAGES + "?containing=%25", "sender")).containsExactly("Grace");
    assertThat(get(MESSAGES + "?from=Ada&containing=%C3%A9", "text"))
        .containsExactly("Café at ten?");

    String likes = "/messages/" + get(MESSAGES, "id").get(0) + "/likes";
    var answers = Stream.generate(() -> send("POST", likes, "*/*", new byte[0])).limit(8).toList();
    assertThat(answers).extracting(answer -> answer.join().statusCode()).containsOnly(200);
    assertThat(db.number("select sum(likes) from message")).isEqualTo(8);

    call(200, "DELETE", "/chats/general", "");
    assertThat(get("/chats", "name")).isEmpty();
    assertThat(db.count("message")).isZero();
    assertThat(server.terminate().stderr().lines()).allMatch(line -> line.startsWith("Building"));
  }

  @OnSqlite
  void aBadRequestGetsItsCauseAndChangesNothing(TestDatabase db) {
    assertRefused(400, "/users", "", "not valid JSON");
    assertRefused(400, "/users", "{name: 'Bo'}", "line 1 column 3");
    assertRefused(400, "/users", "{'name': 'Bo'} {}", "not valid JSON");
    assertRefused(400, "/users", "[]", "must be a JSON object");
    assertRefused(400, "/users", "{}", "\"name\" is missing");
    assertRefused(400, "/users", "{'name': 7}", "must be a string, but is: number");
    assertRefused(400, "/users", "{'name': 'Bo', 'name': 'Cy'}", "twice");
    assertRefused(400, "/users", "{'name': 'Bo', 'thme': 'dark'}", "no field \"thme\"");
    assertRefused(409, "/users", "{'name': ' Ada '}", "taken");
    assertRefused(422, "/users", "{'name': ' '}", "must not be blank");
    assertRefused(422, "/users", "{'name': 'a\\u0000'}", "User.name");
    assertRefused(422, "/users", "{'name': 'Bo', 'theme': '\\u0000'}", "User.settings");
    assertRefused(422, "/chats", "{'name': 'a/b'}", "a-z");
    assertRefused(422, MESSAGES, "{'sender': 'Ada', 'text': ''}", "Message.text");
    assertRefused(422, MESSAGES, "{'sender': 'Bo', 'text': 'hi'}", "no user Bo");
    assertRefused(404, "/chats/other/messages", "{'sender': 'Ada', 'text': 'hi'}", "no chat other");
    assertRefused(404, "/messages/7/likes", "", "no message 7");
    assertRefused(404, "/nothing", "", "GET /");
    assertRefused(405, "/chats/general", "", "DELETE");
    assertThat(get(MESSAGES + "?containing=%00", "text")).isEmpty();
    assertThat(send("POST", "/users", "*/*", new byte[70_000]).join().statusCode()).isEqualTo(413);

    assertThat(db.texts("select name from \"user\"")).containsExactly("Ada");
    assertThat(db.count("message")).isZero();
    assertThat(db.count("chat___members_jt")).isZero();
    assertThat(Sample.run(Jdk.current(), "--serve", "--port=" + base.getPort(), "--url", db.url()))
        .matches(second -> second.exitCode() == 1 && second.stderr().contains("Choose another"));
  }

  @OnSqlite
  void bodiesAreDecodedByTheirMarkOrCharsetAndNeverGuessed(TestDatabase db) {
    String json = "{\"sender\": \"Ada\", \"text\": \"Café\"}";
    String type = "application/json";

    send("POST", MESSAGES, type, ("\ufeff" + json).getBytes(UTF_8)).join();
    send("POST", MESSAGES, type, ("\ufeff" + json).getBytes(UTF_16LE)).join();
    send("POST", MESSAGES, type + "; charset=latin1", json.getBytes(ISO_8859_1)).join();
    call(201, "POST", MESSAGES, "{'sender': 'Ada', 'text': 'Cafe\\u0301'}");
    HttpResponse<String> unmarked = send("POST", MESSAGES, type, json.getBytes(ISO_8859_1)).join();

    assertThat(db.texts("select text from message")).hasSize(4).containsOnly("Café");
    assertThat(unmarked.statusCode()).isEqualTo(400);
    assertThat(unmarked.body()).contains("not UTF-8 at byte 31");
  }
}

package dev.tacit.sample;

import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.io.StringReader;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.StringTokenizer;

/**
 * The named texts of a request's JSON body or its query. What is unknown or twice there is refused.
 */
final class Fields {
  private final List<String> known;
  private final Map<String, String> values = new HashMap<>();

  private Fields(String... known) {
    this.known = List.of(known);
  }

  static Fields ofQuery(HttpExchange exchange, String... known) {
    Fields fields = new Fields(known);
    String query = exchange.getRequestURI().getRawQuery();
    StringTokenizer pairs = new StringTokenizer(query == null ? "" : query, "&");
    while (pairs.hasMoreTokens()) {
      String[] pair = pairs.nextToken().split("=", 2);
      fields.put(pair[0], pair.length == 1 ? "" : RequestText.ofQueryValue(pair[1]));
    }
    return fields;
  }

  static Fields ofBody(HttpExchange exchange, String... known) throws IOException {
    Fields fields = new Fields(known);
    JsonReader json = new JsonReader(new StringReader(RequestText.ofBody(exchange)));
    json.setStrictness(Strictness.STRICT);
    try {
      fields.read(json);
    } catch (IOException e) {
      throw new ClientError(400, "The body is not valid JSON: " + explain(e));
    }
    return fields;
  }

  private void read(JsonReader json) throws IOException {
    if (json.peek() != JsonToken.BEGIN_OBJECT) {
      throw new ClientError(400, "The body must be a JSON object with the fields " + known + ".");
    }
    json.beginObject();
    while (json.hasNext()) {
      String name = json.nextName();
      requireNew(name);
      if (json.peek() != JsonToken.STRING) {
        String found = json.peek().name().replace("BEGIN_", "").toLowerCase(Locale.ROOT);
        throw new ClientError(400, "\"" + name + "\" must be a string, but is: " + found + ".");
      }
      put(name, json.nextString());
    }
    json.endObject();
    var unused = json.peek(); // Throws if more text follows.
  }

  /** Keeps Gson's cause and position, without its advice to programmers. */
  private static String explain(IOException e) {
    return String.valueOf(e.getMessage())
        .replaceFirst("^Use JsonReader.* to accept malformed JSON", "Unexpected text")
        .replaceFirst("(?s) path \\$.*", ".");
  }

  private void put(String name, String value) {
    requireNew(name);
    // Some systems type é as one character and some as two. Both must find the same user.
    values.put(name, Normalizer.normalize(value.strip(), Normalizer.Form.NFC));
  }

  private void requireNew(String name) {
    if (!known.contains(name)) {
      throw new ClientError(400, "There is no field \"" + name + "\". Use " + known + ".");
    }
    if (values.containsKey(name)) {
      throw new ClientError(400, "\"" + name + "\" is given twice.");
    }
  }

  Optional<String> optional(String name) {
    return Optional.ofNullable(values.get(name));
  }

  String required(String name) {
    return optional(name).orElseThrow(() -> new ClientError(400, "\"" + name + "\" is missing."));
  }
}

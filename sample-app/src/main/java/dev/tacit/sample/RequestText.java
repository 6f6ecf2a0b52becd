package dev.tacit.sample;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Turns a request's bytes into text. Bytes that do not fit are refused, never replaced. */
final class RequestText {
  private static final Pattern CHARSET = Pattern.compile("(?i);\\s*charset=\"?([^\\s;\"]+)");

  private RequestText() {}

  /** Goes by a byte-order mark, else by the Content-Type's charset, and else reads UTF-8. */
  static String ofBody(HttpExchange exchange) throws IOException {
    byte[] body = exchange.getRequestBody().readAllBytes();
    String start = new String(body, 0, Math.min(body.length, 3), ISO_8859_1);
    Charset charset;
    if (start.startsWith("\377\376") || start.startsWith("\376\377")) {
      charset = UTF_16;
    } else {
      charset = start.equals("\357\273\277") ? UTF_8 : declaredCharset(exchange);
    }
    return decode(body, charset, "body"); // Gson skips the mark.
  }

  static String ofQueryValue(String encoded) {
    return decode(URLDecoder.decode(encoded, ISO_8859_1).getBytes(ISO_8859_1), UTF_8, "query");
  }

  private static Charset declaredCharset(HttpExchange exchange) {
    Matcher named =
        CHARSET.matcher(String.valueOf(exchange.getRequestHeaders().getFirst("Content-Type")));
    try {
      return named.find() ? Charset.forName(named.group(1)) : UTF_8;
    } catch (IllegalArgumentException e) {
      throw new ClientError(415, "The charset " + named.group(1) + " is unknown. Send UTF-8.");
    }
  }

  private static String decode(byte[] bytes, Charset charset, String part) {
    ByteBuffer input = ByteBuffer.wrap(bytes);
    try {
      return charset.newDecoder().decode(input).toString();
    } catch (CharacterCodingException e) {
      throw new ClientError(
          400,
          "The %s is not %s at byte %d. Send UTF-8."
              .formatted(part, charset, input.position() + 1));
    }
  }
}

package dev.tacit.internal.http.servlet;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringTokenizer;
import org.jspecify.annotations.Nullable;

/** Parses a posted form, which the container no longer can once its body has been read. */
final class Form {
  /** The container's own limit is bypassed, and a body of "a&a&…" must not fill the heap. */
  private static final int MOST_FIELDS = 10_000;

  private Form() {}

  static Map<String, List<String>> parse(byte[] body, @Nullable String encoding) {
    Map<String, List<String>> fields = new LinkedHashMap<>();
    try {
      Charset charset = encoding == null ? UTF_8 : Charset.forName(encoding);
      StringTokenizer pairs = new StringTokenizer(new String(body, charset), "&");
      for (int count = 1; pairs.hasMoreTokens(); count++) {
        if (count > MOST_FIELDS) {
          throw new Malformed("The form has more than " + MOST_FIELDS + " fields.");
        }
        String[] pair = pairs.nextToken().split("=", 2);
        fields
            .computeIfAbsent(URLDecoder.decode(pair[0], charset), name -> new ArrayList<>())
            .add(pair.length == 1 ? "" : URLDecoder.decode(pair[1], charset));
      }
    } catch (IllegalArgumentException e) {
      throw new Malformed("The form names an unknown charset, or has a broken percent escape.");
    }
    return fields;
  }

  /** The client's fault. Its supertype is the one that getParameter promises for this. */
  static final class Malformed extends IllegalStateException {
    private static final long serialVersionUID = 1;

    Malformed(String message) {
      super(message);
    }
  }
}

package dev.tacit.internal.http.servlet;

import jakarta.servlet.http.HttpServletResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The status and headers of a held response. Changes are kept as calls, so that in the end the
 * container applies its own rules to them; the fields only answer the handler's questions.
 */
final class ResponseHead {
  private static final String TYPE = "Content-Type";
  private static final String LENGTH = "Content-Length";

  private final Map<String, List<String>> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final List<Consumer<HttpServletResponse>> calls = new ArrayList<>();
  private final String defaultEncoding;
  private int status;
  private Locale locale;
  private @Nullable String mediaType;
  private @Nullable String encoding;
  private boolean encodingFixed;

  /** Starts from what earlier filters have set. */
  ResponseHead(HttpServletResponse response) {
    for (String name : response.getHeaderNames()) {
      headers.put(name, List.copyOf(response.getHeaders(name)));
    }
    status = response.getStatus();
    locale = response.getLocale();
    defaultEncoding = response.getCharacterEncoding();
    String type = response.getContentType();
    mediaType = type == null ? null : MediaTypes.withoutCharset(type);
    encoding = type == null ? null : MediaTypes.charsetOf(type);
  }

  /** Copies a head that has had no changes. */
  ResponseHead(ResponseHead earlier) {
    headers.putAll(earlier.headers);
    status = earlier.status;
    locale = earlier.locale;
    defaultEncoding = earlier.defaultEncoding;
    mediaType = earlier.mediaType;
    encoding = earlier.encoding;
  }

  void applyTo(HttpServletResponse response) {
    calls.forEach(call -> call.accept(response));
  }

  void later(Consumer<HttpServletResponse> call) {
    calls.add(call);
  }

  int status() {
    return status;
  }

  void status(int status) {
    this.status = status;
    later(response -> response.setStatus(status));
  }

  Locale locale() {
    return locale;
  }

  void locale(Locale locale) {
    this.locale = locale;
    later(response -> response.setLocale(locale));
  }

  List<String> names() {
    return new ArrayList<>(headers.keySet());
  }

  List<String> values(String name) {
    return headers.getOrDefault(name, List.of());
  }

  /** The Content-Length, or -1. */
  long length() {
    List<String> values = values(LENGTH);
    return values.isEmpty() ? -1 : Long.parseLong(values.get(0).trim());
  }

  void length(long length) {
    set(LENGTH, length < 0 ? null : Long.toString(length));
  }

  void set(String name, @Nullable String value) {
    if (name.equalsIgnoreCase(TYPE)) {
      contentType(value);
      return;
    }
    headers.compute(name, (key, former) -> value == null ? null : List.of(value));
    later(response -> response.setHeader(name, value));
  }

  void add(String name, String value) {
    if (name.equalsIgnoreCase(TYPE) || name.equalsIgnoreCase(LENGTH)) {
      set(name, value);
      return;
    }
    List<String> values = new ArrayList<>(values(name));
    values.add(value);
    headers.put(name, values);
    later(response -> response.addHeader(name, value));
  }

  @Nullable String contentType() {
    return mediaType == null || encoding == null ? mediaType : mediaType + ";charset=" + encoding;
  }

  void contentType(@Nullable String type) {
    mediaType = type == null ? null : MediaTypes.withoutCharset(type);
    String named = type == null ? null : MediaTypes.charsetOf(type);
    if (!encodingFixed && (type == null || named != null)) {
      encoding = named;
    }
    String whole = contentType();
    headers.compute(TYPE, (key, former) -> whole == null ? null : List.of(whole));
    later(response -> response.setContentType(whole));
  }

  String encoding() {
    if (encoding != null) {
      return encoding;
    }
    // JSON has no other encoding, and Jetty counts on that when it leaves the charset out.
    return MediaTypes.is(mediaType, "application/json") ? "UTF-8" : defaultEncoding;
  }

  void encoding(@Nullable String name) {
    if (!encodingFixed) {
      encoding = name;
      later(response -> response.setCharacterEncoding(name));
    }
  }

  /** From the first getWriter on, the encoding is in the Content-Type and cannot change. */
  void fixEncoding() {
    encoding(encoding());
    encodingFixed = true;
  }
}

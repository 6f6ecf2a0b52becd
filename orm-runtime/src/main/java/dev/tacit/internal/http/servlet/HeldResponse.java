package dev.tacit.internal.http.servlet;

import static java.util.Objects.requireNonNull;

import dev.tacit.internal.http.ResponseBuffer;
import jakarta.servlet.ServletOutputStream;
import jakarta.servlet.http.Cookie;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One attempt's response, of which nothing reaches the real one until it is delivered. */
final class HeldResponse implements HttpServletResponse {
  private static final DateTimeFormatter HTTP_DATE =
      DateTimeFormatter.ofPattern("EEE, dd MMM yyyy HH:mm:ss 'GMT'", Locale.US)
          .withZone(ZoneOffset.UTC);

  /** An error or a redirect, which the container writes. */
  private interface Ending {
    void send() throws IOException;
  }

  private final HttpServletResponse real;
  private final ResponseHead earlierHead;
  private final ResponseBuffer buffer;
  private final HeldBody body;
  private ResponseHead head;
  private @Nullable PrintWriter writer;
  private @Nullable Ending ending;
  private @Nullable Supplier<Map<String, String>> trailers;
  private boolean streaming;
  private int bufferSize = 8192;

  HeldResponse(HttpServletResponse real, ResponseHead earlierHead, ResponseBuffer buffer) {
    this.real = real;
    this.earlierHead = earlierHead;
    this.buffer = buffer;
    body = new HeldBody(buffer);
    head = new ResponseHead(earlierHead);
  }

  /** Returns the status, or throws if the answer is not whole. */
  int finish(boolean headRequest) {
    body.close();
    int status = head.status();
    boolean bodiless =
        headRequest || ending != null || status == SC_NO_CONTENT || status == SC_NOT_MODIFIED;
    buffer.requireWhole(bodiless ? -1 : head.length());
    return status;
  }

  void deliver() throws IOException {
    head.applyTo(real);
    if (buffer.size() > 0) {
      deliverBody();
    }
    if (ending != null) {
      ending.send();
    }
  }

  private void deliverBody() throws IOException {
    ServletOutputStream client;
    try {
      client = real.getOutputStream();
    } catch (IllegalStateException e) {
      // An earlier filter has chosen the writer. Failing now would hide a commit behind a 500.
      real.getWriter().write(buffer.toString(MediaTypes.charset(head.encoding())));
      return;
    }
    buffer.writeTo(client);
  }

  /** Once the response is committed, changes go to a head that is thrown away. */
  private ResponseHead changes() {
    return isCommitted() ? new ResponseHead(earlierHead) : head;
  }

  @Override
  public ServletOutputStream getOutputStream() {
    if (writer != null) {
      throw new IllegalStateException("getWriter() has already been called on this response");
    }
    streaming = true;
    return body;
  }

  @Override
  public PrintWriter getWriter() throws IOException {
    if (streaming) {
      throw new IllegalStateException("getOutputStream() has already been called on this response");
    }
    if (writer == null) {
      Charset charset = MediaTypes.charset(head.encoding());
      head.fixEncoding();
      writer = body.newWriter(charset);
    }
    return writer;
  }

  @Override
  public void flushBuffer() {
    body.flush();
  }

  @Override
  public boolean isCommitted() {
    return body.isCommitted();
  }

  @Override
  public void resetBuffer() {
    body.clear();
  }

  @Override
  public void reset() {
    body.clear();
    head = new ResponseHead(earlierHead);
    writer = null;
    streaming = false;
    trailers = null;
  }

  @Override
  public int getBufferSize() {
    return bufferSize;
  }

  @Override
  public void setBufferSize(int size) {
    bufferSize = size;
  }

  @Override
  public void sendError(int status) {
    end(status, true, () -> real.sendError(status));
  }

  @Override
  public void sendError(int status, String message) {
    end(status, true, () -> real.sendError(status, message));
  }

  @Override
  public void sendRedirect(String location) {
    requireNonNull(location, "location");
    end(SC_FOUND, true, () -> real.sendRedirect(location));
  }

  @Override
  public void sendRedirect(String location, int status, boolean clearBuffer) {
    requireNonNull(location, "location");
    end(status, clearBuffer, () -> real.sendRedirect(location, status, clearBuffer));
  }

  private void end(int status, boolean clearBuffer, Ending last) {
    if (status >= 100 && status < 200) {
      return; // An interim answer, such as early hints, is of no use after the commit.
    }
    if (isCommitted() && ending == null && (status < 0 || status >= SC_BAD_REQUEST)) {
      body.reopen(); // As in setStatus.
    }
    if (clearBuffer || isCommitted()) {
      body.clear();
    }
    // Jetty takes -1 to mean "drop the connection", which is no success.
    head.status(status < 0 ? SC_INTERNAL_SERVER_ERROR : status);
    body.close();
    ending = last;
  }

  @Override
  public int getStatus() {
    return head.status();
  }

  /** Even after a flush: a handler that reports a failure late must still be rolled back. */
  @Override
  public void setStatus(int status) {
    (status >= SC_BAD_REQUEST && ending == null ? head : changes()).status(status);
  }

  @Override
  public void addCookie(Cookie cookie) {
    Cookie copy = (Cookie) cookie.clone();
    changes().later(response -> response.addCookie(copy));
  }

  @Override
  public void setHeader(@Nullable String name, @Nullable String value) {
    if (name != null) {
      changes().set(name, value);
    }
  }

  @Override
  public void addHeader(@Nullable String name, @Nullable String value) {
    if (name != null && value != null) {
      changes().add(name, value);
    }
  }

  @Override
  public void setIntHeader(String name, int value) {
    setHeader(name, Integer.toString(value));
  }

  @Override
  public void addIntHeader(String name, int value) {
    addHeader(name, Integer.toString(value));
  }

  @Override
  public void setDateHeader(String name, long millis) {
    setHeader(name, HTTP_DATE.format(Instant.ofEpochMilli(millis)));
  }

  @Override
  public void addDateHeader(String name, long millis) {
    addHeader(name, HTTP_DATE.format(Instant.ofEpochMilli(millis)));
  }

  @Override
  public boolean containsHeader(String name) {
    return !head.values(name).isEmpty();
  }

  @Override
  public @Nullable String getHeader(String name) {
    List<String> values = head.values(name);
    return values.isEmpty() ? null : values.get(0);
  }

  @Override
  public Collection<String> getHeaders(String name) {
    return new ArrayList<>(head.values(name));
  }

  @Override
  public Collection<String> getHeaderNames() {
    return head.names();
  }

  @Override
  public void setContentLength(int length) {
    changes().length(length);
  }

  @Override
  public void setContentLengthLong(long length) {
    changes().length(length);
  }

  @Override
  public @Nullable String getContentType() {
    return head.contentType();
  }

  @Override
  public void setContentType(@Nullable String type) {
    changes().contentType(type);
  }

  @Override
  public String getCharacterEncoding() {
    return head.encoding();
  }

  @Override
  public void setCharacterEncoding(@Nullable String name) {
    changes().encoding(name);
  }

  @Override
  public Locale getLocale() {
    return head.locale();
  }

  @Override
  public void setLocale(Locale locale) {
    changes().locale(locale);
  }

  @Override
  public @Nullable Supplier<Map<String, String>> getTrailerFields() {
    return trailers;
  }

  @Override
  public void setTrailerFields(Supplier<Map<String, String>> supplier) {
    trailers = supplier;
    changes().later(response -> response.setTrailerFields(supplier));
  }

  @Override
  public String encodeURL(String url) {
    return real.encodeURL(url);
  }

  @Override
  public String encodeRedirectURL(String url) {
    return real.encodeRedirectURL(url);
  }
}

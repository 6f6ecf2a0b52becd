package dev.tacit.internal.http.jdk;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpContext;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpPrincipal;
import dev.tacit.OrmException;
import dev.tacit.internal.http.ResponseBuffer;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.ArrayList;
import org.jspecify.annotations.Nullable;

/** What one attempt sees: the request from its start, and a response that is held back. */
final class HeldExchange extends HttpExchange {
  // The two special lengths of sendResponseHeaders.
  private static final long CHUNKED = 0;
  private static final long NO_BODY = -1;

  private final HttpExchange real;
  private final Headers responseHeaders;
  private final ResponseBuffer body;
  private InputStream in;
  private OutputStream out = new Body();
  private @Nullable HttpPrincipal principal;
  private @Nullable Headers sentHeaders;
  private @Nullable IOException failureToClose;
  private int status = -1;
  private long length;
  private boolean closing;
  private boolean closed;

  HeldExchange(HttpExchange real, byte[] requestBody, Headers earlierHeaders, ResponseBuffer body) {
    this.real = real;
    this.body = body;
    in = new ByteArrayInputStream(requestBody);
    responseHeaders = copy(earlierHeaders);
    principal = real.getPrincipal();
  }

  static Headers copy(Headers headers) {
    Headers copy = new Headers();
    headers.forEach((name, values) -> copy.put(name, new ArrayList<>(values)));
    return copy;
  }

  /** Returns the status, or throws if the handler has returned without a whole answer. */
  int finish() {
    if (failureToClose != null) {
      throw new UncheckedIOException(failureToClose);
    }
    boolean unfinished = sentHeaders == null || (length == CHUNKED && !closed);
    closed = true;
    body.requireWhole(length > 0 ? length : -1);
    if (unfinished) {
      throw new OrmException(
          "The handler returned before it had sent its headers and closed the exchange. A"
              + " transaction cannot follow a request to another thread: finish the answer in the"
              + " handler, or leave this route out with Routes.except.");
    }
    return status;
  }

  void deliver() throws IOException {
    real.getResponseHeaders().clear();
    real.getResponseHeaders().putAll(sentHeaders);
    real.sendResponseHeaders(status, length);
    if (length != NO_BODY) {
      try (OutputStream client = real.getResponseBody()) {
        body.writeTo(client);
      }
    }
    real.close();
  }

  @Override
  public void sendResponseHeaders(int status, long length) throws IOException {
    if (sentHeaders != null) {
      throw new IOException("The response's headers have already been sent");
    }
    boolean bodiless =
        length < 0
            || status < 200
            || status == 204
            || status == 304
            || getRequestMethod().equals("HEAD");
    this.status = status;
    this.length = bodiless ? NO_BODY : length;
    sentHeaders = copy(responseHeaders);
  }

  @Override
  public void close() {
    if (closing) {
      return;
    }
    closing = true;
    try {
      if (sentHeaders != null && length != NO_BODY) {
        out.close();
      }
    } catch (IOException e) {
      failureToClose = e;
    }
  }

  @Override
  public void setStreams(@Nullable InputStream in, @Nullable OutputStream out) {
    this.in = in == null ? this.in : in;
    this.out = out == null ? this.out : out;
  }

  @Override
  public InputStream getRequestBody() {
    return in;
  }

  @Override
  public OutputStream getResponseBody() {
    return out;
  }

  @Override
  public Headers getResponseHeaders() {
    return responseHeaders;
  }

  @Override
  public int getResponseCode() {
    return status;
  }

  @Override
  public @Nullable HttpPrincipal getPrincipal() {
    return principal;
  }

  void setPrincipal(HttpPrincipal principal) {
    this.principal = principal;
  }

  @Override
  public Headers getRequestHeaders() {
    return real.getRequestHeaders();
  }

  @Override
  public URI getRequestURI() {
    return real.getRequestURI();
  }

  @Override
  public String getRequestMethod() {
    return real.getRequestMethod();
  }

  @Override
  public HttpContext getHttpContext() {
    return real.getHttpContext();
  }

  @Override
  public InetSocketAddress getRemoteAddress() {
    return real.getRemoteAddress();
  }

  @Override
  public InetSocketAddress getLocalAddress() {
    return real.getLocalAddress();
  }

  @Override
  public String getProtocol() {
    return real.getProtocol();
  }

  @Override
  public @Nullable Object getAttribute(String name) {
    return real.getAttribute(name);
  }

  @Override
  public void setAttribute(String name, @Nullable Object value) {
    real.setAttribute(name, value);
  }

  private final class Body extends OutputStream {
    @Override
    public void write(int b) throws IOException {
      write(new byte[] {(byte) b}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int count) throws IOException {
      if (sentHeaders == null) {
        throw new IOException("Call sendResponseHeaders before you write the response's body");
      }
      if (closed) {
        throw new IOException("The response is closed");
      }
      // A handler that treats HEAD as GET has done nothing that should roll it back.
      if (length != NO_BODY) {
        body.write(bytes, offset, count);
      } else if (count > 0 && !getRequestMethod().equals("HEAD")) {
        throw new IOException("This response's status or length says that it has no body");
      }
    }

    @Override
    public void close() {
      closed = true;
    }
  }
}

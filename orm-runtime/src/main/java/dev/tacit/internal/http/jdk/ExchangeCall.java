package dev.tacit.internal.http.jdk;

import static java.util.Objects.requireNonNull;

import com.sun.net.httpserver.Authenticator;
import com.sun.net.httpserver.Filter;
import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpContext;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpsExchange;
import dev.tacit.internal.http.Call;
import dev.tacit.internal.http.Refusal;
import dev.tacit.internal.http.RequestBodies;
import dev.tacit.internal.http.ResponseBuffer;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.System.Logger.Level;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A request of the JDK's HTTP server. */
public final class ExchangeCall implements Call {
  private static final System.Logger LOG = System.getLogger("dev.tacit.http");

  private final HttpExchange exchange;
  private final Filter filter;
  private final Filter.Chain chain;
  private final Headers earlierHeaders;
  private byte @Nullable [] requestBody;
  private @Nullable HeldExchange last;

  public ExchangeCall(HttpExchange exchange, Filter filter, Filter.Chain chain) {
    this.exchange = exchange;
    this.filter = filter;
    this.chain = chain;
    earlierHeaders = HeldExchange.copy(exchange.getResponseHeaders());
  }

  @Override
  public String describe() {
    return exchange.getRequestMethod() + " " + exchange.getRequestURI().getRawPath();
  }

  @Override
  public long announcedLength() {
    String length = exchange.getRequestHeaders().getFirst("Content-Length");
    try {
      return length == null ? -1 : Long.parseLong(length);
    } catch (NumberFormatException e) {
      return -1; // The limit is applied while reading, too.
    }
  }

  @Override
  public boolean readBody(int limit) throws IOException {
    requestBody = RequestBodies.read(exchange.getRequestBody(), limit);
    return requestBody != null;
  }

  @Override
  public InputStream unreadBody() {
    return exchange.getRequestBody();
  }

  @Override
  public int attempt(ResponseBuffer body) throws IOException {
    HeldExchange held =
        new HeldExchange(exchange, requireNonNull(requestBody), earlierHeaders, body);
    last = held;
    freshChain(held)
        .doFilter(exchange instanceof HttpsExchange tls ? new HeldHttpsExchange(held, tls) : held);
    return held.finish();
  }

  /**
   * The server's chain runs each filter only once, and its authentication step accepts none but the
   * server's own exchange. So each attempt gets a chain built from the context.
   */
  private Filter.Chain freshChain(HeldExchange held) {
    HttpContext context = exchange.getHttpContext();
    List<Filter> filters = context.getFilters();
    int position = filters.indexOf(filter);
    if (position < 0) {
      return chain;
    }
    return new Filter.Chain(
        List.copyOf(filters).subList(position + 1, filters.size()),
        passed -> authenticateAndHandle(context, passed, held));
  }

  private static void authenticateAndHandle(
      HttpContext context, HttpExchange passed, HeldExchange held) throws IOException {
    Authenticator authenticator = context.getAuthenticator();
    if (authenticator == null) {
      context.getHandler().handle(passed);
      return;
    }
    Authenticator.Result result = authenticator.authenticate(passed);
    if (result instanceof Authenticator.Success success) {
      held.setPrincipal(success.getPrincipal());
      context.getHandler().handle(passed);
    } else if (result instanceof Authenticator.Retry retry) {
      passed.sendResponseHeaders(retry.getResponseCode(), -1);
    } else if (result instanceof Authenticator.Failure failure) {
      passed.sendResponseHeaders(failure.getResponseCode(), -1);
    }
  }

  @Override
  public void deliver() throws IOException {
    requireNonNull(last).deliver();
  }

  @Override
  public @Nullable OutputStream beginRefusal(int status, int length) throws IOException {
    boolean head = exchange.getRequestMethod().equals("HEAD");
    exchange.getResponseHeaders().set("Content-Type", Refusal.CONTENT_TYPE);
    exchange.getResponseHeaders().set("Connection", "close");
    exchange.sendResponseHeaders(status, head ? -1 : length);
    return head ? null : exchange.getResponseBody();
  }

  /** Logs and answers. Given the exception, the server would only drop the connection. */
  public void fail(Throwable failure) throws IOException {
    LOG.log(Level.ERROR, describe() + " failed, and is answered with 500.", failure);
    Refusal.FAILED.send(this);
  }
}

package dev.tacit.http;

import static java.util.Objects.requireNonNull;

import com.sun.net.httpserver.Filter;
import com.sun.net.httpserver.HttpExchange;
import dev.tacit.Orm;
import dev.tacit.TransactionOptions;
import dev.tacit.internal.Engine;
import dev.tacit.internal.http.RequestTransactions;
import dev.tacit.internal.http.jdk.ExchangeCall;
import java.io.IOException;
import java.time.Duration;

/**
 * Runs each matching request of the JDK's HTTP server in one transaction. The client gets no byte
 * of the response before the commit.
 *
 * <pre>{@code
 * server.createContext("/", handler).getFilters().add(new HttpServerTransactions(orm, Routes.all()));
 * }</pre>
 *
 * <p>An exception rolls back, is logged, and gives 500. A status of 400 or more rolls back and
 * passes through. <b>On a conflict the handler runs again</b>, as do the later filters. The handler
 * must finish its answer before it returns. Each setter changes this filter and returns it.
 */
@SuppressWarnings("exports") // A transitive requirement would bind users of no server, too.
public final class HttpServerTransactions extends Filter {
  private final RequestTransactions transactions;
  private final Routes routes;

  /** Creates a filter for these routes. Other requests pass through untouched. */
  public HttpServerTransactions(Orm orm, Routes routes) {
    this.transactions =
        new RequestTransactions(Engine.of(requireNonNull(orm, "orm")).transactions());
    this.routes = requireNonNull(routes, "routes");
  }

  /**
   * Sets how long a request may take, from when its body has been read until its commit begins,
   * over all attempts. The default is 4 seconds. Past it, the transaction is rolled back and the
   * client gets 503 at once. The handler is not interrupted, but its writes and queries throw.
   */
  public HttpServerTransactions timeout(Duration timeout) {
    transactions.timeout(timeout);
    return this;
  }

  /** Sets the largest request body; a larger one gets 413. The default is 10 MiB. */
  public HttpServerTransactions maxRequestBytes(int bytes) {
    transactions.maxRequestBytes(bytes);
    return this;
  }

  /** Sets the largest response body; a larger one rolls back with 500. The default is 10 MiB. */
  public HttpServerTransactions maxResponseBytes(int bytes) {
    transactions.maxResponseBytes(bytes);
    return this;
  }

  /** Sets the isolation, and how often the handler may run. */
  public HttpServerTransactions options(TransactionOptions options) {
    transactions.options(options);
    return this;
  }

  @Override
  public void doFilter(HttpExchange exchange, Chain chain) throws IOException {
    if (!routes.matches(exchange.getRequestMethod(), exchange.getRequestURI().getPath())
        || transactions.isServing()) {
      chain.doFilter(exchange);
      return;
    }
    ExchangeCall call = new ExchangeCall(exchange, this, chain);
    Throwable failure = transactions.serve(call);
    if (failure != null) {
      call.fail(failure);
    }
  }

  @Override
  public String description() {
    return "A Tacit transaction for " + routes;
  }
}

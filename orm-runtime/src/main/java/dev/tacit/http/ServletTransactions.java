package dev.tacit.http;

import static java.util.Objects.requireNonNull;

import dev.tacit.Orm;
import dev.tacit.TransactionOptions;
import dev.tacit.internal.Engine;
import dev.tacit.internal.http.RequestTransactions;
import dev.tacit.internal.http.servlet.ServletCall;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Duration;

/**
 * Runs each matching request of a servlet container in one transaction. The client gets no byte of
 * the response before the commit.
 *
 * <pre>{@code
 * context.addFilter("transactions", new ServletTransactions(orm, Routes.all()))
 *     .addMappingForUrlPatterns(null, true, "/*");
 * }</pre>
 *
 * <p>An exception rolls back and goes on to the container. A status of 400 or more rolls back and
 * passes through. <b>On a conflict the servlet runs again</b>, as do the later filters. A request
 * that starts asynchronous processing is refused. Each setter changes this filter and returns it.
 */
@SuppressWarnings("exports") // A transitive requirement would bind users of no container, too.
public final class ServletTransactions implements Filter {
  private final RequestTransactions transactions;
  private final Routes routes;

  /** Creates a filter for these routes. Other requests pass through untouched. */
  public ServletTransactions(Orm orm, Routes routes) {
    this.transactions =
        new RequestTransactions(Engine.of(requireNonNull(orm, "orm")).transactions());
    this.routes = requireNonNull(routes, "routes");
  }

  /**
   * Sets how long a request may take, from when its body has been read until its commit begins,
   * over all attempts. The default is 4 seconds. Past it, the transaction is rolled back and the
   * client gets 503 at once. The handler is not interrupted, but its writes and queries throw.
   */
  public ServletTransactions timeout(Duration timeout) {
    transactions.timeout(timeout);
    return this;
  }

  /** Sets the largest request body; a larger one gets 413. The default is 10 MiB. */
  public ServletTransactions maxRequestBytes(int bytes) {
    transactions.maxRequestBytes(bytes);
    return this;
  }

  /** Sets the largest response body; a larger one rolls back with 500. The default is 10 MiB. */
  public ServletTransactions maxResponseBytes(int bytes) {
    transactions.maxResponseBytes(bytes);
    return this;
  }

  /** Sets the isolation, and how often the handler may run. */
  public ServletTransactions options(TransactionOptions options) {
    transactions.options(options);
    return this;
  }

  @Override
  public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    if (request instanceof HttpServletRequest httpRequest
        && response instanceof HttpServletResponse httpResponse
        && routes.matches(httpRequest.getMethod(), routedPath(httpRequest))
        && !transactions.isServing()) {
      ServletCall call = new ServletCall(httpRequest, httpResponse, chain);
      Throwable failure = transactions.serve(call);
      if (failure != null) {
        call.fail(failure);
      }
    } else {
      chain.doFilter(request, response);
    }
  }

  /** Unlike the request's URI, these two parts are decoded and have no path parameters. */
  private static String routedPath(HttpServletRequest request) {
    String rest = request.getPathInfo();
    return rest == null ? request.getServletPath() : request.getServletPath() + rest;
  }
}

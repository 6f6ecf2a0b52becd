package dev.tacit.internal.http.servlet;

import static java.util.Objects.requireNonNull;

import dev.tacit.internal.http.Call;
import dev.tacit.internal.http.Refusal;
import dev.tacit.internal.http.RequestBodies;
import dev.tacit.internal.http.ResponseBuffer;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.Part;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;

/** A request of a servlet container. */
public final class ServletCall implements Call {
  private final HttpServletRequest request;
  private final HttpServletResponse response;
  private final FilterChain chain;
  private final Runnable rewindChain;
  // Both are taken now: once the clock runs, the timer's thread may be using the real objects.
  private final ResponseHead earlierHead;
  private final String description;
  private byte @Nullable [] requestBody;
  private @Nullable ReplayedRequest lastRequest;
  private @Nullable HeldResponse lastResponse;

  public ServletCall(HttpServletRequest request, HttpServletResponse response, FilterChain chain) {
    this.request = request;
    this.response = response;
    this.chain = chain;
    rewindChain = ChainRewinder.mark(chain);
    earlierHead = new ResponseHead(response);
    // A path parameter may be a session's id.
    description = request.getMethod() + " " + request.getRequestURI().split(";", 2)[0];
  }

  @Override
  public String describe() {
    return description;
  }

  @Override
  public long announcedLength() {
    return request.getContentLengthLong();
  }

  @Override
  public boolean readBody(int limit) throws IOException {
    if (MediaTypes.is(request.getContentType(), "multipart/form-data") && uploadSize() > limit) {
      return false;
    }
    requestBody = RequestBodies.read(request.getInputStream(), limit);
    return requestBody != null;
  }

  /** Has the container parse an upload, which it cannot do later. It keeps the parts for us. */
  private long uploadSize() {
    try {
      return request.getParts().stream().mapToLong(Part::getSize).sum();
    } catch (IOException | ServletException | RuntimeException e) {
      // Either the servlet reads uploads as a stream, or its own getParts() will throw this again.
      return 0;
    }
  }

  @Override
  public InputStream unreadBody() throws IOException {
    return request.getInputStream();
  }

  @Override
  public int attempt(ResponseBuffer body) throws IOException, ServletException {
    if (lastRequest != null) {
      lastRequest.restoreAttributes();
      rewindChain.run();
    }
    ReplayedRequest replayed = new ReplayedRequest(request, requireNonNull(requestBody));
    HeldResponse held = new HeldResponse(response, earlierHead, body);
    lastRequest = replayed;
    lastResponse = held;
    replayed.requireSynchronous();
    chain.doFilter(replayed, ResponseViews.of(held, response));
    replayed.requireSynchronous();
    return held.finish(request.getMethod().equals("HEAD"));
  }

  @Override
  public void deliver() throws IOException {
    requireNonNull(lastResponse).deliver();
  }

  /** Not sendError, which sends nothing until the handler returns. */
  @Override
  public OutputStream beginRefusal(int status, int length) throws IOException {
    response.setStatus(status);
    response.setContentType(Refusal.CONTENT_TYPE);
    response.setHeader("Connection", "close");
    // With the length known, a container may close as soon as it has that many bytes.
    response.setContentLength(length);
    return response.getOutputStream();
  }

  /** Hands the exception to the container, which logs it and shows its error page. */
  public void fail(Throwable failure) throws IOException, ServletException {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof Form.Malformed) {
        response.sendError(HttpServletResponse.SC_BAD_REQUEST, cause.getMessage());
        return;
      }
    }
    if (failure instanceof IOException e) {
      throw e;
    } else if (failure instanceof ServletException e) {
      throw e;
    } else if (failure instanceof RuntimeException e) {
      throw e;
    } else if (failure instanceof Error e) {
      throw e;
    }
    throw new ServletException(failure);
  }
}

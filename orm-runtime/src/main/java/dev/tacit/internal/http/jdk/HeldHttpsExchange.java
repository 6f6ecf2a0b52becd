package dev.tacit.internal.http.jdk;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpContext;
import com.sun.net.httpserver.HttpPrincipal;
import com.sun.net.httpserver.HttpsExchange;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.net.URI;
import javax.net.ssl.SSLSession;
import org.jspecify.annotations.Nullable;

/** A held exchange that a handler can still cast to {@link HttpsExchange}. */
final class HeldHttpsExchange extends HttpsExchange {
  private final HeldExchange held;
  private final HttpsExchange real;

  HeldHttpsExchange(HeldExchange held, HttpsExchange real) {
    this.held = held;
    this.real = real;
  }

  @Override
  public SSLSession getSSLSession() {
    return real.getSSLSession();
  }

  @Override
  public void sendResponseHeaders(int status, long length) throws IOException {
    held.sendResponseHeaders(status, length);
  }

  @Override
  public void close() {
    held.close();
  }

  @Override
  public void setStreams(@Nullable InputStream in, @Nullable OutputStream out) {
    held.setStreams(in, out);
  }

  @Override
  public InputStream getRequestBody() {
    return held.getRequestBody();
  }

  @Override
  public OutputStream getResponseBody() {
    return held.getResponseBody();
  }

  @Override
  public Headers getRequestHeaders() {
    return held.getRequestHeaders();
  }

  @Override
  public Headers getResponseHeaders() {
    return held.getResponseHeaders();
  }

  @Override
  public int getResponseCode() {
    return held.getResponseCode();
  }

  @Override
  public @Nullable HttpPrincipal getPrincipal() {
    return held.getPrincipal();
  }

  @Override
  public URI getRequestURI() {
    return held.getRequestURI();
  }

  @Override
  public String getRequestMethod() {
    return held.getRequestMethod();
  }

  @Override
  public HttpContext getHttpContext() {
    return held.getHttpContext();
  }

  @Override
  public InetSocketAddress getRemoteAddress() {
    return held.getRemoteAddress();
  }

  @Override
  public InetSocketAddress getLocalAddress() {
    return held.getLocalAddress();
  }

  @Override
  public String getProtocol() {
    return held.getProtocol();
  }

  @Override
  public @Nullable Object getAttribute(String name) {
    return held.getAttribute(name);
  }

  @Override
  public void setAttribute(String name, @Nullable Object value) {
    held.setAttribute(name, value);
  }
}

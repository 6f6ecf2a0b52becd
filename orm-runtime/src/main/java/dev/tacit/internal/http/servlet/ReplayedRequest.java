package dev.tacit.internal.http.servlet;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import jakarta.servlet.AsyncContext;
import jakarta.servlet.ReadListener;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletInputStream;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpUpgradeHandler;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UnsupportedEncodingException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Collections;
import java.util.Enumeration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The request as one attempt sees it: with its body unread, and bound to this thread. */
final class ReplayedRequest extends HttpServletRequestWrapper {
  static final String NOT_ASYNCHRONOUS =
      "A request in a transaction cannot be asynchronous or upgraded: the transaction belongs to"
          + " one thread, and ends when the servlet returns. Leave this route out of"
          + " ServletTransactions with Routes.except, and call orm.transaction(...) where the work"
          + " is done.";

  private final byte[] body;
  private final Body in;
  private final Map<String, @Nullable Object> formerAttributes = new HashMap<>();
  private @Nullable String encoding;
  private @Nullable BufferedReader reader;
  private @Nullable Map<String, List<String>> form;
  private boolean triedAsynchronous;

  ReplayedRequest(HttpServletRequest request, byte[] body) {
    super(request);
    this.body = body;
    in = new Body(new ByteArrayInputStream(body));
  }

  /** Also catches a servlet that swallowed the refusal, or went round this wrapper. */
  void requireSynchronous() {
    if (triedAsynchronous || isAsyncStarted()) {
      throw refuseAsynchronous();
    }
  }

  private IllegalStateException refuseAsynchronous() {
    triedAsynchronous = true;
    return new IllegalStateException(NOT_ASYNCHRONOUS);
  }

  @Override
  public boolean isAsyncSupported() {
    return false;
  }

  @Override
  public AsyncContext startAsync() {
    throw refuseAsynchronous();
  }

  @Override
  public AsyncContext startAsync(ServletRequest request, ServletResponse response) {
    throw refuseAsynchronous();
  }

  @Override
  public <T extends HttpUpgradeHandler> T upgrade(Class<T> handler) {
    throw refuseAsynchronous();
  }

  /** Takes back what this attempt did to the attributes, so that the next one starts afresh. */
  void restoreAttributes() {
    formerAttributes.forEach(getRequest()::setAttribute);
  }

  @Override
  public void setAttribute(String name, @Nullable Object value) {
    rememberAttribute(name);
    super.setAttribute(name, value);
  }

  @Override
  public void removeAttribute(String name) {
    rememberAttribute(name);
    super.removeAttribute(name);
  }

  private void rememberAttribute(String name) {
    if (!formerAttributes.containsKey(name)) {
      formerAttributes.put(name, getAttribute(name));
    }
  }

  @Override
  public @Nullable RequestDispatcher getRequestDispatcher(String path) {
    RequestDispatcher dispatcher = super.getRequestDispatcher(path);
    return dispatcher == null ? null : new ClearingDispatcher(dispatcher);
  }

  @Override
  public ServletInputStream getInputStream() {
    return in;
  }

  @Override
  public BufferedReader getReader() throws IOException {
    if (reader == null) {
      String name = getCharacterEncoding();
      Charset charset = name == null ? ISO_8859_1 : MediaTypes.charset(name);
      reader = new BufferedReader(new InputStreamReader(in, charset));
    }
    return reader;
  }

  @Override
  public @Nullable String getCharacterEncoding() {
    return encoding != null ? encoding : super.getCharacterEncoding();
  }

  // The container ignores these once the body has been read.
  @Override
  public void setCharacterEncoding(String name) throws UnsupportedEncodingException {
    setCharacterEncoding(MediaTypes.charset(name));
  }

  @Override
  public void setCharacterEncoding(Charset charset) {
    if (reader == null && form == null) {
      encoding = charset.name();
    }
  }

  @Override
  public @Nullable String getParameter(String name) {
    String[] values = getParameterValues(name);
    return values == null ? null : values[0];
  }

  @Override
  public String @Nullable [] getParameterValues(String name) {
    String[] inQuery = super.getParameterValues(name);
    List<String> inForm = form().get(name);
    if (inForm == null) {
      return inQuery;
    }
    return Stream.concat(inQuery == null ? Stream.empty() : Arrays.stream(inQuery), inForm.stream())
        .toArray(String[]::new);
  }

  // Not kept: Tomcat adds the parameters of a forward beneath this wrapper.
  @Override
  public Map<String, String[]> getParameterMap() {
    Map<String, String[]> all = new LinkedHashMap<>(super.getParameterMap());
    form().keySet().forEach(name -> all.put(name, getParameterValues(name)));
    return Collections.unmodifiableMap(all);
  }

  @Override
  public Enumeration<String> getParameterNames() {
    return Collections.enumeration(getParameterMap().keySet());
  }

  private Map<String, List<String>> form() {
    if (form == null) {
      boolean posted =
          getMethod().equals("POST")
              && MediaTypes.is(getContentType(), "application/x-www-form-urlencoded");
      form = posted ? Form.parse(body, getCharacterEncoding()) : Map.of();
    }
    return form;
  }

  /** Before a forward Jetty clears its own buffer, and not that of the response it is given. */
  private record ClearingDispatcher(RequestDispatcher dispatcher) implements RequestDispatcher {
    @Override
    public void forward(ServletRequest request, ServletResponse response)
        throws ServletException, IOException {
      response.resetBuffer();
      dispatcher.forward(request, response);
    }

    @Override
    public void include(ServletRequest request, ServletResponse response)
        throws ServletException, IOException {
      dispatcher.include(request, response);
    }
  }

  private final class Body extends ServletInputStream {
    private final ByteArrayInputStream bytes;

    Body(ByteArrayInputStream bytes) {
      this.bytes = bytes;
    }

    @Override
    public int read() {
      return bytes.read();
    }

    @Override
    public int read(byte[] target, int offset, int length) {
      return bytes.read(target, offset, length);
    }

    @Override
    public int available() {
      return bytes.available();
    }

    @Override
    public boolean isFinished() {
      return bytes.available() == 0;
    }

    @Override
    public boolean isReady() {
      return true;
    }

    @Override
    public void setReadListener(ReadListener listener) {
      throw refuseAsynchronous();
    }
  }
}

package dev.tacit.internal.http.servlet;

import jakarta.servlet.ServletResponse;
import jakarta.servlet.ServletResponseWrapper;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpServletResponseWrapper;

/**
 * Shows a held response in the form that its container copes with.
 *
 * <p>The specification asks for a wrapper, and Jetty's include needs one to find its own response.
 * But Tomcat works beneath wrappers: that is where it mutes an included servlet's headers, and
 * where it may finish the response after a forward.
 */
final class ResponseViews {
  private ResponseViews() {}

  static HttpServletResponse of(HeldResponse held, HttpServletResponse real) {
    ServletResponse innermost = real;
    while (innermost instanceof ServletResponseWrapper wrapper) {
      innermost = wrapper.getResponse();
    }
    if (innermost.getClass().getName().startsWith("org.apache.catalina.")) {
      return held;
    }
    return new HttpServletResponseWrapper(held) {
      @Override
      public ServletResponse getResponse() {
        return real;
      }
    };
  }
}

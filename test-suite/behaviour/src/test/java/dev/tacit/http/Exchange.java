package dev.tacit.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;

/** A request in terms that every server under test shares. */
interface Exchange {
  interface Handler {
    void handle(Exchange exchange) throws Exception;
  }

  byte[] body() throws IOException;

  void addHeader(String name, String value);

  /** Sends the headers. A length of 0 announces none. */
  OutputStream begin(int status, int length) throws IOException;

  default void answer(int status, String text) throws IOException {
    try (OutputStream out = begin(status, 0)) {
      out.write(text.getBytes(UTF_8));
    }
  }
}

package dev.tacit.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;

/** An answer that Tacit gives in place of the handler's. It tells a client nothing internal. */
public record Refusal(int status, String text) {
  public static final String CONTENT_TYPE = "text/plain; charset=utf-8";
  public static final Refusal FAILED = new Refusal(500, "The request failed.");
  static final Refusal TIMED_OUT =
      new Refusal(503, "The request took too long, and changed nothing. Try again.");

  private static final int MOST_BYTES_TO_DISCARD = 32 << 20;

  static Refusal tooLarge(int limit) {
    return new Refusal(413, "The request's body is larger than the limit of " + limit + " bytes.");
  }

  public void send(Call call) throws IOException {
    byte[] bytes = (text + "\n").getBytes(UTF_8);
    try (OutputStream out = call.beginRefusal(status, bytes.length)) {
      if (out != null) {
        out.write(bytes);
        out.flush();
        if (status == 413) {
          discardBody(call);
        }
      }
    }
  }

  /** Closing on a client that is still sending resets the connection, and it sees no answer. */
  private static void discardBody(Call call) {
    try {
      InputStream body = call.unreadBody();
      byte[] scrap = new byte[8192];
      int read = 0;
      for (int total = 0; read >= 0 && total < MOST_BYTES_TO_DISCARD; total += read) {
        read = body.read(scrap);
      }
    } catch (IOException e) {
      // The client has seen the answer, and has stopped sending.
    }
  }
}

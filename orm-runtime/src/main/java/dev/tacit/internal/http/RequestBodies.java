package dev.tacit.internal.http;

import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** Reads a request's body into memory. */
public final class RequestBodies {
  private RequestBodies() {}

  /** Returns null if there are more bytes than the limit. Memory grows only with what arrives. */
  public static byte @Nullable [] read(InputStream in, int limit) throws IOException {
    byte[] body = in.readNBytes(limit);
    return body.length == limit && in.read() >= 0 ? null : body;
  }
}

package dev.tacit.internal.http;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;

/** One request and the way back to its client, in the terms of one kind of server. */
public interface Call {
  /** The method and the undecoded path. The query is left out, since it may hold secrets. */
  String describe();

  /** The length that the client announced, or -1. */
  long announcedLength();

  /** Takes in the body, for all attempts. Returns false if it has more bytes than the limit. */
  boolean readBody(int limit) throws IOException;

  /** What is still unread of the body. */
  InputStream unreadBody() throws IOException;

  /** Runs the handler from the start, keeps its answer from the client, and returns its status. */
  int attempt(ResponseBuffer body) throws Exception;

  /** Sends the answer of the last attempt. */
  void deliver() throws IOException;

  /**
   * Starts an answer of Tacit's own, after which the connection closes. May be called by another
   * thread while the handler runs.
   *
   * @return where to write the text, or null if this answer can have no body
   */
  @Nullable OutputStream beginRefusal(int status, int length) throws IOException;
}

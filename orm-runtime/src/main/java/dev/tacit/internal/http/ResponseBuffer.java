package dev.tacit.internal.http;

import dev.tacit.OrmException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;

/** The body of one attempt's answer, held until the commit. */
public final class ResponseBuffer extends OutputStream {
  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
  private final int limit;
  private boolean overflowed;

  ResponseBuffer(int limit) {
    this.limit = limit;
  }

  @Override
  public void write(int b) throws IOException {
    requireRoom(1);
    bytes.write(b);
  }

  @Override
  public void write(byte[] source, int offset, int length) throws IOException {
    requireRoom(length);
    bytes.write(source, offset, length);
  }

  private void requireRoom(int length) throws IOException {
    if (overflowed || length > limit - bytes.size()) {
      overflowed = true;
      throw new IOException(tooLarge());
    }
  }

  public int size() {
    return bytes.size();
  }

  /** Starts over, so that a handler which met the limit can still give another answer. */
  public void clear() {
    bytes.reset();
    overflowed = false;
  }

  /**
   * Throws unless this is all that the handler wrote and announced. The exception from a write is
   * not enough: a PrintWriter swallows it.
   *
   * @param announced the length in the answer's headers, or -1
   */
  public void requireWhole(long announced) {
    if (overflowed) {
      throw new OrmException(tooLarge());
    }
    if (announced >= 0 && announced != size()) {
      throw new OrmException(
          "The handler announced a response of "
              + announced
              + " bytes, but wrote "
              + size()
              + " before it returned. Announce the length in bytes, or none.");
    }
  }

  public void writeTo(OutputStream out) throws IOException {
    bytes.writeTo(out);
  }

  public String toString(Charset charset) {
    return bytes.toString(charset);
  }

  private String tooLarge() {
    return "The response is larger than the "
        + limit
        + " bytes that are held back until the commit. Raise maxResponseBytes, or leave this route"
        + " out with Routes.except.";
  }
}

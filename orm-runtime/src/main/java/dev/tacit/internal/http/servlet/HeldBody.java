package dev.tacit.internal.http.servlet;

import dev.tacit.internal.http.ResponseBuffer;
import jakarta.servlet.ServletOutputStream;
import jakarta.servlet.WriteListener;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/** The output of a held response. To its handler it counts as committed once it is flushed. */
final class HeldBody extends ServletOutputStream {
  private final ResponseBuffer buffer;
  private @Nullable Writer encoder;
  private boolean committed;
  private boolean closed;

  HeldBody(ResponseBuffer buffer) {
    this.buffer = buffer;
  }

  boolean isCommitted() {
    return committed;
  }

  PrintWriter newWriter(Charset charset) {
    Writer text = new OutputStreamWriter(buffer, charset);
    encoder = text;
    return new PrintWriter(
        new Writer() {
          @Override
          public void write(char[] chars, int offset, int length) throws IOException {
            if (!closed) {
              text.write(chars, offset, length);
            }
          }

          @Override
          public void flush() {
            HeldBody.this.flush();
          }

          @Override
          public void close() {
            HeldBody.this.close();
          }
        });
  }

  /** Moves the writer's last characters to the buffer. */
  void drain() {
    try {
      if (encoder != null) {
        encoder.flush();
      }
    } catch (IOException e) {
      // The buffer is full. It remembers that, and fails the request in the end.
    }
  }

  void reopen() {
    committed = false;
  }

  void clear() {
    if (committed) {
      throw new IllegalStateException("The response is already committed");
    }
    drain();
    buffer.clear();
  }

  @Override
  public void write(int b) throws IOException {
    if (!closed) {
      buffer.write(b);
    }
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    if (!closed) {
      buffer.write(bytes, offset, length);
    }
  }

  @Override
  public void flush() {
    committed = true;
  }

  @Override
  public void close() {
    drain();
    committed = true;
    closed = true;
  }

  @Override
  public boolean isReady() {
    return true;
  }

  @Override
  public void setWriteListener(WriteListener listener) {
    throw new IllegalStateException(ReplayedRequest.NOT_ASYNCHRONOUS);
  }
}

package dev.tacit.internal.query;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.tacit.OrmException;
import dev.tacit.internal.value.ValueType;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** A queue of stored keys that is filled and then drained, and overflows into a temporary file. */
final class KeySpool {
  private static final int MOST_IN_MEMORY = 32_768;

  /** Parses the text that a stored key gives as its {@code toString}. */
  private final ValueType storedType;

  private final Queue<Object> head = new ArrayDeque<>();
  private @Nullable FileChannel file;
  private @Nullable DataOutputStream writer;
  private @Nullable DataInputStream reader;
  private long inFile;

  KeySpool(ValueType storedType) {
    this.storedType = storedType;
  }

  void add(Object key) {
    if (head.size() < MOST_IN_MEMORY) {
      head.add(key);
      return;
    }
    try {
      if (writer == null) {
        // The JDK closes, and so deletes, the file of a stream that is abandoned.
        file =
            FileChannel.open(Files.createTempFile("tacit", ".keys"), READ, WRITE, DELETE_ON_CLOSE);
        writer = new DataOutputStream(new BufferedOutputStream(Channels.newOutputStream(file)));
      }
      byte[] text = key.toString().getBytes(UTF_8);
      writer.writeInt(text.length);
      writer.write(text);
      inFile++;
    } catch (IOException e) {
      throw failure(e);
    }
  }

  /** Removes and returns the next keys; none once it is drained. */
  List<Object> take(int most) {
    List<Object> keys = new ArrayList<>();
    while (keys.size() < most && !head.isEmpty()) {
      keys.add(head.remove());
    }
    try {
      for (; keys.size() < most && inFile > 0; inFile--) {
        keys.add(readKey());
      }
    } catch (IOException e) {
      throw failure(e);
    }
    return keys;
  }

  private Object readKey() throws IOException {
    if (reader == null) {
      Objects.requireNonNull(writer).flush();
      FileChannel start = Objects.requireNonNull(file).position(0);
      reader = new DataInputStream(new BufferedInputStream(Channels.newInputStream(start)));
    }
    byte[] text = new byte[reader.readInt()];
    reader.readFully(text);
    return storedType.parse(new String(text, UTF_8));
  }

  void close() {
    head.clear();
    inFile = 0;
    try {
      if (file != null) {
        file.close();
      }
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private static OrmException failure(IOException cause) {
    return new OrmException(
        "A sorted stream cannot keep its ids in a temporary file ("
            + cause
            + "). Check the directory that java.io.tmpdir names, or stream without orderBy.",
        cause);
  }
}

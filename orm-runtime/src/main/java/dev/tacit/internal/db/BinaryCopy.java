package dev.tacit.internal.db;

import java.nio.ByteBuffer;
import java.sql.SQLException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.postgresql.copy.CopyIn;

/** Streams rows in the binary format of PostgreSQL's COPY. */
final class BinaryCopy {
  private static final byte[] SIGNATURE = {'P', 'G', 'C', 'O', 'P', 'Y', '\n', -1, '\r', '\n', 0};
  private static final int BUFFER_BYTES = 32_768;

  private final CopyIn copy;
  private final ByteBuffer buffer = ByteBuffer.allocate(BUFFER_BYTES);

  private BinaryCopy(CopyIn copy) {
    this.copy = copy;
  }

  /** Returns the number of rows that the server stored. */
  static long send(
      PostgresLink link, String statement, ColumnForm[] forms, List<@Nullable Object[]> rows)
      throws SQLException {
    CopyIn copy = link.driver().getCopyAPI().copyIn(statement);
    try {
      new BinaryCopy(copy).write(forms, rows);
      return copy.endCopy();
    } finally {
      if (copy.isActive()) {
        // Until a COPY ends, every other use of its connection waits, a rollback too.
        Link.closeQuietly(link.physical());
      }
    }
  }

  private void write(ColumnForm[] forms, List<@Nullable Object[]> rows) throws SQLException {
    // No flags, and no header extension.
    buffer.put(SIGNATURE).putInt(0).putInt(0);
    for (@Nullable Object[] row : rows) {
      makeRoom(Short.BYTES);
      buffer.putShort((short) forms.length);
      for (int i = 0; i < forms.length; i++) {
        Object value = row[i];
        makeRoom(Integer.BYTES);
        if (value == null) {
          buffer.putInt(-1);
        } else {
          writeField(forms[i].binary(value));
        }
      }
    }
    makeRoom(Short.BYTES);
    buffer.putShort((short) -1);
    drain();
  }

  private void writeField(byte[] bytes) throws SQLException {
    buffer.putInt(bytes.length);
    makeRoom(bytes.length);
    if (bytes.length > BUFFER_BYTES) {
      copy.writeToCopy(bytes, 0, bytes.length);
    } else {
      buffer.put(bytes);
    }
  }

  private void makeRoom(int bytes) throws SQLException {
    if (buffer.remaining() < bytes) {
      drain();
    }
  }

  @SuppressWarnings("ByteBufferBackingArray") // Allocated above, so the array starts at zero.
  private void drain() throws SQLException {
    copy.writeToCopy(buffer.array(), 0, buffer.position());
    buffer.clear();
  }
}

package dev.tacit.internal.db.form;

import dev.tacit.internal.db.StoredType;
import dev.tacit.internal.db.ValueException;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;

/** How a column without a UUID type holds UUIDs. */
record UuidSpelling(boolean bytes, boolean dashes, boolean upperCase) {

  static UuidSpelling learn(List<Object> samples, boolean binaryColumn, int length) {
    if (samples.isEmpty()) {
      return new UuidSpelling(binaryColumn, length != 32, false);
    }
    String first = samples.get(0) instanceof String text ? text : "";
    boolean upperCase =
        samples.stream()
            .filter(sample -> sample instanceof String text && text.matches(".*[a-fA-F].*"))
            .limit(1)
            .anyMatch(sample -> sample.toString().matches(".*[A-F].*"));
    return new UuidSpelling(samples.get(0) instanceof byte[], first.length() != 32, upperCase);
  }

  /** Returns a String or a byte[]. */
  Object write(Object uuid) {
    String text = dashes && !bytes ? uuid.toString() : uuid.toString().replace("-", "");
    if (bytes) {
      return HexFormat.of().parseHex(text);
    }
    return upperCase ? text.toUpperCase(Locale.ROOT) : text;
  }

  /** Reads any spelling; for a key, which is looked up by this spelling, only this one. */
  Object read(Object raw, boolean key) {
    Object uuid = SqliteValues.decode(StoredType.UUID, raw, null);
    if (key && !(raw instanceof byte[] ? bytes : raw.equals(write(uuid)))) {
      throw new ValueException(
          "the UUID is not spelled like the others in its key column, so its row could not be found"
              + " again; give them all one letter case and one use of dashes");
    }
    return uuid;
  }
}

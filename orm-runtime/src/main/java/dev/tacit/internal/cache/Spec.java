package dev.tacit.internal.cache;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What an item is: its key, its type, its builder and its longest life. */
record Spec(String key, Encoding encoding, boolean many, Supplier<?> builder, long ttlMillis) {
  private static final String NO_LIST = "null";

  String shape() {
    return many ? encoding.listShape() : encoding.shape();
  }

  String encode(@Nullable Object value) {
    if (!many) {
      return encoding.encode(Collections.singletonList(value));
    }
    return value == null ? NO_LIST : encoding.encode(new ArrayList<>((List<?>) value));
  }

  /** Returns null if the entry no longer gives its value. */
  @Nullable Value decode(Entry entry) {
    if (many && entry.content.json().equals(NO_LIST)) {
      return new Value(null);
    }
    List<@Nullable Object> elements = encoding.decode(entry);
    if (elements == null || (!many && elements.size() != 1)) {
      return null;
    }
    return new Value(many ? elements : elements.get(0));
  }

  /** A value, which may be null. */
  record Value(@Nullable Object get) {}
}

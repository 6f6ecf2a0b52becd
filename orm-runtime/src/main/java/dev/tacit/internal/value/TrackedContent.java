package dev.tacit.internal.value;

import java.util.Collection;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A tracked collection, which Tacit can read without that counting as the user's read. */
public interface TrackedContent {
  /** Returns an atomic copy of the elements; for a map, of its keys and values in turn. */
  @Nullable Object[] content();

  /** As {@link #content}, for any collection or map. */
  static @Nullable Object[] of(Object collectionOrMap) {
    if (collectionOrMap instanceof TrackedContent tracked) {
      return tracked.content();
    }
    if (collectionOrMap instanceof Collection<?> collection) {
      return collection.toArray(new Object[0]);
    }
    Object[] entries = ((Map<?, ?>) collectionOrMap).entrySet().toArray();
    @Nullable Object[] flat = new Object[2 * entries.length];
    for (int i = 0; i < entries.length; i++) {
      flat[2 * i] = ((Map.Entry<?, ?>) entries[i]).getKey();
      flat[2 * i + 1] = ((Map.Entry<?, ?>) entries[i]).getValue();
    }
    return flat;
  }
}

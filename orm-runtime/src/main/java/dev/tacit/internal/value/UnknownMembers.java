package dev.tacit.internal.value;

import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The stored members that a loaded record or object has no field for, as name and JSON text. They
 * are written back with it, so that an older or newer form of the class loses nothing.
 *
 * <p>A record has no room for them, so they are kept here, weakly and by identity.
 */
final class UnknownMembers {
  private static final Map<Key, Map<String, String>> KEPT = new ConcurrentHashMap<>();
  private static final ReferenceQueue<Object> COLLECTED = new ReferenceQueue<>();

  private UnknownMembers() {}

  static Map<String, String> of(Object instance) {
    if (KEPT.isEmpty()) {
      return Map.of();
    }
    dropCollected();
    return KEPT.getOrDefault(new Key(instance, null), Map.of());
  }

  /** Takes over the map, which must not change afterwards. */
  static void set(Object instance, Map<String, String> members) {
    dropCollected();
    if (!members.isEmpty()) {
      KEPT.put(new Key(instance, COLLECTED), members);
    } else if (!KEPT.isEmpty()) {
      KEPT.remove(new Key(instance, null));
    }
  }

  private static void dropCollected() {
    for (Reference<?> key = COLLECTED.poll(); key != null; key = COLLECTED.poll()) {
      KEPT.remove((Key) key);
    }
  }

  private static final class Key extends WeakReference<Object> {
    private final int hash;

    Key(Object instance, @Nullable ReferenceQueue<Object> queue) {
      super(instance, queue);
      this.hash = System.identityHashCode(instance);
    }

    @Override
    public boolean equals(Object other) {
      Object instance = get();
      return other == this
          || (other instanceof Key that && instance != null && that.refersTo(instance));
    }

    @Override
    public int hashCode() {
      return hash;
    }
  }
}

package dev.tacit.agent;

import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Remembers the shapes of each loader's classes, without keeping the loader alive. */
final class ShapeCache {
  // A loader's unnamed module lives as long as the loader, and has no hashCode of a user's.
  private final Map<Module, Entry> loaders = new WeakHashMap<>();

  /**
   * One loader's part.
   *
   * @param takenForPlain classes without a class file, each with a class that was handled on the
   *     assumption that it is no entity
   */
  record Entry(Map<String, Shape> shapes, Map<String, String> takenForPlain) {}

  synchronized Entry of(ClassLoader loader) {
    Entry entry = loaders.get(loader.getUnnamedModule());
    if (entry == null) {
      entry = new Entry(new ConcurrentHashMap<>(), new ConcurrentHashMap<>());
      loaders.put(loader.getUnnamedModule(), entry);
    }
    return entry;
  }

  /** Finds a class, of this loader or one below it, that took the named class for a plain one. */
  @SuppressWarnings("ReferenceEquality")
  synchronized @Nullable String misledBy(ClassLoader loader, String name) {
    for (Map.Entry<Module, Entry> other : loaders.entrySet()) {
      String misled = other.getValue().takenForPlain().get(name);
      if (misled != null) {
        for (ClassLoader l = other.getKey().getClassLoader(); l != null; l = l.getParent()) {
          if (l == loader) {
            return misled;
          }
        }
      }
    }
    return null;
  }
}

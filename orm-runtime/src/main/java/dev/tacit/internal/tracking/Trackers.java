package dev.tacit.internal.tracking;

import dev.tacit.MappingException;
import dev.tacit.internal.model.EntityType;
import dev.tacit.internal.model.Model;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Which open Orm maps which class, so that {@code new} knows where to save. */
public final class Trackers {
  private static final Map<Class<?>, Tracker> OPEN = new ConcurrentHashMap<>();

  private Trackers() {}

  public static @Nullable Tracker of(Class<?> type) {
    return OPEN.get(type);
  }

  public static void requireUnmapped(Model model) {
    for (EntityType type : model.types()) {
      if (OPEN.containsKey(type.javaClass())) {
        throw new MappingException(
            type.name()
                + " is already mapped by an open Orm, so `new` could not tell where to save it."
                + " Close that Orm first, or give each Orm classes of its own.");
      }
    }
  }

  public static synchronized void register(Tracker tracker) {
    requireUnmapped(tracker.model());
    for (EntityType type : tracker.model().types()) {
      OPEN.put(type.javaClass(), tracker);
    }
  }

  public static synchronized void unregister(Tracker tracker) {
    for (EntityType type : tracker.model().types()) {
      OPEN.remove(type.javaClass(), tracker);
    }
  }
}

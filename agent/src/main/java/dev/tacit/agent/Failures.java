package dev.tacit.agent;

import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What the agent could not do. The JVM swallows a transformer's exceptions, so they wait here. */
final class Failures {
  private final Set<String> messages = new LinkedHashSet<>();
  private boolean opened;

  /**
   * Records and prints a failure.
   *
   * @return true if the next {@code open} will report it before anything can be lost
   */
  boolean add(String message) {
    // Not System.Logger: finding its provider would load classes in the middle of a transform.
    System.err.println("[tacit] " + message);
    synchronized (this) {
      if (!opened) {
        messages.add(message);
      }
      return !opened;
    }
  }

  synchronized @Nullable String reportToOpen() {
    if (!messages.isEmpty()) {
      return String.join("\n", messages);
    }
    opened = true;
    return null;
  }
}

package dev.tacit.internal.model;

import dev.tacit.MappingException;
import java.util.LinkedHashSet;
import java.util.Set;

/** Collects what is wrong with a model, so that the user can fix all of it in one go. */
final class Problems {
  private final Set<String> messages = new LinkedHashSet<>();

  /** Records a problem of a class or field, as sentences with the reason and the fix. */
  void add(Object culprit, String reasonAndFix) {
    add(culprit + ": " + reasonAndFix);
  }

  boolean has(Object culprit) {
    return messages.stream().anyMatch(message -> message.startsWith(culprit + ": "));
  }

  void add(String message) {
    messages.add(message);
  }

  /** Reports what will not work, in a model that is usable otherwise. */
  void warn(Object culprit, String reasonAndFix) {
    System.getLogger("dev.tacit").log(System.Logger.Level.WARNING, culprit + ": " + reasonAndFix);
  }

  void throwIfAny() {
    if (messages.isEmpty()) {
      return;
    }
    StringBuilder text = new StringBuilder("Cannot map the entity classes: ");
    text.append(messages.size()).append(messages.size() == 1 ? " problem." : " problems.");
    for (String message : messages) {
      text.append("\n- ").append(message);
    }
    throw new MappingException(text.toString());
  }
}

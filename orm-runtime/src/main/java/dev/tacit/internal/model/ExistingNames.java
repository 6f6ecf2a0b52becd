package dev.tacit.internal.model;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Matches the names of a model to those that someone else gave to tables and columns. */
final class ExistingNames {
  private static final int MAX_LISTED = 30;
  private static final Pattern SEPARATORS = Pattern.compile("[_\\s-]");

  private ExistingNames() {}

  /**
   * Returns the name that is spelled the same; or else those that differ only in letter case; or
   * else those that differ in underscores, spaces and hyphens too. More than one means that the
   * name is ambiguous.
   */
  static List<String> matches(String wanted, Collection<String> names) {
    if (names.contains(wanted)) {
      return List.of(wanted);
    }
    List<String> otherCase = new ArrayList<>();
    List<String> otherStyle = new ArrayList<>();
    String letters = letters(wanted);
    for (String name : names) {
      if (name.equalsIgnoreCase(wanted)) {
        otherCase.add(name);
      } else if (letters(name).equals(letters)) {
        otherStyle.add(name);
      }
    }
    return otherCase.isEmpty() ? otherStyle : otherCase;
  }

  /** Lists names for a message: those that resemble the wanted one, or else the first few. */
  static String suggest(String wanted, Collection<String> names) {
    String letters = letters(wanted);
    List<String> similar = new ArrayList<>();
    for (String name : names) {
      if (letters(name).contains(letters) || letters.contains(letters(name))) {
        similar.add(name);
      }
    }
    if (!similar.isEmpty()) {
      return "Did you mean " + quoted(similar, " or ") + "?";
    }
    return names.isEmpty() ? "It has none at all." : "It has " + quoted(names, ", ") + ".";
  }

  static String quoted(Collection<String> names, String separator) {
    List<String> quoted = new ArrayList<>();
    for (String name : names) {
      if (quoted.size() == MAX_LISTED) {
        quoted.add("more");
        break;
      }
      quoted.add('"' + name + '"');
    }
    return String.join(separator, quoted);
  }

  private static String letters(String name) {
    return SEPARATORS.matcher(name).replaceAll("").toLowerCase(Locale.ROOT);
  }
}

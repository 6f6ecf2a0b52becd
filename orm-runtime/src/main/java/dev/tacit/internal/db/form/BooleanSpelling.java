package dev.tacit.internal.db.form;

import dev.tacit.internal.db.StoredType;
import dev.tacit.internal.db.ValueException;
import java.util.List;
import java.util.Locale;

/** The words that a text column has for true and false. */
record BooleanSpelling(String yes, String no) {
  private static final List<String> YES = List.of("1", "true", "t", "yes", "y", "on");
  private static final List<String> NO = List.of("0", "false", "f", "no", "n", "off");

  /** The words for true, as an SQL list. */
  static final String SQL_YES = "('1', 'true', 't', 'yes', 'y', 'on')";

  static boolean read(String text) {
    String word = text.toLowerCase(Locale.ROOT);
    if (!YES.contains(word) && !NO.contains(word)) {
      throw notABoolean("text");
    }
    return YES.contains(word);
  }

  static boolean read(double number) {
    if (number != 0 && number != 1) {
      throw notABoolean("a number");
    }
    return number == 1;
  }

  private static ValueException notABoolean(String found) {
    return ValueText.notA(StoredType.BOOLEAN, found);
  }

  /** Returns the words of the first sample that is one of a pair, in its letter case. */
  static BooleanSpelling learn(List<Object> samples) {
    for (Object sample : samples) {
      String word = sample.toString().strip();
      String lower = word.toLowerCase(Locale.ROOT);
      int pair = Math.max(YES.indexOf(lower), NO.indexOf(lower));
      if (pair >= 0) {
        return new BooleanSpelling(inCaseOf(word, YES.get(pair)), inCaseOf(word, NO.get(pair)));
      }
    }
    return new BooleanSpelling("1", "0");
  }

  private static String inCaseOf(String sample, String word) {
    String upper = word.toUpperCase(Locale.ROOT);
    if (!Character.isUpperCase(sample.charAt(0))) {
      return word;
    }
    boolean allUpper = Character.isUpperCase(sample.charAt(sample.length() - 1));
    return allUpper ? upper : upper.charAt(0) + word.substring(1);
  }

  String print(Object stored) {
    return (Boolean) stored ? yes : no;
  }
}

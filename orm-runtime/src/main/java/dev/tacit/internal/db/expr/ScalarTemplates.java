package dev.tacit.internal.db.expr;

import java.util.stream.IntStream;

/** What the two databases' scalar functions have in common. */
final class ScalarTemplates {
  private ScalarTemplates() {}

  /** Returns the low bits of a 64-bit number, read as a signed number. */
  static String lowBits(String number, int bits) {
    long mask = (1L << bits) - 1;
    long sign = 1L << (bits - 1);
    return "((((" + number + ") & " + mask + ") + " + sign + ") & " + mask + ") - " + sign;
  }

  /** Returns the characters that {@code String.trim} removes and that text can hold. */
  static IntStream controlsAndSpace() {
    return IntStream.rangeClosed(1, ' ');
  }

  /** Returns the characters that {@code String.strip} removes. */
  static IntStream whitespace() {
    return IntStream.range(1, Character.MIN_SURROGATE).filter(Character::isWhitespace);
  }

  /** Returns the character by which {@code equalsIgnoreCase} compares another. */
  static int fold(int codePoint) {
    return Character.toLowerCase(Character.toUpperCase(codePoint));
  }
}

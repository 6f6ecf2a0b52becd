package dev.tacit.internal.value;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.Comparator;

/** The order in which jsonb keeps an object's keys: by their length in UTF-8, then by byte. */
enum JsonbKeyOrder implements Comparator<String> {
  INSTANCE;

  @Override
  public int compare(String a, String b) {
    if (isAscii(a) && isAscii(b)) {
      return a.length() != b.length() ? a.length() - b.length() : a.compareTo(b);
    }
    byte[] first = a.getBytes(UTF_8);
    byte[] second = b.getBytes(UTF_8);
    return first.length != second.length
        ? first.length - second.length
        : Arrays.compareUnsigned(first, second);
  }

  private static boolean isAscii(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) > 0x7f) {
        return false;
      }
    }
    return true;
  }
}

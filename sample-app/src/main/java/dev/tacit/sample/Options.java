package dev.tacit.sample;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** The command line; see usage.txt. */
record Options(String url, boolean serve, int port, boolean help) {
  /** Throws IllegalArgumentException, with a message for the user, if it makes no sense. */
  static Options parse(String... arguments) {
    String url = "jdbc:sqlite:" + System.getProperty("chat.file", "chat.db");
    boolean serve = false;
    boolean help = false;
    String port = null;
    Deque<String> rest = new ArrayDeque<>(List.of(arguments));
    while (!rest.isEmpty()) {
      String[] option = rest.remove().split("=", 2);
      switch (option[0]) {
        case "--url" -> url = value(option, rest);
        case "--port" -> port = value(option, rest);
        case "--serve" -> serve = flag(option);
        case "--help", "-h" -> help = flag(option);
        default -> throw new IllegalArgumentException("There is no option " + option[0] + ".");
      }
    }
    if (port != null && !serve) {
      throw new IllegalArgumentException("--port needs --serve.");
    }
    return new Options(url, serve, port == null ? 8080 : port(port), help);
  }

  private static String value(String[] option, Deque<String> rest) {
    if (option.length == 2) {
      return option[1];
    }
    if (rest.isEmpty() || rest.element().startsWith("--")) {
      throw new IllegalArgumentException(option[0] + " needs a value.");
    }
    return rest.remove();
  }

  private static boolean flag(String[] option) {
    if (option.length == 2) {
      throw new IllegalArgumentException(option[0] + " takes no value.");
    }
    return true;
  }

  private static int port(String text) {
    if (!text.matches("\\d{1,5}") || Integer.parseInt(text) > 65535) {
      throw new IllegalArgumentException("--port takes 0 to 65535, not " + text + ".");
    }
    return Integer.parseInt(text);
  }
}

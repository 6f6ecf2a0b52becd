package dev.tacit.internal.http;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Resolves the decoded paths of requests, and compiles the wildcard patterns that match them. */
public final class UrlPaths {
  private static final Pattern STARS_OR_TEXT = Pattern.compile("/\\*\\*+(?=/)|\\*+|/|[^*/]+");

  private UrlPaths() {}

  /** Removes dot segments and repeated slashes. A final slash stays. */
  public static String resolve(String path) {
    if (path.startsWith("/") && !path.contains("//") && !path.contains("/.")) {
      return path;
    }
    Deque<String> kept = new ArrayDeque<>();
    boolean directory = false;
    for (String segment : path.split("/", -1)) {
      directory = segment.isEmpty() || segment.equals(".") || segment.equals("..");
      if (segment.equals("..")) {
        kept.pollLast();
      } else if (!directory) {
        kept.addLast(segment);
      }
    }
    return "/" + String.join("/", kept) + (directory && !kept.isEmpty() ? "/" : "");
  }

  public static Pattern compile(String pattern) {
    String rooted = pattern.startsWith("*") ? "/**/" + pattern : pattern;
    if (!rooted.equals(resolve(rooted)) || rooted.contains("?")) {
      throw new IllegalArgumentException(
          "The path \""
              + pattern
              + "\" would match no request. Start it with / or *, as in /api/* or *.json, and leave"
              + " out the query, dot segments and repeated slashes.");
    }
    boolean subtree = rooted.endsWith("/*") || rooted.endsWith("/**");
    StringBuilder regex = new StringBuilder();
    Matcher parts =
        STARS_OR_TEXT.matcher(subtree ? rooted.substring(0, rooted.lastIndexOf('/')) : rooted);
    while (parts.find()) {
      regex.append(translate(parts.group()));
    }
    return Pattern.compile(regex + (subtree ? "(?:/.*)?" : ""), Pattern.DOTALL);
  }

  private static String translate(String part) {
    if (part.startsWith("/*")) {
      return "(?:/.*)?"; // Any number of whole segments, or none.
    }
    if (part.startsWith("*")) {
      return part.length() == 1 ? "[^/]*" : ".*";
    }
    return Pattern.quote(part);
  }
}

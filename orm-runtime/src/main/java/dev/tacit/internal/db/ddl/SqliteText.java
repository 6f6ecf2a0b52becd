package dev.tacit.internal.db.ddl;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Takes apart the CREATE statements that SQLite keeps, as far as its pragmas do not. */
final class SqliteText {

  /** A statement, cut around its first parenthesised list. The items keep their white space. */
  record Parts(String head, List<String> items, String tail) {
    String join() {
      return head + "(" + String.join(",", items) + ")" + tail;
    }
  }

  private record Span(int start, int end) {}

  private SqliteText() {}

  /** Cuts a CREATE TABLE around its definitions, or a CREATE INDEX around its terms. */
  static Parts firstList(String sql) {
    List<String> items = new ArrayList<>();
    int open = -1;
    int itemStart = 0;
    int depth = 0;
    for (int at = 0; at < sql.length(); at = tokenEnd(sql, at)) {
      char c = sql.charAt(at);
      if (c == '(' && ++depth == 1) {
        open = at;
        itemStart = at + 1;
      } else if (c == ',' && depth == 1) {
        items.add(sql.substring(itemStart, at));
        itemStart = at + 1;
      } else if (c == ')' && --depth == 0) {
        items.add(sql.substring(itemStart, at));
        return new Parts(sql.substring(0, open), items, sql.substring(at + 1));
      }
    }
    throw new IllegalArgumentException("No list in " + sql);
  }

  /** Splits text into words, quoted strings and signs; a parenthesised group is one token. */
  static List<String> tokens(String sql) {
    List<String> tokens = new ArrayList<>();
    for (Span span : spans(sql)) {
      tokens.add(sql.substring(span.start(), span.end()));
    }
    return tokens;
  }

  /** Returns the first token in lower case, or "" if there is none. */
  static String firstWord(String sql) {
    List<String> tokens = tokens(sql);
    return tokens.isEmpty() ? "" : tokens.get(0).toLowerCase(Locale.ROOT);
  }

  /** Splits a column definition into its name, its type (which may be "") and its constraints. */
  static List<String> clauses(String definition) {
    List<Span> spans = spans(definition);
    List<String> words = tokens(definition.toLowerCase(Locale.ROOT));
    List<String> clauses = new ArrayList<>();
    clauses.add(definition.substring(spans.get(0).start(), spans.get(0).end()));
    int first = 1;
    for (int i = 1; i <= spans.size(); i++) {
      if (i == spans.size() || startsClause(words, i)) {
        clauses.add(
            first == i
                ? ""
                : definition.substring(spans.get(first).start(), spans.get(i - 1).end()));
        first = i;
      }
    }
    return clauses;
  }

  private static boolean startsClause(List<String> words, int i) {
    return switch (words.get(i)) {
      case "constraint", "primary", "unique", "check", "collate", "references", "generated", "as" ->
          true;
      case "not" -> i + 1 < words.size() && words.get(i + 1).equals("null");
      case "default" -> !words.get(i - 1).equals("set");
      default -> false;
    };
  }

  private static List<Span> spans(String sql) {
    List<Span> spans = new ArrayList<>();
    int depth = 0;
    int start = 0;
    for (int at = 0; at < sql.length(); ) {
      int end = tokenEnd(sql, at);
      char c = sql.charAt(at);
      if (depth == 0) {
        start = at;
      }
      depth += c == '(' ? 1 : c == ')' ? -1 : 0;
      boolean blank =
          Character.isWhitespace(c) || sql.startsWith("--", at) || sql.startsWith("/*", at);
      if (depth == 0 && !blank) {
        spans.add(new Span(start, end));
      }
      at = end;
    }
    return spans;
  }

  /** Returns the name that a token stands for, without its quotes. */
  static String unquote(String token) {
    char first = token.charAt(0);
    if (first == '[') {
      return token.substring(1, token.length() - 1);
    }
    if (first == '"' || first == '`' || first == '\'') {
      String quote = String.valueOf(first);
      return token.substring(1, token.length() - 1).replace(quote + quote, quote);
    }
    return token;
  }

  /** Returns true if the text has this name anywhere outside strings and comments. */
  static boolean mentions(String sql, String name) {
    for (int at = 0; at < sql.length(); ) {
      int end = tokenEnd(sql, at);
      if (sql.charAt(at) != '\'' && unquote(sql.substring(at, end)).equalsIgnoreCase(name)) {
        return true;
      }
      at = end;
    }
    return false;
  }

  private static int tokenEnd(String sql, int at) {
    char c = sql.charAt(at);
    if (c == '"' || c == '`' || c == '\'') {
      int end = after(sql, String.valueOf(c), at + 1);
      while (end < sql.length() && sql.charAt(end) == c) {
        end = after(sql, String.valueOf(c), end + 1);
      }
      return end;
    }
    if (c == '[') {
      return after(sql, "]", at + 1);
    }
    if (sql.startsWith("--", at)) {
      return after(sql, "\n", at + 2);
    }
    if (sql.startsWith("/*", at)) {
      return after(sql, "*/", at + 2);
    }
    int end = at + 1;
    while (isWordPart(c) && end < sql.length() && isWordPart(sql.charAt(end))) {
      end++;
    }
    return end;
  }

  private static int after(String sql, String closer, int from) {
    int at = sql.indexOf(closer, from);
    return at < 0 ? sql.length() : at + closer.length();
  }

  private static boolean isWordPart(char c) {
    return Character.isLetterOrDigit(c) || c == '_' || c == '$' || c > 127;
  }
}

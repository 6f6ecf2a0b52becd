package dev.tacit.internal.db.expr;

import dev.tacit.internal.db.Dialect;
import org.jspecify.annotations.Nullable;

/**
 * Where a database's quotes and comments end. Each method looks at the start of a token, and the
 * two that find an end return that start if there is no such token, and -1 if it is not closed.
 */
public interface SqlLexicon {

  static SqlLexicon of(Dialect dialect) {
    return dialect == Dialect.SQLITE ? new Sqlite() : new Postgres();
  }

  int endOfQuote(String sql, int at);

  int endOfComment(String sql, int at);

  /** Returns true if the database would see a parameter here that is not a plain {@code ?}. */
  boolean startsParameter(String sql, int at);

  /** Returns how to send the operator {@code ?} or {@code #}; null if there is none. */
  @Nullable String operator(char character);

  /** Returns true for a character that can continue a name or a number. */
  static boolean isWordPart(char c) {
    return c >= 0x80 || c == '_' || c == '$' || Character.isLetterOrDigit(c);
  }

  /** Finds the end of text in which the closing character is escaped by doubling it. */
  private static int endOfDoubling(String sql, int at, boolean backslashEscapes) {
    char quote = sql.charAt(at);
    int i = at + 1;
    while (i < sql.length()) {
      char c = sql.charAt(i++);
      if (c == quote && (i == sql.length() || sql.charAt(i) != quote)) {
        return i;
      } else if (c == quote || (backslashEscapes && c == '\\')) {
        i++;
      }
    }
    return -1;
  }

  private static int endOfLine(String sql, int at, String lineEnds) {
    int i = at;
    while (i < sql.length() && lineEnds.indexOf(sql.charAt(i)) < 0) {
      i++;
    }
    return i;
  }

  private static int after(String sql, String closer, int from) {
    int index = sql.indexOf(closer, from);
    return index < 0 ? -1 : index + closer.length();
  }

  private static boolean isDigitAt(String sql, int at) {
    return at < sql.length() && sql.charAt(at) >= '0' && sql.charAt(at) <= '9';
  }

  /** SQLite also quotes names with backticks and brackets, and has named parameters. */
  final class Sqlite implements SqlLexicon {
    @Override
    public int endOfQuote(String sql, int at) {
      return switch (sql.charAt(at)) {
        case '\'', '"', '`' -> endOfDoubling(sql, at, false);
        case '[' -> after(sql, "]", at);
        default -> at;
      };
    }

    @Override
    public int endOfComment(String sql, int at) {
      if (sql.startsWith("--", at)) {
        return endOfLine(sql, at, "\n");
      }
      return sql.startsWith("/*", at) ? after(sql, "*/", at + 2) : at;
    }

    @Override
    public boolean startsParameter(String sql, int at) {
      char c = sql.charAt(at);
      return c == ':' || c == '@' || c == '$' || (c == '?' && isDigitAt(sql, at + 1));
    }

    @Override
    public @Nullable String operator(char character) {
      return null;
    }
  }

  /** PostgreSQL also has {@code E'..'} and dollar quotes, and its comments nest. */
  final class Postgres implements SqlLexicon {
    @Override
    public int endOfQuote(String sql, int at) {
      return switch (sql.charAt(at)) {
        case '\'', '"' -> endOfDoubling(sql, at, false);
        case 'e', 'E' -> sql.startsWith("'", at + 1) ? endOfDoubling(sql, at + 1, true) : at;
        case '$' -> endOfDollarQuote(sql, at);
        default -> at;
      };
    }

    private static int endOfDollarQuote(String sql, int at) {
      int i = at + 1;
      while (i < sql.length() && sql.charAt(i) != '$' && isWordPart(sql.charAt(i))) {
        i++;
      }
      return sql.startsWith("$", i) && !isDigitAt(sql, at + 1)
          ? after(sql, sql.substring(at, i + 1), i + 1)
          : at;
    }

    @Override
    public int endOfComment(String sql, int at) {
      if (sql.startsWith("--", at)) {
        return endOfLine(sql, at, "\n\r");
      } else if (!sql.startsWith("/*", at)) {
        return at;
      }
      int depth = 1;
      int i = at + 2;
      while (depth > 0 && i < sql.length()) {
        int change = sql.startsWith("/*", i) ? 1 : sql.startsWith("*/", i) ? -1 : 0;
        depth += change;
        i += change == 0 ? 1 : 2;
      }
      return depth == 0 ? i : -1;
    }

    @Override
    public boolean startsParameter(String sql, int at) {
      char c = sql.charAt(at);
      return (c == '$' || c == '?') && isDigitAt(sql, at + 1);
    }

    @Override
    public String operator(char character) {
      return character == '?' ? "??" : "#"; // The driver's escape for a question mark.
    }
  }
}

package dev.tacit.internal.query.path;

import dev.tacit.QueryException;
import dev.tacit.internal.db.expr.SqlLexicon;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** The text of {@code sql(...)}, cut at its placeholders and without its comments. */
final class Template {

  /** What a placeholder stands for. */
  enum Kind {
    SUBJECT,
    PARAMETER,
    PATH
  }

  /** A placeholder; only a {@code PATH} has a path. */
  record Hole(Kind kind, String path) {}

  /** Words that cannot make a condition true once an operand is null. */
  private static final Set<String> STRICT_WORDS =
      Set.of(
          "and", "like", "ilike", "glob", "escape", "between", "lower", "upper", "length", "abs");

  /** More words that name neither a table nor a function that could read one. */
  private static final Set<String> OTHER_HARMLESS_WORDS =
      Set.of(
          "or",
          "not",
          "is",
          "null",
          "true",
          "false",
          "case",
          "when",
          "then",
          "else",
          "end",
          "coalesce");

  /** The SQL before, between and after the holes. */
  final List<String> texts = new ArrayList<>();

  final List<Hole> holes = new ArrayList<>();

  private final String source;
  private final SqlLexicon lexicon;
  private final StringBuilder text = new StringBuilder();
  private int openParentheses;
  private boolean rejectsNull = true;
  private boolean mayReadTables;

  Template(String source, SqlLexicon lexicon) {
    this.source = source;
    this.lexicon = lexicon;
    if (source.indexOf('\0') >= 0) {
      throw wrong("it has a NUL character. Remove it.");
    }
    for (int at = 0; at < source.length(); ) {
      at = readToken(at);
    }
    if (openParentheses > 0) {
      throw wrong("a parenthesis is not closed. Add the \")\".");
    }
    if (holes.isEmpty() && text.toString().isBlank()) {
      throw wrong("it is empty. Write a condition.");
    }
    texts.add(text.toString());
  }

  int count(Kind kind) {
    int count = 0;
    for (Hole hole : holes) {
      count += hole.kind() == kind ? 1 : 0;
    }
    return count;
  }

  /** Returns true if the condition surely fails when one of its placeholders is null. */
  boolean rejectsNull() {
    return rejectsNull;
  }

  boolean mayReadTables() {
    return mayReadTables;
  }

  /** Reads the token at an index and returns the index after it. */
  private int readToken(int at) {
    int end = lexicon.endOfComment(source, at);
    if (end != at) {
      // Dropped, as a line comment would swallow the rest of the statement.
      text.append(' ');
      return closed(end, "comment", at);
    }
    char c = source.charAt(at);
    end = lexicon.endOfQuote(source, at);
    if (end != at) {
      text.append(source, at, closed(end, "quote", at));
      mayReadTables |= c != '\'';
      return end;
    }
    if (lexicon.startsParameter(source, at)) {
      throw wrong("it has a named or numbered parameter at index " + at + ". Use a plain ?.");
    }
    if (c == '?' || c == '#') {
      return readMark(c, at);
    } else if (c == '{') {
      end = closed(source.indexOf('}', at), "brace", at);
      addHole(Kind.PATH, source.substring(at + 1, end).strip());
      return end + 1;
    } else if (SqlLexicon.isWordPart(c) && c != '$') {
      return readWord(at);
    }
    readPunctuation(c, at);
    return at + 1;
  }

  private int readMark(char mark, int at) {
    if (at + 1 < source.length() && source.charAt(at + 1) == mark) {
      String operator = lexicon.operator(mark);
      if (operator == null) {
        throw wrong(
            "this database has no operator "
                + mark
                + ". Inside quotes, write the character once; for two placeholders, add a space.");
      }
      text.append(operator);
      rejectsNull = false;
      return at + 2;
    }
    addHole(mark == '?' ? Kind.PARAMETER : Kind.SUBJECT, "");
    return at + 1;
  }

  private int readWord(int at) {
    int end = at;
    while (end < source.length() && SqlLexicon.isWordPart(source.charAt(end))) {
      end++;
    }
    text.append(source, at, end);
    String word = source.substring(at, end).toLowerCase(Locale.ROOT);
    if (!Character.isDigit(word.charAt(0)) && !STRICT_WORDS.contains(word)) {
      rejectsNull = false;
      mayReadTables |= !OTHER_HARMLESS_WORDS.contains(word);
    }
    return end;
  }

  private void readPunctuation(char c, int at) {
    if (c == ';') {
      throw wrong("it has a \";\" at index " + at + ". Write one condition, not a statement.");
    } else if (c == '}' || (c == ')' && openParentheses == 0)) {
      throw wrong("the \"" + c + "\" at index " + at + " closes nothing. Remove it.");
    } else if (c == '(' || c == ')') {
      openParentheses += c == '(' ? 1 : -1;
    }
    rejectsNull &= c != ',';
    text.append(c);
  }

  private void addHole(Kind kind, String path) {
    texts.add(text.toString());
    text.setLength(0);
    holes.add(new Hole(kind, path));
  }

  private int closed(int end, String what, int start) {
    if (end < 0) {
      throw wrong("the " + what + " at index " + start + " is not closed. Close it.");
    }
    return end;
  }

  QueryException wrong(String reason) {
    return new QueryException("Cannot use sql(" + Messages.quote(source) + "): " + reason);
  }
}

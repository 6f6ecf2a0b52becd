package dev.tacit.internal.db.form;

import java.util.regex.Pattern;

/** Small pieces of SQL that both databases spell alike. */
final class Expressions {
  private static final String NAME = "(?:[A-Za-z_]\\w*+|(?:\"[^\"?]*+\")++)";
  private static final Pattern COLUMN = Pattern.compile(NAME + "(?:\\." + NAME + ")?");

  private Expressions() {}

  /** Returns true for a column reference, which may be repeated at no cost. */
  static boolean isColumn(String expression) {
    return COLUMN.matcher(expression).matches();
  }

  /** Puts an expression in for each {@code @} of a template, writing it once unless a column. */
  static String apply(String template, String expression) {
    if (template.indexOf('@') == template.lastIndexOf('@') || isColumn(expression)) {
      return template.replace("@", expression);
    }
    return "(select "
        + template.replace("@", "tacit_v")
        + " from (select "
        + expression
        + " as tacit_v) tacit_let)";
  }

  /** Returns a string constant. */
  static String quote(String text) {
    return "'" + text.replace("'", "''") + "'";
  }
}

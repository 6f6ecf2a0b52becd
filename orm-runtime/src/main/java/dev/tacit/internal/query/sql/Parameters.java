package dev.tacit.internal.query.sql;

import dev.tacit.QueryException;
import dev.tacit.internal.model.Footprint;
import dev.tacit.internal.query.tree.Limits;
import java.util.ArrayList;
import java.util.List;

/**
 * The parameters of a statement that is being written. Each is a numbered mark in the text until
 * the end, so that a piece of SQL can be repeated or moved without upsetting the order of binding.
 */
final class Parameters {
  /** No name and no template can have this character. */
  private static final char MARK = '\0';

  private final List<Binding> marked = new ArrayList<>();

  static boolean isMark(String sql) {
    return sql.charAt(0) == MARK && sql.indexOf(MARK, 1) == sql.length() - 1;
  }

  /** Returns the SQL of a parameter. */
  String add(Binding binding) {
    return add(binding, binding.form().placeholder());
  }

  /** Makes the last {@code ?} of the SQL a parameter. */
  String add(Binding binding, String sql) {
    int at = sql.lastIndexOf('?');
    marked.add(binding);
    return sql.substring(0, at) + MARK + (marked.size() - 1) + MARK + sql.substring(at + 1);
  }

  Plan finish(String withMarks, Footprint reads, List<Output> outputs) {
    StringBuilder text = new StringBuilder(withMarks.length());
    List<Binding> bindings = new ArrayList<>();
    int done = 0;
    for (int open = withMarks.indexOf(MARK); open >= 0; open = withMarks.indexOf(MARK, done)) {
      int close = withMarks.indexOf(MARK, open + 1);
      text.append(withMarks, done, open).append('?');
      bindings.add(marked.get(Integer.parseInt(withMarks, open + 1, close, 10)));
      done = close + 1;
    }
    if (bindings.size() > Limits.MAX_PARAMETERS) {
      throw new QueryException(
          "The query needs "
              + bindings.size()
              + " parameters, but a statement can have "
              + Limits.MAX_PARAMETERS
              + ". Use in(...), which counts as one for any number of values.");
    }
    text.append(withMarks, done, withMarks.length());
    return new Plan(text.toString(), bindings, reads, outputs);
  }
}

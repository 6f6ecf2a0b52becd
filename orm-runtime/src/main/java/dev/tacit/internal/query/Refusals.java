package dev.tacit.internal.query;

import dev.tacit.QueryException;
import dev.tacit.internal.db.Sql;
import dev.tacit.internal.db.SqlFailure;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reports a query that the database refused. A function in hand-written SQL may quote its argument,
 * or a piece of it, in the reason; that is left out.
 */
final class Refusals {
  private static final String LEAD = "The database refused a query: ";
  private static final Pattern QUOTED = Pattern.compile("(['\"])(.*?)\\1", Pattern.DOTALL);
  private static final Pattern ALL_QUOTED = Pattern.compile("(['\"]).*['\"]", Pattern.DOTALL);

  /** A shorter value would be found in the words of any message. */
  private static final int SHORTEST_SOUGHT = 4;

  private Refusals() {}

  static QueryException of(SqlFailure failure, Sql sql) {
    String reason = withoutValues(failure.reason(), sql);
    // The cause has the whole reason, so it must go if any of that does.
    return reason.equals(failure.reason())
        ? new QueryException(LEAD + failure.getMessage(), failure)
        : new QueryException(LEAD + reason + ", in: " + sql.text());
  }

  private static String withoutValues(String given, Sql sql) {
    String reason = given;
    for (Object value : sql.values()) {
      if (value instanceof String text
          && text.length() >= SHORTEST_SOUGHT
          && reason.contains(text)
          && !sql.text().contains(text)) {
        reason = reason.replace(text, "...");
      }
    }
    for (Matcher quoted = QUOTED.matcher(reason); !sql.values().isEmpty() && quoted.find(); ) {
      if (!sql.text().contains(quoted.group(2))) {
        return ALL_QUOTED.matcher(reason).replaceFirst("$1...$1");
      }
    }
    return reason;
  }
}

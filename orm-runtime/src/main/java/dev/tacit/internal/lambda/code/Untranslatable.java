package dev.tacit.internal.lambda.code;

import dev.tacit.QueryException;
import java.util.ArrayList;
import java.util.List;

/** Says why code cannot become SQL. It collects source lines as the inlined calls unwind. */
public final class Untranslatable extends RuntimeException {
  private static final long serialVersionUID = 1L;
  private static final int MAX_PLACES = 6;

  private final ArrayList<String> places = new ArrayList<>();

  /** Takes a clause that follows "it", such as "has a loop", and a sentence with the way out. */
  public Untranslatable(String reason, String advice) {
    super("it " + reason + ". " + advice);
  }

  /** Takes a clause that follows "it", for code that has no translatable equivalent. */
  public Untranslatable(String reason) {
    this(
        reason,
        "Use what docs/lambdas.md lists, write that part with Where.sql(..), or call list() first"
            + " and go on in Java.");
  }

  /** Adds a source line, innermost first. */
  public Untranslatable at(String place) {
    if (places.size() == MAX_PLACES) {
      places.remove(MAX_PLACES - 1);
    }
    if (!places.contains(place)) {
      places.add(place);
    }
    return this;
  }

  public QueryException toQueryException() {
    List<String> known = places.isEmpty() ? List.of(caller()) : places;
    StringBuilder message = new StringBuilder("Cannot translate the lambda at ");
    message.append(known.get(known.size() - 1));
    for (int i = known.size() - 2; i >= 0; i--) {
      message.append(", then ").append(known.get(i)).append(i == 0 ? "," : "");
    }
    return new QueryException(message.append(" to SQL: ").append(getMessage()).toString());
  }

  // A method reference has no code of its own, so the query's call is the nearest line.
  private static String caller() {
    for (StackTraceElement frame : Thread.currentThread().getStackTrace()) {
      String name = frame.getClassName();
      if (!name.startsWith("dev.tacit.internal.")
          && !name.startsWith("java.")
          && !name.equals("dev.tacit.Query")) {
        return frame.getFileName() + ":" + frame.getLineNumber();
      }
    }
    return "an unknown line";
  }
}

package dev.tacit.internal.db;

import dev.tacit.ConflictException;
import dev.tacit.ConstraintException;
import dev.tacit.OrmException;
import java.io.IOException;
import java.sql.SQLException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A failure of the database or its driver, sorted by what can be done about it.
 *
 * <p>The message holds the statement. Neither it nor the causes hold a bound value.
 */
public final class SqlFailure extends RuntimeException {
  private static final long serialVersionUID = 1L;
  private static final int LONGEST_SHOWN_STATEMENT = 2_000;

  /** What went wrong. */
  public enum Kind {
    UNIQUE,
    FOREIGN_KEY,
    /** Not null, a check, a trigger, bad data, syntax or rights: a retry will not help. */
    REFUSED,
    /** A deadlock or a serialization failure: the whole transaction can be tried again. */
    CONFLICT,
    /** A wait for a lock ran out, or the statement was cancelled. */
    LOCKED,
    /** No connection, a shutdown, a read-only server, a full disk or an I/O error. */
    OUTAGE,
    /** The connection broke during a commit, which may or may not have happened. */
    COMMIT_UNKNOWN
  }

  private final Kind kind;
  private final String reason;
  private final @Nullable String statement;
  private boolean aboutData;
  private @Nullable String table;
  private String[] columns = {};
  private int row = -1;

  SqlFailure(Kind kind, String reason, @Nullable String statement, @Nullable SQLException cause) {
    super(describe(reason, statement), cause == null ? null : withoutValues(cause, reason));
    this.kind = kind;
    this.reason = reason;
    this.statement = statement;
    this.aboutData = kind == Kind.UNIQUE || kind == Kind.FOREIGN_KEY;
  }

  public Kind kind() {
    return kind;
  }

  /** Returns what the database said, without the statement. */
  public String reason() {
    return reason;
  }

  /** Returns the table that the failure is about, if known. */
  public @Nullable String table() {
    return table;
  }

  /** Returns the columns of the broken constraint, as far as they are known. */
  public List<String> columns() {
    return List.of(columns);
  }

  /** Returns the culprit's index among the rows given to a {@link RowWriter}, or -1 if unknown. */
  public int row() {
    return row;
  }

  /**
   * Returns the exception to show a user.
   *
   * @param whileDoing such as "saving User 7"; or the start of a sentence, "Cannot save User 7"
   */
  public OrmException toOrmException(String whileDoing) {
    boolean sentence = !whileDoing.isEmpty() && Character.isUpperCase(whileDoing.charAt(0));
    String message = (sentence ? "" : "Failed while ") + whileDoing + ": " + getMessage();
    if (aboutData) {
      return new ConstraintException(message, this);
    }
    return kind == Kind.CONFLICT
        ? new ConflictException(message, this)
        : new OrmException(message, this);
  }

  /** Returns whether values are at fault, so that the same statement could work for other rows. */
  public boolean isAboutData() {
    return aboutData;
  }

  /** Marks a refusal as one of the values, rather than of the statement. */
  SqlFailure aboutData() {
    aboutData = true;
    return this;
  }

  SqlFailure at(@Nullable String table, List<String> columns) {
    this.table = table;
    this.columns = columns.toArray(new String[0]);
    return this;
  }

  /** Blames a row of a table, unless any row would have failed. A negative index blames none. */
  SqlFailure inRow(String writtenTable, int index) {
    if (table == null) {
      table = writtenTable;
    }
    if (aboutData) {
      row = index;
    }
    return this;
  }

  /** Returns this failure as the reason why its transaction cannot go on. */
  SqlFailure endingTransaction() {
    SqlFailure ended =
        new SqlFailure(kind, "the transaction was rolled back because " + reason, statement, null);
    ended.aboutData = aboutData;
    return ended.at(table, columns());
  }

  private static String describe(String reason, @Nullable String statement) {
    if (statement == null) {
      return reason;
    }
    return statement.length() <= LONGEST_SHOWN_STATEMENT
        ? reason + ", in: " + statement
        : reason + ", in: " + statement.substring(0, LONGEST_SHOWN_STATEMENT) + "...";
  }

  // A driver's exception quotes keys, rows and whole batches. The copy keeps its codes and trace.
  private static SQLException withoutValues(SQLException original, String reason) {
    SQLException copy = new SQLException(reason, original.getSQLState(), original.getErrorCode());
    copy.setStackTrace(original.getStackTrace());
    for (Throwable cause = original.getCause(); cause != null; cause = cause.getCause()) {
      if (cause instanceof IOException) {
        copy.initCause(cause);
        break;
      }
    }
    return copy;
  }
}

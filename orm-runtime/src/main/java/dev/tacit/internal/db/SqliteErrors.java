package dev.tacit.internal.db;

import dev.tacit.internal.db.SqlFailure.Kind;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sqlite.SQLiteErrorCode;
import org.sqlite.SQLiteException;

/** Reads SQLite's errors. Their texts name tables and columns, but quote no row. */
final class SqliteErrors {
  private static final String FAILED = "constraint failed: ";

  private SqliteErrors() {}

  static boolean isBusy(SQLException e) {
    return primaryCode(e) == SQLiteErrorCode.SQLITE_BUSY;
  }

  static boolean isReadOnly(SQLException e) {
    return primaryCode(e) == SQLiteErrorCode.SQLITE_READONLY;
  }

  static SqlFailure failure(SQLException e, @Nullable String statement) {
    String reason = reason(e);
    return switch (primaryCode(e)) {
      case SQLITE_CONSTRAINT -> constraintFailure((SQLiteException) e, reason, statement);
      case SQLITE_MISMATCH, SQLITE_TOOBIG ->
          new SqlFailure(Kind.REFUSED, reason, statement, e).aboutData();
      case SQLITE_BUSY ->
          new SqlFailure(Kind.LOCKED, reason + " by another program's transaction", statement, e);
      case SQLITE_LOCKED, SQLITE_INTERRUPT, SQLITE_PROTOCOL ->
          new SqlFailure(Kind.LOCKED, reason, statement, e);
      case SQLITE_FULL,
          SQLITE_IOERR,
          SQLITE_NOMEM,
          SQLITE_CANTOPEN,
          SQLITE_READONLY,
          SQLITE_PERM,
          SQLITE_CORRUPT,
          SQLITE_NOTADB ->
          new SqlFailure(Kind.OUTAGE, reason, statement, e);
      default -> {
        boolean closed = !(e instanceof SQLiteException) && reason.contains("closed");
        yield new SqlFailure(closed ? Kind.OUTAGE : Kind.REFUSED, reason, statement, e);
      }
    };
  }

  private static SqlFailure constraintFailure(
      SQLiteException e, String reason, @Nullable String statement) {
    return switch (e.getResultCode()) {
      case SQLITE_CONSTRAINT_UNIQUE, SQLITE_CONSTRAINT_PRIMARYKEY, SQLITE_CONSTRAINT_ROWID ->
          withColumns(new SqlFailure(Kind.UNIQUE, reason, statement, e));
      case SQLITE_CONSTRAINT_NOTNULL ->
          withColumns(new SqlFailure(Kind.REFUSED, reason, statement, e).aboutData());
      default -> {
        // ON DELETE RESTRICT has a trigger's code.
        boolean foreignKey = reason.equals("FOREIGN KEY constraint failed");
        yield new SqlFailure(foreignKey ? Kind.FOREIGN_KEY : Kind.REFUSED, reason, statement, e)
            .aboutData();
      }
    };
  }

  // "UNIQUE constraint failed: user.name, user.email", or "...: index 'name'" for an expression.
  private static SqlFailure withColumns(SqlFailure failure) {
    int start = failure.reason().indexOf(FAILED);
    String names = start < 0 ? "" : failure.reason().substring(start + FAILED.length());
    int dot = names.indexOf('.');
    if (dot < 0 || names.startsWith("index '")) {
      return failure;
    }
    List<String> columns = new ArrayList<>();
    for (String name : names.split(", ", -1)) {
      columns.add(name.substring(name.indexOf('.') + 1));
    }
    return failure.at(names.substring(0, dot), columns);
  }

  // The driver writes "[CODE] general text (SQLite's own message)".
  private static String reason(SQLException e) {
    String message = String.valueOf(e.getMessage());
    if (e instanceof SQLiteException sqlite) {
      String prefix = sqlite.getResultCode() + " (";
      if (message.startsWith(prefix) && message.endsWith(")")) {
        return message.substring(prefix.length(), message.length() - 1);
      }
    }
    return message;
  }

  private static SQLiteErrorCode primaryCode(SQLException e) {
    return e instanceof SQLiteException
        ? SQLiteErrorCode.getErrorCode(e.getErrorCode() & 0xff)
        : SQLiteErrorCode.UNKNOWN_ERROR;
  }
}

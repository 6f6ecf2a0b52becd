package dev.tacit.internal.db;

import dev.tacit.internal.db.SqlFailure.Kind;
import java.io.IOException;
import java.sql.BatchUpdateException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.postgresql.util.PSQLException;
import org.postgresql.util.ServerErrorMessage;

/** Reads PostgreSQL's errors, by the codes in appendix A of its manual. */
final class PostgresErrors {
  private static final String READ_ONLY = "25006";

  private PostgresErrors() {}

  /** Returns whether the server takes no writes, as after a failover that left it a standby. */
  static boolean isReadOnly(SQLException e) {
    return state(e).equals(READ_ONLY);
  }

  /** Returns whether a commit that failed like this may have happened all the same. */
  static boolean mayHideCommit(SQLException e) {
    String state = state(e);
    return state.startsWith("08") || state.startsWith("57P") || state.equals("40003");
  }

  static boolean breaksConnection(SQLException e) {
    String state = state(e);
    ServerErrorMessage server = serverMessage(e);
    if (server != null && "FATAL".equals(server.getSeverity())) {
      return true;
    }
    // The server can report a protocol violation, such as a malformed value, and carry on.
    return (state.startsWith("08") && !state.equals("08P01"))
        || state.startsWith("57P")
        || state.equals(READ_ONLY);
  }

  static SqlFailure failure(SQLException thrown, @Nullable String statement) {
    SQLException e = unbatched(thrown);
    String state = state(e);
    ServerErrorMessage server = serverMessage(e);
    SqlFailure failure = new SqlFailure(kind(state, server), reason(e, server), statement, e);
    if (state.startsWith("22") || state.startsWith("23") || state.startsWith("P0")) {
      failure.aboutData();
    }
    return server == null ? failure : failure.at(server.getTable(), columns(server));
  }

  static @Nullable ServerErrorMessage serverMessage(SQLException e) {
    return unbatched(e) instanceof PSQLException driver ? driver.getServerErrorMessage() : null;
  }

  /** Returns the columns of a not-null failure, or of the detail "Key (a, b)=(1, 2) ...". */
  static List<String> columns(ServerErrorMessage server) {
    if (server.getColumn() != null) {
      return List.of(server.getColumn());
    }
    String detail = server.getDetail();
    int end = detail == null ? -1 : detail.indexOf(")=(");
    boolean aboutKey = "23505".equals(server.getSQLState()) || "23503".equals(server.getSQLState());
    if (detail == null || end < 0 || !aboutKey) {
      return List.of();
    }
    List<String> columns = new ArrayList<>();
    for (String name : detail.substring(detail.indexOf('(') + 1, end).split(", ", -1)) {
      boolean quoted = name.length() > 1 && name.startsWith("\"") && name.endsWith("\"");
      columns.add(quoted ? name.substring(1, name.length() - 1).replace("\"\"", "\"") : name);
    }
    return columns;
  }

  private static Kind kind(String state, @Nullable ServerErrorMessage server) {
    return switch (state) {
      case "23505" -> Kind.UNIQUE;
      case "23503", "23001" -> Kind.FOREIGN_KEY;
      case "40001", "40P01" -> Kind.CONFLICT;
      case "55P03", "57014" -> Kind.LOCKED;
      // A prepared statement was lost, or a column changed its type under it. The driver then
      // prepares anew.
      case "26000", "42P05" -> Kind.CONFLICT;
      case "0A000" ->
          server != null && "RevalidateCachedQuery".equals(server.getRoutine())
              ? Kind.CONFLICT
              : Kind.REFUSED;
      case READ_ONLY, "25P03", "25P04", "40003" -> Kind.OUTAGE;
      default ->
          switch (state.length() < 2 ? "" : state.substring(0, 2)) {
            case "08", "53", "57", "58", "XX" -> Kind.OUTAGE;
            default -> Kind.REFUSED;
          };
    };
  }

  private static String reason(SQLException e, @Nullable ServerErrorMessage server) {
    String message = String.valueOf(server == null ? e.getMessage() : server.getMessage());
    if (state(e).startsWith("22")) {
      // These quote the value: invalid input syntax for type integer: "abc".
      int first = message.indexOf('"');
      int last = message.lastIndexOf('"');
      if (first < last) {
        message = message.substring(0, first + 1) + "..." + message.substring(last);
      }
    }
    if (server == null && e.getCause() instanceof IOException cause) {
      message += " (" + cause + ")";
    }
    return message;
  }

  // The exception of a batch quotes the statement with its values.
  private static SQLException unbatched(SQLException e) {
    return e instanceof BatchUpdateException && e.getNextException() != null
        ? e.getNextException()
        : e;
  }

  private static String state(SQLException e) {
    String state = unbatched(e).getSQLState();
    return state == null ? "" : state;
  }
}

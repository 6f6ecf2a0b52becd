package dev.tacit.internal.db;

import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** Lends out connections. */
interface LinkSource {
  /** Waits for a connection, within bounds. An interrupt does not end the wait, and is kept. */
  Link take() throws SQLException;

  /** Returns a connection only if that needs no new one to be made. */
  @Nullable Link takeIfIdle() throws SQLException;

  /** Takes back a connection that is not in a transaction. */
  void giveBack(Link link);

  /** Takes back a connection that is of no more use. */
  void discard(Link link);

  void close();
}

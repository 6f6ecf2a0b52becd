package dev.tacit.internal.db;

import dev.tacit.internal.db.Link.Aftermath;
import dev.tacit.internal.db.Link.Purpose;
import dev.tacit.internal.db.SqlFailure.Kind;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.Objects;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * One loan of a connection, in auto-commit mode or for one transaction. It serves one thread at a
 * time, but for {@link #cancel} and {@link #close}. Every failure is a {@link SqlFailure}.
 *
 * <p>After a statement has failed in a transaction, go back to a savepoint or close. Where the
 * database has given the transaction up, all else fails too: nothing runs outside it by accident.
 */
public final class SqlConnection implements AutoCloseable {
  // A restart kills every connection of a pool, and an application's pool may lend each once more.
  private static final int MOST_REPLACEMENTS = 32;
  private static final int MOST_REPLACEMENTS_IF_READ_ONLY = 2;
  private static final long CANCEL_AGAIN_NANOS = 20_000_000;

  /** Work on a link. It may run again on another link, if the first turns out to be dead. */
  interface Work<R extends @Nullable Object> {
    R on(Link link) throws SQLException;
  }

  private final Database database;
  private final @Nullable Purpose transaction;
  // Keeps a late cancel() from hitting the connection's next user.
  private final ReentrantLock handover = new ReentrantLock();
  private final ReentrantLock inUse = new ReentrantLock();
  private volatile boolean closed;
  private @Nullable Link link;
  private boolean answered;
  private boolean holdsWriterLock;
  private boolean used;
  private boolean committed;
  private boolean broken;
  private int replacements;
  private Aftermath state = Aftermath.USABLE;
  private @Nullable SqlFailure lastFailure;

  SqlConnection(Database database, Link link) {
    this.database = database;
    this.link = link;
    this.transaction = null;
  }

  private SqlConnection(Database database, Purpose transaction) {
    this.database = database;
    this.transaction = transaction;
  }

  static SqlConnection begin(Database database, Purpose purpose) {
    SqlConnection connection = new SqlConnection(database, purpose);
    database.backend.lockWriter();
    connection.holdsWriterLock = true;
    try {
      connection.link = database.takeLink();
      connection.beginOnLink();
      return connection;
    } catch (RuntimeException | Error e) {
      connection.close();
      throw e;
    }
  }

  public Dialect dialect() {
    return database.dialect();
  }

  /** Runs a statement that returns rows. The reader may run others on this connection. */
  public <R extends @Nullable Object> R query(Sql sql, ResultReader<R> reader) {
    report(sql.text());
    return queryUnreported(sql, reader);
  }

  /** As {@link #query}, for Tacit's bookkeeping, which {@code onStatement} does not see. */
  public <R extends @Nullable Object> R queryUnreported(Sql sql, ResultReader<R> reader) {
    boolean longList = sql.hasLongList();
    // The space keeps it apart from the plan that the same query has for short lists.
    String text = longList ? sql.text() + " " : sql.text();
    return run(
        text,
        true,
        link -> {
          PreparedStatement statement = link.prepare(text);
          try {
            if (longList) {
              link.planForEachRun(statement);
            }
            R result =
                link.query(
                    statement,
                    sql,
                    rows -> {
                      answered = true;
                      used = true;
                      return reader.read(rows);
                    });
            link.keep(text, statement);
            statement = null;
            return result;
          } finally {
            Link.closeQuietly(statement);
          }
        });
  }

  /** Runs a statement that returns no rows, and returns how many it changed. */
  public long execute(Sql sql) {
    report(sql.text());
    return executeUnreported(sql);
  }

  /** Runs a statement without parameters, such as DDL, and does not cache it. */
  public void execute(String ddl) {
    report(ddl);
    database.forgetTables();
    executeUnreported(ddl);
  }

  /** As {@link #execute(Sql)}, for Tacit's bookkeeping, which {@code onStatement} does not see. */
  public long executeUnreported(Sql sql) {
    String text = sql.text();
    return run(
        text,
        link -> {
          PreparedStatement statement = link.prepare(text);
          try {
            sql.bindTo(statement);
            long changed = statement.executeLargeUpdate();
            link.keep(text, statement);
            statement = null;
            return changed;
          } finally {
            Link.closeQuietly(statement);
          }
        });
  }

  /** As {@link #execute(String)}, for settings, which {@code onStatement} does not see. */
  public void executeUnreported(String statement) {
    run(
        statement,
        link -> {
          link.runOnce(statement);
          return true;
        });
  }

  /** Commits. Whether it returns or throws, the connection can then only be closed. */
  public void commit() {
    if (transaction == null) {
      throw new IllegalStateException("The connection is not in a transaction");
    }
    inUse.lock();
    try {
      commitOn(usableLink());
    } finally {
      inUse.unlock();
    }
  }

  private void commitOn(Link current) {
    try {
      current.commit();
      committed = true;
    } catch (SQLException e) {
      broken = current.isBrokenBy(e);
      SqlFailure failure = database.backend.failure(e, "commit");
      if (used && PostgresErrors.mayHideCommit(e)) {
        String reason = "the connection broke during the commit, so its outcome is unknown: ";
        failure = new SqlFailure(Kind.COMMIT_UNKNOWN, reason + failure.reason(), null, e);
      }
      state = Aftermath.ROLLED_BACK;
      lastFailure = failure;
      throw failure;
    }
  }

  public void savepoint(int depth) {
    executeUnreported(new Sql("savepoint tacit_" + depth));
  }

  /** Undoes what followed the savepoint, which stays. The transaction is usable again. */
  public void rollbackTo(int depth) {
    if (state == Aftermath.NEEDS_ROLLBACK_TO_SAVEPOINT) {
      state = Aftermath.USABLE;
    }
    executeUnreported(new Sql("rollback to savepoint tacit_" + depth));
  }

  public void release(int depth) {
    executeUnreported(new Sql("release savepoint tacit_" + depth));
  }

  /** Stops the running statement, which then fails as LOCKED. Any thread may call this. */
  public void cancel() {
    handover.lock();
    try {
      if (link != null) {
        link.cancel();
      }
    } catch (SQLException e) {
      // The connection is gone, and its statement with it.
    } finally {
      handover.unlock();
    }
  }

  /**
   * Rolls back what is not committed, and gives back the connection and the writer lock. Any thread
   * may call this; it stops a running statement, and later ones throw IllegalStateException.
   */
  @Override
  public void close() {
    closed = true;
    while (!inUse.tryLock()) {
      cancel();
      WriterLock.pause(CANCEL_AGAIN_NANOS);
    }
    try {
      giveBack();
    } finally {
      if (holdsWriterLock) {
        holdsWriterLock = false;
        database.backend.unlockWriter();
      }
      inUse.unlock();
    }
  }

  Database database() {
    return database;
  }

  /** Tells {@code onStatement} of a statement that is about to run. */
  void report(String text) {
    database.report(text);
  }

  /** Returns whether statements can run, which a failure may have ended. */
  boolean isUsable() {
    return link != null && state == Aftermath.USABLE;
  }

  /** Runs work that may write. Only in a transaction is it safe to run it again. */
  <R extends @Nullable Object> R run(String text, Work<R> work) {
    return run(text, false, work);
  }

  private <R extends @Nullable Object> R run(String text, boolean query, Work<R> work) {
    inUse.lock();
    try {
      while (true) {
        Link current = usableLink();
        answered = false;
        try {
          R result = work.on(current);
          used = true;
          return result;
        } catch (SQLException e) {
          recover(e, text, !answered && (query || transaction != null));
        } catch (RuntimeException | Error e) {
          // Part of the work may be done.
          used = true;
          throw e;
        }
      }
    } finally {
      inUse.unlock();
    }
  }

  private Link usableLink() {
    if (!closed && state != Aftermath.USABLE && lastFailure != null) {
      throw lastFailure.endingTransaction();
    }
    if (link == null || closed || committed) {
      throw new IllegalStateException("The connection is " + (committed ? "committed" : "closed"));
    }
    return link;
  }

  private void beginOnLink() {
    if (transaction != null) {
      try {
        usableLink().begin(transaction);
      } catch (SQLException e) {
        recover(e, "begin", true);
      }
    }
  }

  /** Returns if the statement can run again on a fresh connection, and throws otherwise. */
  private void recover(SQLException e, String text, boolean repeatable) {
    Link current = Objects.requireNonNull(link);
    SqlFailure failure = database.backend.failure(e, text);
    lastFailure = failure;
    broken = current.isBrokenBy(e);
    int allowed = PostgresErrors.isReadOnly(e) ? MOST_REPLACEMENTS_IF_READ_ONLY : MOST_REPLACEMENTS;
    if (broken && repeatable && (transaction == null || !used) && replacements++ < allowed) {
      replaceLink();
      return;
    }
    if (broken) {
      state = Aftermath.ROLLED_BACK;
    } else if (transaction != null) {
      used = true;
      state = current.afterFailureInTransaction();
    }
    throw failure;
  }

  private void replaceLink() {
    giveBack();
    state = Aftermath.ROLLED_BACK;
    swapLink(database.takeLink());
    state = Aftermath.USABLE;
    broken = false;
    beginOnLink();
  }

  private void giveBack() {
    Link current = swapLink(null);
    if (current == null) {
      return;
    }
    boolean reusable = !broken;
    if (reusable && transaction != null) {
      try {
        current.end(committed);
      } catch (SQLException | RuntimeException e) {
        // Closing the connection rolls back too.
        reusable = false;
      }
    }
    if (reusable) {
      database.links.giveBack(current);
    } else {
      database.links.discard(current);
    }
  }

  private @Nullable Link swapLink(@Nullable Link next) {
    handover.lock();
    try {
      Link previous = link;
      link = next;
      return previous;
    } finally {
      handover.unlock();
    }
  }
}

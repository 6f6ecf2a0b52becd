package dev.tacit.internal.db;

import dev.tacit.OrmException;
import dev.tacit.internal.db.Link.Purpose;
import dev.tacit.internal.db.SqlFailure.Kind;
import java.sql.SQLException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** An open database, which lends connections to any thread. */
public final class Database implements AutoCloseable {
  final Backend backend;
  final LinkSource links;

  /** What the bulk writer has looked up about PostgreSQL tables. */
  final Map<String, PostgresTable> tables = new ConcurrentHashMap<>();

  private final @Nullable Consumer<String> onStatement;
  private final @Nullable Receipts receipts;
  private final AtomicBoolean closed = new AtomicBoolean();
  private volatile boolean listenerHasFailed;

  Database(Backend backend, LinkSource links, @Nullable Consumer<String> onStatement) {
    this.backend = backend;
    this.links = links;
    this.onStatement = onStatement;
    this.receipts = backend.dialect() == Dialect.POSTGRES ? new Receipts(this) : null;
  }

  /**
   * Connects.
   *
   * @throws OrmException if the settings are wrong or the database cannot be reached
   */
  public static Database open(DatabaseSettings settings) {
    return DatabaseOpener.open(settings);
  }

  public Dialect dialect() {
    return backend.dialect();
  }

  /** Lends a connection in auto-commit mode, for reads. */
  public SqlConnection borrow() {
    return new SqlConnection(this, takeLink());
  }

  /**
   * Lends a connection in a transaction that may write. On SQLite it holds the write lock from the
   * start, and waits up to 30 seconds for it. Any thread may close it.
   */
  public SqlConnection begin(boolean serializable) {
    return SqlConnection.begin(this, serializable ? Purpose.SERIALIZABLE : Purpose.ORDINARY);
  }

  /**
   * As {@link #begin}, for the write-behind flusher, one transaction at a time. On PostgreSQL its
   * statements wait only 200 ms for a lock, and it leaves a receipt.
   */
  public SqlConnection beginBehind() {
    SqlConnection connection = SqlConnection.begin(this, Purpose.WRITE_BEHIND);
    try {
      if (receipts != null) {
        receipts.issue(connection);
      }
      return connection;
    } catch (RuntimeException | Error e) {
      connection.close();
      throw e;
    }
  }

  /**
   * As {@link #begin}, with SQLite's foreign keys off until the connection is closed, so that a
   * table can be rebuilt. The caller checks them before it commits.
   */
  public SqlConnection beginMigration() {
    return SqlConnection.begin(this, Purpose.MIGRATION);
  }

  /**
   * Finds out whether the last {@link #beginBehind} transaction committed, after its commit failed
   * as COMMIT_UNKNOWN. Close that connection first.
   *
   * @throws SqlFailure while the server is unreachable or has not yet decided; ask again
   */
  public boolean lastBehindCommitted() {
    return receipts != null && receipts.lastCommitted();
  }

  @Override
  public void close() {
    if (!closed.compareAndSet(false, true)) {
      return;
    }
    try {
      if (receipts != null) {
        receipts.withdraw();
      }
    } finally {
      links.close();
      backend.close();
    }
  }

  Link takeLink() {
    try {
      return links.take();
    } catch (SQLException e) {
      // Whatever the reason, no statement is at fault, so what is queued must be kept.
      String reason = "cannot get a connection: " + backend.failure(e, null).reason();
      throw new SqlFailure(Kind.OUTAGE, reason, null, e);
    }
  }

  void report(String statement) {
    if (onStatement == null) {
      return;
    }
    try {
      onStatement.accept(statement);
    } catch (RuntimeException e) {
      // A broken listener must not keep changes from being saved.
      System.Logger.Level level =
          listenerHasFailed ? System.Logger.Level.DEBUG : System.Logger.Level.WARNING;
      listenerHasFailed = true;
      System.getLogger("dev.tacit")
          .log(level, "The onStatement listener threw; the statement runs all the same", e);
    }
  }

  void forgetTables() {
    tables.clear();
  }
}

package dev.tacit.internal.db;

import dev.tacit.internal.db.SqlFailure.Kind;
import java.sql.SQLException;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Finds out whether a write-behind commit on PostgreSQL happened, when its answer was lost.
 *
 * <p>Each such transaction writes its number to this writer's row of {@code tacit_receipt}. The row
 * shares the fate of the changes, also through a failover. Without that table the server is asked
 * about the transaction's id, which a promoted standby may have given to another transaction.
 */
final class Receipts {
  // If the client vanishes, the second setting ends the transaction that the answer waits for.
  private static final String SETTINGS =
      "set_config('lock_timeout', '200ms', true),"
          + " set_config('idle_in_transaction_session_timeout', '60s', true)";
  private static final String PROBE =
      "select (select bool_and(has_table_privilege(to_regclass('tacit_receipt'), p))"
          + " from unnest(array['select', 'insert', 'update', 'delete']) p),"
          + " txid_current(), "
          + SETTINGS;
  private static final String UPSERT =
      "insert into tacit_receipt (writer, counter, written_at) select ?::uuid, ?, now()";
  private static final String ISSUE =
      UPSERT
          + " from (select "
          + SETTINGS
          + ") settings on conflict (writer)"
          + " do update set counter = excluded.counter, written_at = excluded.written_at";
  // A plain select would miss a commit that is still under way. This waits for the row's lock.
  private static final String READ =
      UPSERT
          + " from (select set_config('lock_timeout', '5s', true)) settings on conflict (writer)"
          + " do update set written_at = excluded.written_at returning counter";
  private static final String PRUNE =
      "delete from tacit_receipt where writer in (select writer from tacit_receipt"
          + " where written_at < now() - interval '30 days' for update skip locked)";
  private static final String WITHDRAW = "delete from tacit_receipt where writer = ?::uuid";
  private static final int WITHDRAW_SILENCE_MILLIS = 2_000;

  private final Database database;
  private volatile @Nullable String writer;
  private volatile boolean tableExists;
  private volatile long counter;
  private volatile long transactionId;

  Receipts(Database database) {
    this.database = database;
  }

  /** Runs first in a write-behind transaction. */
  void issue(SqlConnection connection) {
    if (!tableExists) {
      tableExists =
          connection.queryUnreported(
              new Sql(PROBE),
              row -> {
                row.next();
                transactionId = row.getLong(2);
                return row.getBoolean(1);
              });
      if (!tableExists) {
        return;
      }
      connection.executeUnreported(new Sql(PRUNE));
    }
    long next = counter + 1;
    counter = next;
    try {
      connection.executeUnreported(upsert(ISSUE, next));
    } catch (SqlFailure e) {
      if (e.kind() != Kind.REFUSED) {
        throw e;
      }
      // The table was dropped. No change is at fault, and the next attempt looks for it again.
      tableExists = false;
      throw new SqlFailure(Kind.OUTAGE, "cannot write to tacit_receipt: " + e.reason(), null, null);
    }
  }

  boolean lastCommitted() {
    try (SqlConnection connection = database.begin(false)) {
      return tableExists
          ? connection.queryUnreported(
              upsert(READ, 0), row -> row.next() && row.getLong(1) == counter)
          : committedByTransactionId(connection);
    }
  }

  /** Deletes this writer's row, if that is quick. One that stays is pruned by a later writer. */
  void withdraw() {
    if (!tableExists || writer == null) {
      return;
    }
    try (SqlConnection connection = readyConnection()) {
      if (connection != null) {
        connection.executeUnreported(new Sql(WITHDRAW).add(text(), writer));
      }
    } catch (SQLException | SqlFailure e) {
      System.getLogger("dev.tacit").log(System.Logger.Level.DEBUG, "A receipt stays behind");
    }
  }

  private @Nullable SqlConnection readyConnection() throws SQLException {
    Link link = database.links.takeIfIdle();
    if (link == null) {
      return null;
    }
    if (database.links instanceof OwnPool) {
      // The pool closes next, so the limit need not be lifted.
      ((PostgresLink) link).limitSilence(WITHDRAW_SILENCE_MILLIS);
    }
    return new SqlConnection(database, link);
  }

  private boolean committedByTransactionId(SqlConnection connection) {
    // An id from the future belongs to a transaction that a failover has lost.
    Sql status =
        new Sql("select case when id < txid_current() then txid_status(id) end from (select ")
            .bind(ColumnForm.int64(Dialect.POSTGRES), transactionId)
            .append(" as id) t");
    String answer = connection.queryUnreported(status, ResultReader::firstText).orElse("unknown");
    if (answer.equals("in progress")) {
      throw new SqlFailure(Kind.LOCKED, "the last commit is still under way", null, null);
    }
    return answer.equals("committed");
  }

  private Sql upsert(String text, long number) {
    if (writer == null) {
      writer = UUID.randomUUID().toString();
    }
    return new Sql(text).add(text(), writer).add(ColumnForm.int64(Dialect.POSTGRES), number);
  }

  private static ColumnForm text() {
    return ColumnForm.text(Dialect.POSTGRES);
  }
}

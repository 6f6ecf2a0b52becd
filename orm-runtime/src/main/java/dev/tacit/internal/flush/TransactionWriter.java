package dev.tacit.internal.flush;

import dev.tacit.ConstraintException;
import dev.tacit.OrmException;
import dev.tacit.internal.db.Database;
import dev.tacit.internal.db.RowWriter;
import dev.tacit.internal.db.SqlConnection;
import dev.tacit.internal.db.SqlFailure;
import dev.tacit.internal.tracking.EntityState;
import dev.tacit.internal.tracking.RowChange;
import dev.tacit.internal.tracking.Snapshot;
import dev.tacit.internal.tracking.Tracker;
import dev.tacit.internal.tracking.UnitOfWork;
import dev.tacit.internal.tracking.Waits;
import java.util.List;

/**
 * Writes a transaction's changes. It takes a connection only at the first write, so a block that
 * only reads sends no BEGIN or COMMIT, and holds no lock.
 */
public final class TransactionWriter {
  private static final String WAY_OUT = "The transaction is rolled back.";

  private final Tracker tracker;
  private final Database database;
  private final WriteBehind behind;
  private final RowWriter writer;

  public TransactionWriter(Tracker tracker, Database database, WriteBehind behind) {
    this.tracker = tracker;
    this.database = database;
    this.behind = behind;
    writer = RowWriter.of(database.dialect());
  }

  /** Returns the transaction's connection, beginning the database's transaction if need be. */
  public SqlConnection connect(UnitOfWork unit) {
    SqlConnection connection = unit.connection();
    if (connection != null) {
      return connection;
    }
    try {
      // Now or never: once this holds locks, it could wait for a flush that waits for them.
      behind.tryFlush();
      connection = database.begin(unit.isSerializable());
      unit.connection(connection);
      unit.requireActive();
      for (int depth = 1; depth <= unit.depth(); depth++) {
        connection.savepoint(depth);
      }
      return connection;
    } catch (SqlFailure e) {
      throw unit.fail(e.toOrmException("Cannot begin the transaction"), true);
    } catch (OrmException e) {
      throw unit.fail(e, true);
    }
  }

  /** Writes the changes so far. Incomplete objects wait, unless {@code complete} is asked for. */
  public void flush(UnitOfWork unit, boolean complete) {
    unit.failIfOvertaken();
    unit.failIfReadTooEarly();
    unit.requireActive();
    if (unit.unwritten().isEmpty()) {
      return;
    }
    Snapshot snapshot = new Snapshot(unit);
    try {
      snapshot.take(unit.drain());
      if (!snapshot.refusals().isEmpty()) {
        throw snapshot.refusals().get(0).error();
      }
      write(unit, snapshot.changes());
    } catch (OrmException e) {
      throw unit.fail(e, false);
    } catch (RuntimeException | Error e) {
      // The changes are out of the log now, so this transaction must not commit without them.
      unit.requireActive();
      unit.fail(new OrmException("Writing its changes failed.", e), false);
      throw e;
    }
    List<EntityState> waiting = snapshot.waiting();
    waiting.forEach(unit::keep);
    if (complete && !waiting.isEmpty()) {
      throw new ConstraintException(Waits.explain(waiting.get(0)));
    }
  }

  private void write(UnitOfWork unit, List<RowChange> changes) {
    if (changes.isEmpty()) {
      return;
    }
    SqlConnection connection = connect(unit);
    unit.writtenTables |= ChangeNotices.tablesOf(changes);
    long stamp = tracker.clock().stamp();
    try {
      Batch.write(changes, new TableRows(connection, writer, true, stamp), tracker.keys());
    } catch (WriteFailure e) {
      throw failure(unit, e);
    } catch (SqlFailure e) {
      throw failure(unit, new WriteFailure(e, changes));
    }
    for (RowChange change : changes) {
      change.settle(stamp);
    }
  }

  /** Explains a commit that the database refused. */
  public OrmException commitFailure(UnitOfWork unit, SqlFailure cause) {
    return failure(unit, new WriteFailure(cause, List.of()));
  }

  private static OrmException failure(UnitOfWork unit, WriteFailure failure) {
    if (failure.cause == null || failure.is(SqlFailure.Kind.CONFLICT)) {
      String reason =
          failure.cause == null
              ? "someone else changed or deleted it since it was read."
              : failure.cause.reason();
      return unit.conflict(
          WriteFailure.states(failure.suspects),
          "Cannot save " + WriteFailure.name(failure.suspects) + ": " + reason);
    }
    return unit.fail(
        failure.explain(failure.suspects, WAY_OUT), failure.is(SqlFailure.Kind.OUTAGE));
  }
}

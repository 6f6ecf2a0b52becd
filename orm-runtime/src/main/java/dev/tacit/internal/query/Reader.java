package dev.tacit.internal.query;

import dev.tacit.OrmException;
import dev.tacit.internal.db.Database;
import dev.tacit.internal.db.Sql;
import dev.tacit.internal.db.SqlConnection;
import dev.tacit.internal.db.SqlFailure;
import dev.tacit.internal.flush.TransactionWriter;
import dev.tacit.internal.flush.WriteBehind;
import dev.tacit.internal.model.Footprint;
import dev.tacit.internal.tracking.Load;
import dev.tacit.internal.tracking.ThreadContext;
import dev.tacit.internal.tracking.Tracker;
import dev.tacit.internal.tracking.UnitOfWork;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Runs a select after the changes that it could see, on the connection that can see them. */
public final class Reader {
  private final Tracker tracker;
  private final Database database;
  private final WriteBehind behind;
  private final TransactionWriter transactions;

  public Reader(
      Tracker tracker, Database database, WriteBehind behind, TransactionWriter transactions) {
    this.tracker = tracker;
    this.database = database;
    this.behind = behind;
    this.transactions = transactions;
  }

  /** {@code loads} makes the statement's {@link Load}, once the flush is done. */
  <R extends @Nullable Object> R read(
      Sql sql, Footprint reads, Function<ThreadContext, Load> loads, RowsReader<R> reader) {
    ThreadContext context = tracker.context();
    SqlConnection own = flushFor(context, reads);
    Rows rows = new Rows(loads.apply(context));
    try {
      if (own != null) {
        return own.query(sql, result -> reader.read(result, rows));
      }
      try (SqlConnection borrowed = database.borrow()) {
        return borrowed.query(sql, result -> reader.read(result, rows));
      }
    } catch (SqlFailure e) {
      throw failure(e, sql, own == null ? null : context.unit());
    } catch (IllegalStateException e) {
      requireActive(context.unit()); // A cancelled transaction's connection is closed under it.
      throw e;
    } finally {
      rows.load.finish();
    }
  }

  /** Returns the transaction's connection if the statement must run on it. */
  @Nullable SqlConnection flushFor(ThreadContext context, Footprint reads) {
    if (tracker.log().isClosed()) {
      throw new OrmException(
          "Cannot read from the database: the Orm is closed. Load what you need before close(),"
              + " for instance with Query.with.");
    }
    context.readTables |= reads.mask();
    UnitOfWork unit = context.unit();
    requireActive(unit);
    tracker.watchers().compare(context);
    if (unit == null || unit.connection() == null) {
      behind.beforeRead(reads.mask());
    }
    if (unit == null) {
      return null;
    }
    if (unit.touches(reads.mask())) {
      transactions.flush(unit, false);
    }
    return unit.isSerializable() ? transactions.connect(unit) : unit.connection();
  }

  private static void requireActive(@Nullable UnitOfWork unit) {
    if (unit != null) {
      unit.requireActive();
    }
  }

  /** A failed statement aborts a PostgreSQL transaction, so on either database it fails ours. */
  private static OrmException failure(SqlFailure cause, Sql sql, @Nullable UnitOfWork unit) {
    requireActive(unit);
    if (unit != null && cause.kind() == SqlFailure.Kind.CONFLICT) {
      return unit.conflict(List.of(), "Cannot read: " + cause.reason());
    }
    OrmException failure =
        cause.kind() == SqlFailure.Kind.REFUSED
            ? Refusals.of(cause, sql)
            : cause.toOrmException("Cannot read");
    return unit == null ? failure : unit.fail(failure, cause.kind() == SqlFailure.Kind.OUTAGE);
  }
}

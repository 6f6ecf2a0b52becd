package dev.tacit.internal.flush;

import dev.tacit.internal.db.Database;
import dev.tacit.internal.db.RowWriter;
import dev.tacit.internal.db.SqlConnection;
import dev.tacit.internal.db.SqlFailure;
import dev.tacit.internal.tracking.RowChange;
import dev.tacit.internal.tracking.Tracker;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Commits write-behind changes exactly once, also when the answer to a commit is lost. */
final class Committer {
  private final Tracker tracker;
  private final Database database;
  private final RowWriter writer;
  private final ChangeNotices notices;

  /** Sent with a commit whose answer never came. Nothing else is written until that is settled. */
  private Set<RowChange> inDoubt = Set.of();

  private long doubtfulStamp;

  Committer(Tracker tracker, Database database, ChangeNotices notices) {
    this.notices = notices;
    this.tracker = tracker;
    this.database = database;
    writer = RowWriter.of(database.dialect());
  }

  SqlConnection begin() {
    return database.beginBehind();
  }

  @Nullable WriteFailure commit(List<RowChange> changes) {
    try (SqlConnection connection = begin()) {
      return commit(changes, connection);
    }
  }

  /** Returns why the changes were refused, or null if they are stored. An outage is thrown. */
  @Nullable WriteFailure commit(List<RowChange> changes, SqlConnection connection) {
    long stamp = tracker.clock().stamp();
    WriteFailure failure;
    try {
      Batch.write(changes, new TableRows(connection, writer, false, stamp), tracker.keys());
      notices.commit(connection, ChangeNotices.tablesOf(changes));
      settle(changes, stamp);
      return null;
    } catch (WriteFailure e) {
      failure = e;
    } catch (SqlFailure e) {
      failure = new WriteFailure(e, changes);
    }
    if (failure.is(SqlFailure.Kind.COMMIT_UNKNOWN)) {
      inDoubt = new HashSet<>(changes);
      doubtfulStamp = stamp;
    }
    SqlFailure cause = failure.cause;
    if (cause != null
        && (failure.is(SqlFailure.Kind.COMMIT_UNKNOWN) || failure.is(SqlFailure.Kind.OUTAGE))) {
      throw cause;
    }
    return failure;
  }

  private static void settle(Iterable<RowChange> changes, long stamp) {
    for (RowChange change : changes) {
      change.settle(stamp);
    }
  }

  boolean isInDoubt(RowChange change) {
    return inDoubt.contains(change);
  }

  /** Asks the database what became of a lost commit. Throws while it cannot be reached. */
  void resolveDoubt() {
    if (inDoubt.isEmpty()) {
      return;
    }
    if (database.lastBehindCommitted()) {
      notices.changed(-1L);
      settle(inDoubt, doubtfulStamp);
    } else {
      inDoubt.forEach(RowChange::retry);
    }
    inDoubt = Set.of();
  }
}

package dev.tacit.internal.flush;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import dev.tacit.internal.db.SqlConnection;
import dev.tacit.internal.db.SqlFailure;
import dev.tacit.internal.tracking.ChangeLog;
import dev.tacit.internal.tracking.EntityState;
import dev.tacit.internal.tracking.Rejection;
import dev.tacit.internal.tracking.RowChange;
import dev.tacit.internal.tracking.Snapshot;
import dev.tacit.internal.tracking.Waits;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * One pass over the change log. All of it is tried in one database transaction; if that is refused,
 * halves are tried, and halves of those, until each refusal is down to the objects at fault.
 */
final class Round {
  /**
   * A flush can fall between two assignments that are valid only together, as in a swap. So a
   * refusal that nobody is waiting for counts only if it still stands this much later.
   */
  static final long GRACE_NANOS = MILLISECONDS.toNanos(100);

  /** Each costs 200 ms. After this many, the rest of those tables is left for the next round. */
  private static final int LOCK_WAITS = 2;

  private static final String WAY_OUT =
      "Assign to it again to retry, or discard the change with Orm.refresh.";

  private final ChangeLog log;
  private final Committer committer;
  private final Failures failures;
  private final Predicate<@Nullable Thread> awaitsVerdict;
  private final List<Refused> refused = new ArrayList<>();
  private final Set<RowChange> unwritten = new HashSet<>();

  /** Not tried, since they need a change that was not written, or are likely to meet a lock. */
  private final List<RowChange> untried = new ArrayList<>();

  private int commits;
  private int lockWaits;

  /** Changes were put back because what they need was refused; another round sorts them out. */
  boolean needsAnother;

  /** Whether a refusal was given its grace. */
  boolean postponed;

  /** The footprint mask of the changes that met another transaction's row locks. */
  long lockedTables;

  private record Refused(List<RowChange> unit, WriteFailure failure, int commitsBefore) {}

  /**
   * The predicate tells, of the thread that made a change, whether its refusal is final at once.
   */
  Round(
      ChangeLog log,
      Committer committer,
      Failures failures,
      Predicate<@Nullable Thread> awaitsVerdict) {
    this.log = log;
    this.committer = committer;
    this.failures = failures;
    this.awaitsVerdict = awaitsVerdict;
  }

  /** Throws {@link SqlFailure} in an outage, with all that was not written back in the log. */
  void run() {
    committer.resolveDoubt();
    // The connection comes first. While the flusher waits for it, the objects are not yet "being
    // written", so a transaction that holds SQLite's write lock can still take them over.
    try (SqlConnection connection = committer.begin()) {
      List<EntityState> candidates = new ArrayList<>(log.drain());
      Snapshot snapshot = new Snapshot(null);
      boolean completed = false;
      try {
        write(snapshot, candidates, connection);
        completed = true;
      } finally {
        if (!completed) {
          snapshot.changes().forEach(this::putBackUnlessInDoubt);
          log.restore(candidates);
        }
        log.finishRound(!completed || lockedTables != 0);
      }
    }
  }

  private void putBackUnlessInDoubt(RowChange change) {
    if (change.isOpen() && committer.isInDoubt(change)) {
      log.requeue(change.state());
    } else if (change.isOpen()) {
      change.retry();
    }
  }

  private void write(Snapshot snapshot, List<EntityState> candidates, SqlConnection connection) {
    snapshot.take(candidates);
    log.resume(candidates);
    List<RowChange> changes = snapshot.changes();
    if (snapshot.hasSeveralWriters()) {
      LastWriter.resolve(changes);
    }
    boolean troubled = changes.stream().anyMatch(RowChange::wasRefused);
    if (troubled || (!changes.isEmpty() && committer.commit(changes, connection) != null)) {
      connection.close();
      isolate(changes);
    }
    for (Snapshot.Refusal refusal : snapshot.refusals()) {
      failures.add(new Rejection(refusal.error(), List.of(refusal.state())));
    }
    for (EntityState waiter : snapshot.waiting()) {
      Waits.park(waiter);
      failures.noteWaiting(waiter);
    }
  }

  private void isolate(List<RowChange> changes) {
    List<List<RowChange>> units = Dependencies.units(changes);
    // What failed in the last round is tried apart, so that it does not fail the rest each time.
    for (int start = 0, end = 0; start < units.size(); start = end) {
      boolean troubled = wasRefused(units.get(start));
      while (end < units.size() && wasRefused(units.get(end)) == troubled) {
        end++;
      }
      if (troubled) {
        tryAgain(units.subList(start, end));
      } else {
        bisect(units.subList(start, end), false);
      }
    }

    // A later commit may have cleared the way, through a constraint that the model does not know.
    List<Refused> firstPass = new ArrayList<>(refused);
    refused.clear();
    int commitsSoFar = commits;
    for (Refused earlier : firstPass) {
      if (isOrderSensitive(earlier.failure) && earlier.commitsBefore < commitsSoFar) {
        earlier.unit.forEach(unwritten::remove);
        bisect(List.of(earlier.unit), false);
      } else {
        refused.add(earlier);
      }
    }
    // These are queued first, so that the next round does not spend its waits on the same rows.
    untried.forEach(lockedTables != 0 ? this::awaitLock : RowChange::retry);
    boolean anyFinal = false;
    for (Refused refusal : refused) {
      anyFinal |= conclude(refusal);
    }
    // With only locks and graces in the way, another round at once would end as this one did.
    needsAnother |= !untried.isEmpty() && (anyFinal || commits > commitsSoFar);
  }

  private static boolean wasRefused(List<RowChange> unit) {
    return unit.stream().anyMatch(RowChange::wasRefused);
  }

  /** Singly while they fail, and in growing groups once they pass, as when a lock has gone. */
  private void tryAgain(List<List<RowChange>> units) {
    for (int start = 0, step = 1; start < units.size(); ) {
      int end = Math.min(units.size(), start + step);
      int unwrittenBefore = unwritten.size();
      bisect(units.subList(start, end), true);
      step = unwritten.size() == unwrittenBefore ? step * 2 : 1;
      start = end;
    }
  }

  private static boolean isLock(WriteFailure failure) {
    return failure.is(SqlFailure.Kind.LOCKED) || failure.is(SqlFailure.Kind.CONFLICT);
  }

  private static long tablesOf(List<RowChange> changes) {
    long mask = 0;
    for (RowChange change : changes) {
      mask |= 1L << change.type().root().index();
    }
    return mask;
  }

  private void awaitLock(RowChange change) {
    lockedTables |= tablesOf(List.of(change));
    change.nanosRefused();
    change.retry();
  }

  private static boolean isOrderSensitive(WriteFailure failure) {
    return failure.is(SqlFailure.Kind.UNIQUE) || failure.is(SqlFailure.Kind.FOREIGN_KEY);
  }

  private void bisect(List<List<RowChange>> candidates, boolean failedBefore) {
    List<List<RowChange>> units = new ArrayList<>(candidates.size());
    List<RowChange> changes = new ArrayList<>();
    for (List<RowChange> unit : candidates) {
      if (!unit.get(0).isOpen()) {
        continue;
      }
      boolean likelyLocked =
          failedBefore && lockWaits >= LOCK_WAITS && (tablesOf(unit) & lockedTables) != 0;
      if (likelyLocked || (!unwritten.isEmpty() && needsUnwritten(unit))) {
        unwritten.addAll(unit);
        untried.addAll(unit);
      } else {
        units.add(unit);
        changes.addAll(unit);
      }
    }
    if (units.isEmpty()) {
      return;
    }
    WriteFailure failure = committer.commit(changes);
    if (failure == null) {
      commits++;
    } else if (units.size() == 1 || failsAllAlike(failure, changes)) {
      if (isLock(failure)) {
        lockWaits++;
        lockedTables |= tablesOf(changes);
      }
      unwritten.addAll(changes);
      units.forEach(unit -> refused.add(new Refused(unit, failure, commits)));
    } else {
      bisect(units.subList(0, units.size() / 2), true);
      bisect(units.subList(units.size() / 2, units.size()), true);
    }
  }

  private boolean needsUnwritten(List<RowChange> unit) {
    return unit.stream().flatMap(change -> change.needs().stream()).anyMatch(unwritten::contains);
  }

  /** Missing rights or a missing column, say, with nothing else in the batch. */
  private static boolean failsAllAlike(WriteFailure failure, List<RowChange> changes) {
    SqlFailure cause = failure.cause;
    boolean regardlessOfValues =
        cause == null || (cause.kind() == SqlFailure.Kind.REFUSED && !cause.isAboutData());
    return regardlessOfValues && new HashSet<>(failure.suspects).containsAll(changes);
  }

  /** Whether a locked change may be the one that gives up the value, or the reference. */
  private boolean mayNeedLocked(Refused refusal) {
    return refusal.failure.is(SqlFailure.Kind.UNIQUE)
        ? (tablesOf(refusal.unit) & lockedTables) != 0
        : refusal.failure.is(SqlFailure.Kind.FOREIGN_KEY)
            && lockedTables != 0
            && refusal.unit.stream().anyMatch(change -> change.kind() == RowChange.Kind.DELETE);
  }

  /** Returns true if the refusal is final; if not, the changes are queued again. */
  private boolean conclude(Refused refusal) {
    List<RowChange> unit = refusal.unit;
    WriteFailure failure = refusal.failure;
    if (isLock(failure) || mayNeedLocked(refusal)) {
      unit.forEach(this::awaitLock);
      return false;
    }
    if (failure.is(SqlFailure.Kind.UNIQUE) && failures.swaps.revive(unit)) {
      unit.forEach(RowChange::retry);
      needsAnother = true;
      return false;
    }
    boolean inGrace = isOrderSensitive(failure);
    for (RowChange change : unit) {
      inGrace &=
          change.nanosRefused() < GRACE_NANOS && !awaitsVerdict.test(Waits.writer(change.state()));
    }
    if (inGrace) {
      postponed = true;
      unit.forEach(RowChange::retry);
      return false;
    }
    List<RowChange> culprits = new ArrayList<>(unit);
    if (failure.suspects.size() == 1 || unit.size() > 1) {
      culprits.retainAll(new HashSet<>(failure.suspects));
    }
    unit.forEach(RowChange::putBack);
    var error = failure.explain(culprits.isEmpty() ? unit : culprits, WAY_OUT);
    Rejection rejection = new Rejection(error, WriteFailure.states(unit));
    if (failure.is(SqlFailure.Kind.UNIQUE)) {
      failures.swaps.note(unit, rejection);
    }
    failures.add(rejection);
    return true;
  }
}

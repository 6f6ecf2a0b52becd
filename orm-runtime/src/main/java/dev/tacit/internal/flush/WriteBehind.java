package dev.tacit.internal.flush;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import dev.tacit.ConstraintException;
import dev.tacit.OrmException;
import dev.tacit.internal.db.Database;
import dev.tacit.internal.db.SqlFailure;
import dev.tacit.internal.tracking.ChangeLog;
import dev.tacit.internal.tracking.EntityState;
import dev.tacit.internal.tracking.Rejection;
import dev.tacit.internal.tracking.Tracker;
import dev.tacit.internal.tracking.Waits;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Writes the changes made outside transactions, on whichever thread needs them written. */
public final class WriteBehind {

  private final Tracker tracker;
  private final ChangeLog log;
  private final Committer committer;
  private final Failures failures;
  private final ChangeNotices notices;
  private final FlushTimes times = new FlushTimes();

  /** The last round that left nothing for later. Whoever came before it began need not flush. */
  private volatile long lastCleanRound = -1;

  /** What ended the latest pass, if that was an outage. */
  private volatile @Nullable SqlFailure lastOutage;

  public WriteBehind(Tracker tracker, Database database, @Nullable Consumer<OrmException> onError) {
    this.tracker = tracker;
    log = tracker.log();
    notices = new ChangeNotices(tracker, database);
    committer = new Committer(tracker, database, notices);
    failures = new Failures(onError);
  }

  public ChangeNotices notices() {
    return notices;
  }

  public FlushTimes times() {
    return times;
  }

  /** Writes the changes that a statement with this footprint mask could see. */
  public void beforeRead(long mask) {
    if (log.touches(mask)) {
      persist(mask, writer -> false, ChangeLog.PATIENCE_SECONDS);
    }
  }

  /** Writes everything, and makes every refusal final. Throws only if the database is away. */
  public void flushAll(int patienceSeconds) {
    try {
      persist(-1L, writer -> true, patienceSeconds);
    } finally {
      awaitListener();
    }
  }

  /** Not while this thread holds what the listener needs in order to write. */
  private void awaitListener() {
    if (failures.listener.isBusy()
        && tracker.context().unit() == null
        && !log.gate().isHeldByCurrentThread()) {
      failures.listener.await();
    }
  }

  /** Writes everything, and makes the refusals of this thread's changes final. */
  public void flushOwn() {
    Thread self = Thread.currentThread();
    if (log.touches(-1L)) {
      persist(-1L, self::equals, ChangeLog.PATIENCE_SECONDS);
    }
  }

  /** Writes what can be written now. Throws if the database is away. */
  public void tryFlush() {
    if (log.touches(-1L)) {
      try {
        pass(writer -> false, log.round());
      } catch (SqlFailure e) {
        throw unsaved(e.toOrmException("Cannot save").getMessage(), e);
      }
    }
  }

  /** Tries until nothing within the mask is left to retry, or the time is up. */
  private void persist(long mask, Predicate<@Nullable Thread> awaitsVerdict, int patienceSeconds) {
    long arrival = log.round();
    long deadline = System.nanoTime() + SECONDS.toNanos(patienceSeconds);
    for (long pause = MILLISECONDS.toNanos(5);
        ;
        pause = Math.min(pause * 2, MILLISECONDS.toNanos(500))) {
      SqlFailure outage = null;
      try {
        if ((pass(awaitsVerdict, arrival) & mask) == 0) {
          return;
        }
      } catch (SqlFailure e) {
        outage = e;
      }
      if (System.nanoTime() + pause - deadline > 0) {
        String lead = "Cannot save, after trying for " + patienceSeconds + " s";
        throw unsaved(
            outage != null
                ? outage.toOrmException(lead).getMessage()
                : lead + ": another transaction keeps the rows locked.",
            outage);
      }
      pauseUninterruptibly(pause);
    }
  }

  private OrmException unsaved(@Nullable String reason, @Nullable SqlFailure cause) {
    String fate =
        log.isClosed() || log.isExiting()
            ? " These changes are lost: "
            : " These changes stay queued, and are retried: ";
    String stop = reason == null || reason.endsWith(".") ? "" : ".";
    return new OrmException(reason + stop + fate + describeUnwritten() + ".", cause);
  }

  static void pauseUninterruptibly(long nanos) {
    boolean interrupted = Thread.interrupted();
    LockSupport.parkNanos(nanos);
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  /** Returns the footprint mask of the changes that met row locks, and are still queued. */
  @SuppressWarnings("ReferenceEquality")
  private long pass(Predicate<@Nullable Thread> awaitsVerdict, long arrival) {
    SqlFailure known = lastOutage;
    log.gate().lock();
    try {
      if (lastCleanRound > arrival || !log.touches(-1L)) {
        return 0;
      }
      // Finding an outage can take 30 s. Those who queued for the gate meanwhile share the news.
      SqlFailure outage = lastOutage;
      if (outage != null && outage != known) {
        throw outage;
      }
      lastOutage = null;
      Round round;
      do {
        round = new Round(log, committer, failures, awaitsVerdict);
        times.time(round);
      } while (round.needsAnother);
      if (round.postponed || round.lockedTables != 0) {
        log.hurry(Round.GRACE_NANOS);
      } else {
        lastCleanRound = log.round();
      }
      return round.lockedTables;
    } catch (SqlFailure e) {
      lastOutage = e;
      throw e;
    } finally {
      log.gate().unlock();
    }
  }

  /** Reports a change that never got as far as the log. */
  public void report(OrmException error) {
    failures.add(new Rejection(error, List.of()));
  }

  /**
   * Refuses the new objects that have lacked a required value this long. Their maker has most
   * likely dropped them, and they would fill the heap, and fail its thread's every flush.
   */
  void giveUpOnIncomplete(List<EntityState> waiting, long nanos) {
    for (EntityState state : waiting) {
      Rejection rejection = Rejection.ofIncomplete(state, nanos);
      if (rejection != null) {
        failures.add(rejection);
      }
    }
  }

  /** Throws what became of one thread's changes, or with null everyone's, if not all is saved. */
  public void throwUnsaved(@Nullable Thread writer) {
    List<OrmException> errors = refusals(writer);
    for (EntityState state : log.waiting()) {
      if (writer == null || writer.equals(Waits.writer(state))) {
        errors.add(new ConstraintException(Waits.explain(state)));
        if (errors.size() > 100) {
          break;
        }
      }
    }
    Failures.throwIfAny(errors);
  }

  List<OrmException> refusals(@Nullable Thread writer) {
    return failures.take(writer);
  }

  /** How many changes were refused since the Orm was opened. */
  public long rejections() {
    return failures.total();
  }

  /** Counts the objects with unwritten changes, by class. */
  String describeUnwritten() {
    return countByClass(log.unwritten());
  }

  /** As {@link #describeUnwritten}, with the refused objects that no flush has thrown for. */
  String describeUnsaved() {
    Set<EntityState> unsaved = new HashSet<>(log.unwritten());
    unsaved.addAll(failures.unthrownObjects());
    return countByClass(unsaved);
  }

  private static String countByClass(Collection<EntityState> states) {
    Map<String, Integer> counts = new TreeMap<>();
    states.forEach(state -> counts.merge(state.type().name(), 1, Integer::sum));
    StringJoiner text = new StringJoiner(", ").setEmptyValue("none");
    counts.forEach((name, count) -> text.add(count + " " + name));
    return text.toString();
  }
}

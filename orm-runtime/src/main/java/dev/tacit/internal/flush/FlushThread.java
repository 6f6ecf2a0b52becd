package dev.tacit.internal.flush;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import dev.tacit.OrmException;
import dev.tacit.internal.tracking.ChangeLog;
import dev.tacit.internal.tracking.EntityState;
import dev.tacit.internal.tracking.Tracker;
import dev.tacit.internal.tracking.Waits;
import java.lang.System.Logger.Level;
import java.util.List;
import java.util.concurrent.locks.LockSupport;

/** Flushes within the delay. Nothing but {@code close()} stops it: no failure, and no interrupt. */
public final class FlushThread extends Thread {
  private static final long IDLE_NANOS = SECONDS.toNanos(1);
  private static final long LONG_WAIT_NANOS =
      SECONDS.toNanos(Math.min(5, ChangeLog.PATIENCE_SECONDS));
  private static final long FIRST_BACK_OFF_NANOS = MILLISECONDS.toNanos(50);
  private static final long LAST_BACK_OFF_NANOS = SECONDS.toNanos(2);
  private static final long COMPARE_AT_MOST_EVERY_NANOS = MILLISECONDS.toNanos(10);

  private final Tracker tracker;
  private final WriteBehind behind;
  private final long compareEveryNanos;
  private long lastCompare = System.nanoTime();
  private long lastWaitCheck = System.nanoTime();
  private long backOffNanos;

  public FlushThread(Tracker tracker, WriteBehind behind, long delayNanos) {
    super("tacit-flush");
    this.tracker = tracker;
    this.behind = behind;
    compareEveryNanos = Math.max(COMPARE_AT_MOST_EVERY_NANOS, delayNanos);
    setDaemon(true);
  }

  @Override
  public void run() {
    while (!tracker.log().isClosed()) {
      try {
        step();
      } catch (InterruptedException e) {
        log(Level.WARNING, "The flush thread was interrupted. It carries on until close().", e);
      } catch (Throwable e) {
        backOff(e);
      }
    }
  }

  private void step() throws InterruptedException {
    ChangeLog log = tracker.log();
    boolean watching = !tracker.watchers().isEmpty();
    boolean due = log.awaitWork(watching ? Math.min(IDLE_NANOS, compareEveryNanos) : IDLE_NANOS);
    if (log.isClosed()) {
      return;
    }
    long now = System.nanoTime();
    if (!watching) {
      lastCompare = now;
    }
    if (due || now - lastCompare >= compareEveryNanos) {
      lastCompare = now;
      // With the gate, since what a comparison logs must not wait for room that this thread makes.
      log.gate().lock();
      try {
        tracker.watchers().compare(tracker.context());
      } finally {
        log.gate().unlock();
      }
      behind.tryFlush();
      if (backOffNanos > 0) {
        backOffNanos = 0;
        System.getLogger("dev.tacit").log(Level.INFO, "Changes are being saved again.");
      }
    }
    if (now - lastWaitCheck >= IDLE_NANOS) {
      lastWaitCheck = now;
      List<EntityState> waiting = log.waiting();
      behind.giveUpOnIncomplete(waiting, SECONDS.toNanos(ChangeLog.PATIENCE_SECONDS));
      warnOfLongWaits(waiting);
    }
  }

  private void warnOfLongWaits(List<EntityState> waiting) {
    List<EntityState> late =
        waiting.stream().filter(state -> Waits.hasJustExceeded(state, LONG_WAIT_NANOS)).toList();
    if (!late.isEmpty()) {
      String others = late.size() > 1 ? " " + (late.size() - 1) + " more objects wait too." : "";
      System.getLogger("dev.tacit").log(Level.WARNING, Waits.explain(late.get(0)) + others);
    }
  }

  private void backOff(Throwable failure) {
    if (tracker.log().isClosed()) {
      return;
    }
    if (backOffNanos == 0 || !(failure instanceof OrmException)) {
      log(
          Level.ERROR,
          "Saving in the background failed, and is retried. " + failure.getMessage(),
          failure);
    }
    backOffNanos = Math.min(LAST_BACK_OFF_NANOS, Math.max(FIRST_BACK_OFF_NANOS, backOffNanos * 2));
    Thread.interrupted();
    LockSupport.parkNanos(backOffNanos);
  }

  static void log(Level level, String message, Throwable cause) {
    try {
      System.getLogger("dev.tacit").log(level, message, cause);
    } catch (Throwable e) {
      // Logging can fail too, when memory has run out. This thread must live on.
      System.err.println(message);
    }
  }
}

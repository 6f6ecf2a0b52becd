package dev.tacit.internal.flush;

import static java.util.concurrent.TimeUnit.SECONDS;

import dev.tacit.OrmException;
import dev.tacit.internal.tracking.ChangeLog;
import dev.tacit.internal.tracking.EntityState;
import dev.tacit.internal.tracking.Tracker;
import dev.tacit.internal.tracking.Waits;
import java.util.List;

/**
 * Saves what is queued when the JVM exits. It writes to stderr, since the logging system has a
 * shutdown hook of its own and may be gone.
 */
public final class ExitHook extends Thread {
  private static final int PATIENCE_SECONDS = Math.min(10, ChangeLog.PATIENCE_SECONDS);
  private static final int NAMED = 5;

  private final Tracker tracker;
  private final WriteBehind behind;
  private volatile String trouble =
      "The database did not answer within " + PATIENCE_SECONDS + " s.";

  public ExitHook(Tracker tracker, WriteBehind behind) {
    super("tacit-exit");
    this.tracker = tracker;
    this.behind = behind;
  }

  public void install() {
    try {
      Runtime.getRuntime().addShutdownHook(this);
    } catch (IllegalStateException e) {
      tracker.log().beginExit(); // Opened by a shutdown hook.
    }
  }

  public void uninstall() {
    try {
      Runtime.getRuntime().removeShutdownHook(this);
    } catch (IllegalStateException e) {
      // The JVM is exiting, and this hook will find nothing left to do.
    }
  }

  @Override
  public void run() {
    tracker.log().beginExit();
    // On a thread of its own, since a hung connection must not keep the JVM from exiting.
    Thread worker = new Thread(this::flush, "tacit-exit-flush");
    worker.setDaemon(true);
    worker.start();
    try {
      worker.join(SECONDS.toMillis(PATIENCE_SECONDS));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    String unsaved = behind.describeUnsaved();
    List<OrmException> refusals = behind.refusals(null);
    if (!trouble.isEmpty() || !refusals.isEmpty() || !tracker.log().waiting().isEmpty()) {
      say("the JVM is exiting with changes NOT saved: " + unsaved + ". " + trouble);
    }
    tracker.log().waiting().stream().limit(NAMED).forEach(state -> say(Waits.explain(state)));
    refusals.stream().limit(NAMED).forEach(refusal -> say(String.valueOf(refusal.getMessage())));
    if (refusals.size() > NAMED) {
      say((refusals.size() - NAMED) + " more changes were refused.");
    }
  }

  private void flush() {
    try {
      try {
        tracker.watchers().compare(tracker.context());
      } finally {
        behind.flushAll(PATIENCE_SECONDS - 1);
      }
      trouble = "";
    } catch (RuntimeException e) {
      trouble = String.valueOf(e.getMessage());
    }
  }

  /** Saves a change that is made while the JVM exits, before its assignment returns. */
  public void writeThrough() {
    behind.flushAll(PATIENCE_SECONDS);
    Failures.throwIfAny(behind.refusals(Thread.currentThread()));
    for (EntityState state : tracker.log().waiting()) {
      if (Thread.currentThread().equals(Waits.writer(state)) && Waits.hasJustExceeded(state, 0)) {
        say("the JVM is exiting, and so far " + Waits.explain(state));
      }
    }
  }

  private static void say(String message) {
    System.err.println("Tacit: " + message);
  }
}

package dev.tacit.internal.db;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * The turn to write one SQLite file. No thread owns it.
 *
 * <p>Within the JVM, writers queue in order of arrival, so they never meet at SQLite's own lock.
 * Between processes there is no queue: the waiting side asks often, and a side that has been
 * writing without a break leaves a gap long enough for that to succeed.
 */
final class WriterLock {
  static final int WAIT_MILLIS = 30_000;

  private static final long POLL_NANOS = TimeUnit.MICROSECONDS.toNanos(500);
  private static final long GAP_NANOS = 3 * POLL_NANOS;
  private static final long RUN_ALONE_NANOS = TimeUnit.MILLISECONDS.toNanos(250);
  private static final long RUN_CONTENDED_NANOS = TimeUnit.MILLISECONDS.toNanos(25);
  private static final long CONTENTION_MEMORY_NANOS = TimeUnit.SECONDS.toNanos(2);
  private static final Map<String, WriterLock> BY_FILE = new HashMap<>();

  private final String file;
  private final Semaphore turn = new Semaphore(1, true);
  private int databases;

  // These belong to whoever has the turn.
  private long holderDeadline;
  private long runStartedAt = System.nanoTime();
  private long releasedAt = runStartedAt - GAP_NANOS;
  private long contendedAt = runStartedAt - CONTENTION_MEMORY_NANOS;

  private WriterLock(String file) {
    this.file = file;
  }

  /** Returns the lock of a file, named by the full path that SQLite reports for it. */
  static WriterLock join(String file) {
    synchronized (BY_FILE) {
      WriterLock lock = BY_FILE.get(file);
      if (lock == null) {
        lock = new WriterLock(file);
        BY_FILE.put(file, lock);
      }
      lock.databases++;
      return lock;
    }
  }

  void leave() {
    synchronized (BY_FILE) {
      if (--databases == 0) {
        BY_FILE.remove(file);
      }
    }
  }

  void lock() {
    long deadline = deadline();
    if (!acquireBefore(deadline)) {
      throw new SqlFailure(
          SqlFailure.Kind.LOCKED,
          "another transaction in this JVM has kept "
              + file
              + " locked for "
              + WAIT_MILLIS / 1000
              + " s. SQLite has one writer at a time: keep transactions short, and do not wait in"
              + " one for another thread's write",
          null,
          null);
    }
    holderDeadline = deadline;
    leaveGapIfDue();
  }

  void unlock() {
    releasedAt = System.nanoTime();
    turn.release();
  }

  /** Pauses because another process has the file. Returns false once the holder's time is up. */
  boolean awaitOtherProcess() {
    boolean inTime = pauseBefore(holderDeadline);
    contendedAt = System.nanoTime();
    runStartedAt = contendedAt;
    return inTime;
  }

  static long deadline() {
    return System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(WAIT_MILLIS);
  }

  static boolean pauseBefore(long deadline) {
    pause(POLL_NANOS);
    return deadline - System.nanoTime() > 0;
  }

  private void leaveGapIfDue() {
    long now = System.nanoTime();
    boolean contended = now - contendedAt < CONTENTION_MEMORY_NANOS;
    if (now - releasedAt >= GAP_NANOS) {
      runStartedAt = now;
    } else if (now - runStartedAt > (contended ? RUN_CONTENDED_NANOS : RUN_ALONE_NANOS)) {
      pause(GAP_NANOS);
      runStartedAt = System.nanoTime();
    }
  }

  // An interrupted thread must still be able to save, so the interrupt is only passed on.
  private boolean acquireBefore(long deadline) {
    boolean interrupted = false;
    try {
      while (true) {
        try {
          return turn.tryAcquire(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
        } catch (InterruptedException e) {
          interrupted = true;
        }
      }
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /** Sleeps through interrupts, and keeps them. */
  static void pause(long nanos) {
    boolean interrupted = false;
    long end = System.nanoTime() + nanos;
    for (long left = nanos; left > 0; left = end - System.nanoTime()) {
      interrupted |= Thread.interrupted();
      LockSupport.parkNanos(left);
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}

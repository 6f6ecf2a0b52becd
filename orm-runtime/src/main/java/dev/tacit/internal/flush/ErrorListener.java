package dev.tacit.internal.flush;

import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import dev.tacit.OrmException;
import java.lang.System.Logger.Level;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Calls {@code onError}, one failure at a time, on a thread that lives while there are any. On the
 * thread that met the failure, what it writes would join that thread's transaction, and a lock that
 * it waits for would stop all saving.
 */
final class ErrorListener {
  private static final long SLOW_NANOS = SECONDS.toNanos(2);

  /** Once a slow listener is this far behind, further failures go to the log instead. */
  private static final int BACKLOG = 10_000;

  private final Consumer<OrmException> onError;
  private final Deque<OrmException> untold = new ArrayDeque<>();
  private volatile @Nullable Thread caller;
  private long busySince;
  private long received;
  private long told;

  /** Someone gave up waiting for the running call, so that nobody else need try. */
  private boolean stuck;

  ErrorListener(@Nullable Consumer<OrmException> onError) {
    this.onError = onError != null ? onError : ErrorListener::log;
  }

  void tell(OrmException error) {
    if (!offer(error)) {
      log(error);
    }
  }

  private synchronized boolean offer(OrmException error) {
    if (untold.size() >= BACKLOG && System.nanoTime() - busySince > SLOW_NANOS) {
      return false;
    }
    untold.add(error);
    received++;
    if (caller == null) {
      Thread thread = new Thread(null, this::callWhileAny, "tacit-on-error", 0, false);
      thread.setDaemon(true);
      thread.start();
      caller = thread;
      busySince = System.nanoTime();
    }
    return true;
  }

  private void callWhileAny() {
    for (OrmException error = next(0); error != null; error = next(1)) {
      try {
        onError.accept(error);
      } catch (Throwable e) {
        logBoth(e, error);
      }
    }
  }

  private synchronized @Nullable OrmException next(int finished) {
    told += finished;
    stuck = false;
    notifyAll();
    if (untold.isEmpty()) {
      caller = null;
    }
    return untold.poll();
  }

  /** Whether another thread is calling the listener. */
  boolean isBusy() {
    Thread running = caller;
    return running != null && !running.equals(Thread.currentThread());
  }

  /** Waits until the failures so far are told, or one call is slow: it may be waiting for us. */
  synchronized void await() {
    boolean interrupted = false;
    long goal = received;
    while (told < goal && !stuck) {
      long before = told;
      long deadline = System.nanoTime() + SLOW_NANOS;
      for (long left = SLOW_NANOS; told == before && left > 0; ) {
        try {
          NANOSECONDS.timedWait(this, left);
        } catch (InterruptedException e) {
          interrupted = true;
        }
        left = deadline - System.nanoTime();
      }
      stuck = told == before;
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private static void logBoth(Throwable listenerFailure, OrmException error) {
    FlushThread.log(Level.ERROR, "The onError listener failed.", listenerFailure);
    log(error);
  }

  private static void log(OrmException error) {
    FlushThread.log(Level.ERROR, String.valueOf(error.getMessage()), error);
  }
}

package dev.tacit.internal.http;

import dev.tacit.internal.transaction.Cancellation;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.time.Duration;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * Cancels a request's transaction and answers 503 when its time is up, whatever its handler is
 * doing. Of the timer and the handler's thread, exactly one answers the client.
 */
final class Deadline {
  private static final System.Logger LOG = System.getLogger("dev.tacit.http");
  private static final ScheduledThreadPoolExecutor TIMER = newTimer();
  // A rollback or a write to a client can block, and must not delay the other deadlines.
  private static final Executor EXPIRIES = Executors.newCachedThreadPool(Deadline::newThread);

  private final Call call;
  private final Duration timeout;
  private final Cancellation cancellation;
  private final ReentrantLock answering = new ReentrantLock();
  private @Nullable Future<?> alarm;
  private boolean ended;
  private boolean answered;

  private Deadline(Call call, Duration timeout, Cancellation cancellation) {
    this.call = call;
    this.timeout = timeout;
    this.cancellation = cancellation;
  }

  static Deadline start(Call call, Duration timeout, Cancellation cancellation) {
    Deadline deadline = new Deadline(call, timeout, cancellation);
    deadline.alarm =
        TIMER.schedule(
            () -> EXPIRIES.execute(deadline::expire),
            TimeUnit.NANOSECONDS.convert(timeout),
            TimeUnit.NANOSECONDS);
    return deadline;
  }

  /** Stops the clock, once the transaction is over. Returns whether the client has had its 503. */
  boolean end() {
    if (alarm != null) {
      alarm.cancel(false);
    }
    answering.lock();
    try {
      ended = true;
      // The time ran out during a commit, which then met a conflict.
      if (!answered && cancellation.isCancelled()) {
        answer();
      }
      return answered;
    } finally {
      answering.unlock();
    }
  }

  private void expire() {
    answering.lock();
    try {
      if (ended || !cancellation.doom(reason())) {
        return;
      }
      answer();
    } finally {
      answering.unlock();
    }
    cancellation.release();
  }

  private void answer() {
    answered = true;
    LOG.log(Level.WARNING, reason());
    try {
      Refusal.TIMED_OUT.send(call);
    } catch (IOException | RuntimeException e) {
      LOG.log(Level.DEBUG, "Cannot send the 503 for " + call.describe(), e);
    }
  }

  private String reason() {
    return call.describe()
        + " ran past its timeout of "
        + timeout.toMillis()
        + " ms, so it is rolled back and answered with 503. Make its handler faster, or raise the"
        + " filter's timeout.";
  }

  private static ScheduledThreadPoolExecutor newTimer() {
    ScheduledThreadPoolExecutor timer = new ScheduledThreadPoolExecutor(1, Deadline::newThread);
    timer.setRemoveOnCancelPolicy(true);
    timer.setKeepAliveTime(10, TimeUnit.SECONDS);
    timer.allowCoreThreadTimeOut(true);
    return timer;
  }

  private static Thread newThread(Runnable work) {
    Thread thread = new Thread(null, work, "tacit-request-timeout", 0, false);
    thread.setDaemon(true);
    // A container reports a thread that holds an undeployed application's loader as a leak.
    thread.setContextClassLoader(null);
    return thread;
  }
}

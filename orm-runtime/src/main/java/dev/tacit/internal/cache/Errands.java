package dev.tacit.internal.cache;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import dev.tacit.OrmException;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** Runs writes in order on a thread of its own, so that a reader need not wait for a write lock. */
final class Errands {
  private static final int MOST_QUEUED = 64;

  private final ThreadPoolExecutor executor =
      new ThreadPoolExecutor(
          0, 1, 5, SECONDS, new ArrayBlockingQueue<>(2 * MOST_QUEUED), Errands::newThread);

  private static Thread newThread(Runnable work) {
    Thread thread = new Thread(null, work, "tacit-cache", 0, false);
    thread.setDaemon(true);
    return thread;
  }

  boolean isBackedUp() {
    return executor.getQueue().size() >= MOST_QUEUED;
  }

  /** Returns the errand's result, or null if that takes longer. With a full queue it is dropped. */
  <R> @Nullable R run(Callable<R> errand, long waitMillis) {
    try {
      Future<R> result = executor.submit(errand);
      return result.get(waitMillis, MILLISECONDS);
    } catch (TimeoutException | RejectedExecutionException e) {
      return null;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return null;
    } catch (ExecutionException e) {
      throw e.getCause() instanceof RuntimeException failure
          ? failure
          : new OrmException("Cannot write to the cache's tables.", e.getCause());
    }
  }

  /** Gives what is queued a moment to finish. */
  void close() {
    executor.shutdown();
    try {
      if (!executor.awaitTermination(2, SECONDS)) {
        executor.getQueue().clear();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}

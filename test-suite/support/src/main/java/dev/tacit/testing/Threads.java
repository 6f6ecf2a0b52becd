package dev.tacit.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;

/** Runs parts of a test on threads of their own, and brings their failures back. */
public final class Threads {
  /** Work without a result. */
  public interface Task {
    void run() throws Exception;
  }

  /** One thread's share of some work. */
  public interface Share {
    void run(int thread) throws Exception;
  }

  private Threads() {}

  public static <T> Future<T> start(Callable<T> work) {
    FutureTask<T> future = new FutureTask<>(work);
    Thread thread = new Thread(future, "test-worker");
    thread.setDaemon(true);
    thread.start();
    return future;
  }

  public static Future<?> start(Task work) {
    return start(
        () -> {
          work.run();
          return true;
        });
  }

  /** Runs the work on a new thread, and waits for its result. */
  public static <T> T call(Callable<T> work) {
    return join(start(work));
  }

  public static void run(Task work) {
    join(start(work));
  }

  /** Starts this many threads at the same moment, and waits for all. */
  public static void race(int threads, Share share) {
    CyclicBarrier go = new CyclicBarrier(threads);
    List<Future<?>> running = new ArrayList<>();
    for (int i = 0; i < threads; i++) {
      int thread = i;
      running.add(
          start(
              () -> {
                go.await();
                share.run(thread);
              }));
    }
    running.forEach(Threads::join);
  }

  /** Returns the result, or throws what the thread threw; a checked exception, wrapped. */
  public static <T> T join(Future<T> future) {
    try {
      return future.get();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof RuntimeException unchecked) {
        throw unchecked;
      }
      throw new AssertionError("A thread failed: " + e.getCause(), e.getCause());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new AssertionError("Interrupted while waiting for a thread", e);
    }
  }
}

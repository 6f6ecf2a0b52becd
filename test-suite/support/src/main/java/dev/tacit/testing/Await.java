package dev.tacit.testing;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;

/** Waits for a condition, so that no test has to guess how long to sleep. */
public final class Await {
  /** Generous, because it is only reached by a test that fails. */
  static final Duration PATIENCE = Duration.ofSeconds(30);

  /** Assertions that may not hold yet. */
  @FunctionalInterface
  public interface Assertions {
    void check() throws Exception;
  }

  private Await() {}

  public static void until(Callable<Boolean> condition) {
    until("the condition holds", condition);
  }

  public static void until(String what, Callable<Boolean> condition) {
    until(what, PATIENCE, condition);
  }

  /** Returns once the condition is true. An exception from it ends the wait at once. */
  public static void until(String what, Duration limit, Callable<Boolean> condition) {
    if (!poll(limit, condition)) {
      throw new AssertionError("Waited " + limit.toMillis() + " ms in vain until " + what);
    }
  }

  /** Returns once the assertions pass, or in the end fails as they do. */
  public static void untilAsserted(Assertions assertions) {
    List<AssertionError> failures = new ArrayList<>();
    Callable<Boolean> passes =
        () -> {
          try {
            assertions.check();
            return true;
          } catch (AssertionError e) {
            failures.add(e);
            return false;
          }
        };
    if (!poll(PATIENCE, passes)) {
      throw failures.get(failures.size() - 1);
    }
  }

  private static boolean poll(Duration limit, Callable<Boolean> condition) {
    long start = System.nanoTime();
    try {
      for (long pause = 1; !condition.call(); pause = Math.min(2 * pause, 50)) {
        if (System.nanoTime() - start > limit.toNanos()) {
          return false;
        }
        Thread.sleep(pause);
      }
      return true;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new AssertionError("Interrupted while waiting", e);
    } catch (RuntimeException e) {
      throw e;
    } catch (Exception e) {
      throw new AssertionError("The condition threw " + e, e);
    }
  }
}

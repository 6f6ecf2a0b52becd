package dev.tacit.testing;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadInfo;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;

/**
 * Kills the child processes that a test leaves behind, and ends a run that is stuck.
 *
 * <p>JUnit's timeout interrupts a test, which does not end a deadlock or a socket read, and does
 * not apply to jqwik. So when no test starts or ends for {@code tacit.watchdog.seconds}, this
 * prints all threads and exits.
 */
public final class Watchdog implements TestExecutionListener {
  private static final long LIMIT_SECONDS = Long.getLong("tacit.watchdog.seconds", 300);

  private final Map<TestIdentifier, Set<ChildProcess>> openBefore = new ConcurrentHashMap<>();
  private final Timer timer = new Timer("test-watchdog", true);
  private @Nullable TimerTask alarm;

  @Override
  public void executionStarted(TestIdentifier test) {
    openBefore.put(test, ChildProcess.open());
    rearm("in " + test.getUniqueId());
  }

  @Override
  public void executionFinished(TestIdentifier test, TestExecutionResult result) {
    Set<ChildProcess> older = Objects.requireNonNull(openBefore.remove(test));
    ChildProcess.open().stream()
        .filter(child -> !older.contains(child))
        .forEach(ChildProcess::close);
    rearm("after " + test.getUniqueId());
  }

  private synchronized void rearm(String where) {
    if (alarm != null) {
      alarm.cancel();
    }
    alarm =
        new TimerTask() {
          @Override
          public void run() {
            abort(where);
          }
        };
    timer.schedule(alarm, TimeUnit.SECONDS.toMillis(LIMIT_SECONDS));
  }

  private static void abort(String where) {
    StringBuilder report = new StringBuilder("Stuck for " + LIMIT_SECONDS + " s " + where + "\n");
    for (ThreadInfo thread : ManagementFactory.getThreadMXBean().dumpAllThreads(false, false)) {
      report
          .append("\n\"")
          .append(thread.getThreadName())
          .append("\" ")
          .append(thread.getThreadState());
      if (thread.getLockOwnerName() != null) {
        report.append(" on a lock of \"").append(thread.getLockOwnerName()).append('"');
      }
      Arrays.stream(thread.getStackTrace())
          .limit(25)
          .forEach(frame -> report.append("\n    at ").append(frame));
    }
    System.err.println(report);
    // Shutdown hooks stop PostgreSQL, but another hook may be stuck on the same lock as the test.
    new Thread(() -> System.exit(1)).start();
    try {
      Thread.sleep(15_000);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    Runtime.getRuntime().halt(1);
  }
}

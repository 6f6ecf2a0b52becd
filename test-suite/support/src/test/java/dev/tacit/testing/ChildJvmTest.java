package dev.tacit.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Scanner;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Test;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.engine.support.descriptor.EngineDescriptor;
import org.junit.platform.launcher.TestIdentifier;

class ChildJvmTest {
  static final class Echo {
    public static void main(String[] args) {
      Runtime.getRuntime().addShutdownHook(new Thread(() -> System.out.println("hook ran")));
      System.out.println("ready on " + Runtime.version().feature());
      var input = new Scanner(System.in, UTF_8);
      while (input.hasNextLine()) {
        String line = input.nextLine();
        if (line.equals("fail")) {
          throw new IllegalStateException("told to fail");
        }
        System.out.println("got " + line);
      }
    }
  }

  static final class Hang {
    public static void main(String[] args) {
      Watchdog watchdog = new Watchdog();
      watchdog.executionStarted(
          TestIdentifier.from(new EngineDescriptor(UniqueId.forEngine("hanging"), "hanging")));
      new Semaphore(0).acquireUninterruptibly();
    }
  }

  private final ChildJvm echo = ChildJvm.of(Echo.class).withoutAgent();

  @Test
  void terminatingKeepsWhatShutdownHooksPrint() {
    ChildProcess child = echo.start();
    child.send("é");

    assertThat(child.awaitLine("got")).isEqualTo("got é");
    assertThat(child.terminate().lines()).endsWith("hook ran");
  }

  @Test
  void killingRunsNoHook() {
    ChildProcess child = echo.start();
    child.awaitLine("ready");

    assertThat(child.kill().stdout()).doesNotContain("hook ran");
  }

  @Test
  void waitingForALineOfAFailedChildShowsWhy() {
    ChildProcess child = echo.start();
    child.send("fail");

    assertThatThrownBy(() -> child.awaitLine("got")).hasMessageContaining("told to fail");
    assertThatThrownBy(child.awaitExit()::assertSuccess).hasMessageContaining("exit code 1");
  }

  @Test
  void runsOnAnotherJdk() {
    assertThat(echo.jdk(Jdk.orSkip(25)).start().awaitLine("ready")).isEqualTo("ready on 25");
  }

  @Test
  void theWatchdogEndsAHangThatNoInterruptWould() {
    ChildProcess.Result result =
        ChildJvm.of(Hang.class).withoutAgent().jvmArgs("-Dtacit.watchdog.seconds=1").run();

    assertThat(result.exitCode()).isEqualTo(1);
    assertThat(result.stderr()).contains("Stuck for 1 s in [engine:hanging]", "Hang.main");
  }
}

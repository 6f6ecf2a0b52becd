package dev.tacit.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;

/** A running process and its output. It is killed when closed, or else when its test ends. */
public final class ChildProcess implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofSeconds(100);
  private static final Set<ChildProcess> OPEN = ConcurrentHashMap.newKeySet();

  static {
    Runtime.getRuntime().addShutdownHook(new Thread(() -> OPEN.forEach(ChildProcess::close)));
  }

  /** How a process ended. */
  public record Result(int exitCode, String stdout, String stderr) {
    /** Fails, showing all output, unless the exit code is 0. */
    public Result assertSuccess() {
      if (exitCode != 0) {
        throw new AssertionError("The process failed: " + this);
      }
      return this;
    }

    /** The lines of stdout. */
    public List<String> lines() {
      return stdout.lines().toList();
    }

    @Override
    public String toString() {
      return "exit code " + exitCode + describe(stdout, stderr);
    }
  }

  private final Process process;
  private final Output stdout;
  private final Output stderr;
  private int linesSeen;

  private ChildProcess(Process process) {
    this.process = process;
    stdout = new Output(process.getInputStream());
    stderr = new Output(process.getErrorStream());
  }

  /** Starts any command. {@link ChildJvm} builds the command for a JVM. */
  public static ChildProcess start(ProcessBuilder command) {
    try {
      ChildProcess child = new ChildProcess(command.start());
      OPEN.add(child);
      return child;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Set<ChildProcess> open() {
    return Set.copyOf(OPEN);
  }

  public long pid() {
    return process.pid();
  }

  public boolean isAlive() {
    return process.isAlive();
  }

  public String stdout() {
    return stdout.text();
  }

  public String stderr() {
    return stderr.text();
  }

  /**
   * Returns the next line of stdout that contains the text, looking on from the last one returned.
   * Fails at once if the output ends without one.
   */
  public String awaitLine(String text) {
    await("print '" + text + "'", PATIENCE, () -> stdout.ended() || indexOfLine(text) >= 0);
    int index = indexOfLine(text);
    if (index < 0) {
      throw new AssertionError("The process ended without printing '" + text + "': " + awaitExit());
    }
    linesSeen = index + 1;
    return stdout.wholeLines().get(index);
  }

  /** Writes a line to stdin. */
  public void send(String line) {
    try {
      process.getOutputStream().write((line + "\n").getBytes(UTF_8));
      process.getOutputStream().flush();
    } catch (IOException e) {
      throw new UncheckedIOException(
          "The process takes no input" + describe(stdout(), stderr()), e);
    }
  }

  /** Sends SIGTERM and waits for the end. */
  public Result terminate() {
    // Process.destroy would also close the pipes, and lose what shutdown hooks print.
    process.toHandle().destroy();
    return awaitExit();
  }

  /** Sends SIGKILL and waits for the end. */
  public Result kill() {
    process.toHandle().destroyForcibly();
    return awaitExit();
  }

  public Result awaitExit() {
    return awaitExit(PATIENCE);
  }

  public Result awaitExit(Duration limit) {
    await("end", limit, () -> !process.isAlive() && stdout.ended() && stderr.ended());
    return new Result(process.exitValue(), stdout(), stderr());
  }

  @Override
  public void close() {
    if (process.isAlive()) {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
    }
    process.destroyForcibly().onExit().join();
    OPEN.remove(this);
  }

  private int indexOfLine(String text) {
    List<String> lines = stdout.wholeLines();
    for (int i = linesSeen; i < lines.size(); i++) {
      if (lines.get(i).contains(text)) {
        return i;
      }
    }
    return -1;
  }

  private void await(String what, Duration limit, Callable<Boolean> condition) {
    try {
      Await.until("the process would " + what, limit, condition);
    } catch (AssertionError e) {
      throw new AssertionError("The process did not " + what + describe(stdout(), stderr()), e);
    }
  }

  private static String describe(String stdout, String stderr) {
    return "\n--- stdout\n" + stdout + "--- stderr\n" + stderr;
  }

  /** Drains a pipe, so that the process never blocks on it. */
  private static final class Output {
    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    private final Thread reader;

    Output(InputStream pipe) {
      reader = new Thread(() -> drain(pipe), "child-output");
      reader.setDaemon(true);
      reader.start();
    }

    private void drain(InputStream pipe) {
      try (pipe) {
        pipe.transferTo(bytes);
      } catch (IOException e) {
        bytes.writeBytes(("\n[output cut off: " + e + "]\n").getBytes(UTF_8));
      }
    }

    boolean ended() {
      return !reader.isAlive();
    }

    String text() {
      return bytes.toString(UTF_8);
    }

    List<String> wholeLines() {
      boolean complete = ended();
      String text = text();
      return (complete ? text : text.substring(0, text.lastIndexOf('\n') + 1)).lines().toList();
    }
  }
}

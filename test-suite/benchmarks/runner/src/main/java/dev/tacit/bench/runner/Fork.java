package dev.tacit.bench.runner;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** A JVM on the class path of one benchmark module, with that module's agent. */
final class Fork {
  static final Path ROOT = Path.of(System.getProperty("tacit.root"));
  static final Path WORK = ROOT.resolve("test-suite/benchmarks/target/work");
  static final String TACIT_AGENT = "-javaagent:" + ROOT.resolve("agent/target/tacit-agent.jar");

  /** A fixed heap, whose full collections leave no garbage behind to be counted. */
  static final List<String> STEADY_HEAP =
      List.of(
          "-Xms1g", "-Xmx1g", "-XX:+UseG1GC", "-XX:+AlwaysPreTouch", "-XX:MarkSweepDeadRatio=0");

  private static final int LONGEST_MINUTES = 30;

  /** A JVM that failed, by a wrong result or otherwise. */
  static final class Failure extends Exception {
    private static final long serialVersionUID = 1L;

    Failure(String message) {
      super(message);
    }
  }

  record Result(List<String> lines, double millis) {}

  private final List<String> command = new ArrayList<>();

  Fork(String module, List<String> flags) throws IOException {
    Path target = ROOT.resolve("test-suite/benchmarks").resolve(module).resolve("target");
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    if (Runtime.version().feature() > 21) {
      command.add("--enable-native-access=ALL-UNNAMED");
    }
    command.addAll(flags);
    if (module.equals("tacit")) {
      command.add(TACIT_AGENT);
    }
    List<String> classPath = new ArrayList<>(List.of(target.resolve("classes").toString()));
    String libraries = Files.readString(target.resolve("benchmark.classpath")).strip();
    for (String jar : libraries.split(File.pathSeparator, -1)) {
      if (new File(jar).getName().startsWith("ebean-agent")) {
        command.add("-javaagent:" + jar);
      } else {
        classPath.add(jar);
      }
    }
    command.addAll(List.of("-cp", String.join(File.pathSeparator, classPath)));
  }

  /** Runs a main class. Its output stays in the work directory, in files called {@code name}. */
  Result run(String name, String mainClass, List<?> arguments)
      throws IOException, InterruptedException, Failure {
    List<String> full = new ArrayList<>(command);
    full.add(mainClass);
    arguments.forEach(argument -> full.add(argument.toString()));
    Path out = WORK.resolve(name + ".out");
    Path err = WORK.resolve(name + ".err");
    ProcessBuilder builder =
        new ProcessBuilder(full)
            .directory(WORK.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile());
    long start = System.nanoTime();
    Process process = builder.start();
    try {
      if (!process.waitFor(LONGEST_MINUTES, TimeUnit.MINUTES) || process.exitValue() != 0) {
        throw new Failure(name + " failed or hung; see " + ROOT.relativize(err));
      }
      double millis = (double) (System.nanoTime() - start) / 1e6;
      return new Result(Files.readAllLines(out), millis);
    } finally {
      process.destroyForcibly();
    }
  }
}

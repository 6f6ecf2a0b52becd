package dev.tacit.testing;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Describes a second JVM: by default on this JDK, with the agent and the tests' class path. */
public final class ChildJvm {
  private final List<String> launch;
  private final List<String> options = new ArrayList<>();
  private final List<String> arguments = new ArrayList<>();
  private final List<Path> classPath = new ArrayList<>(Project.testClassPath());
  private final ProcessBuilder builder = new ProcessBuilder();
  private Jdk jdk = Jdk.current();
  private @Nullable String agentSuffix = "";
  private boolean defaultOptions = true;

  private ChildJvm(List<String> launch) {
    this.launch = launch;
    // Each of these makes the launcher print a line to stderr.
    builder
        .environment()
        .keySet()
        .removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
  }

  public static ChildJvm of(Class<?> main, String... arguments) {
    return launching(main.getName()).args(arguments);
  }

  /** Launches a class by name, a source file, {@code "-jar", file} or {@code "-m", module}. */
  public static ChildJvm launching(String... launch) {
    return new ChildJvm(List.of(launch));
  }

  public ChildJvm args(String... more) {
    arguments.addAll(List.of(more));
    return this;
  }

  /** Adds JVM options. They come after the agent's flag. */
  public ChildJvm jvmArgs(String... more) {
    options.addAll(List.of(more));
    return this;
  }

  public ChildJvm withoutAgent() {
    agentSuffix = null;
    return this;
  }

  public ChildJvm agentOptions(String agentOptions) {
    agentSuffix = "=" + agentOptions;
    return this;
  }

  /** Leaves out the options that speed up the start and allow native access. */
  public ChildJvm withoutDefaultOptions() {
    defaultOptions = false;
    return this;
  }

  public ChildJvm jdk(Jdk other) {
    jdk = other;
    return this;
  }

  /** Replaces the class path. An empty list gives the JVM none. */
  public ChildJvm classPath(List<Path> entries) {
    classPath.clear();
    classPath.addAll(entries);
    return this;
  }

  public ChildJvm prependClassPath(Path entry) {
    classPath.add(0, entry);
    return this;
  }

  public ChildJvm directory(Path directory) {
    builder.directory(directory.toFile());
    return this;
  }

  public ChildJvm env(String name, String value) {
    builder.environment().put(name, value);
    return this;
  }

  public ChildProcess start() {
    List<String> command = new ArrayList<>(List.of(jdk.tool("java").toString()));
    if (defaultOptions) {
      command.addAll(
          List.of(
              "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "--enable-native-access=ALL-UNNAMED"));
      command.addAll(
          List.of("-Dfile.encoding=UTF-8", "-Dstdout.encoding=UTF-8", "-Dstderr.encoding=UTF-8"));
    }
    if (agentSuffix != null) {
      command.add("-javaagent:" + Project.agentJar() + agentSuffix);
    }
    command.addAll(options);
    if (!classPath.isEmpty()) {
      command.addAll(List.of("-cp", Project.joined(classPath)));
    }
    command.addAll(launch);
    command.addAll(arguments);
    return ChildProcess.start(builder.command(command));
  }

  /** Starts the JVM and waits for its end. */
  public ChildProcess.Result run() {
    try (ChildProcess child = start()) {
      return child.awaitExit();
    }
  }
}

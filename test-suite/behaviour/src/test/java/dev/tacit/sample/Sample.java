package dev.tacit.sample;

import dev.tacit.testing.ChildProcess;
import dev.tacit.testing.Jdk;
import dev.tacit.testing.Project;
import java.util.ArrayList;
import java.util.List;

/** Starts the sample as a user does, by its script. */
final class Sample {
  private Sample() {}

  static ChildProcess start(Jdk jdk, String... arguments) {
    List<String> command = new ArrayList<>(List.of(arguments));
    command.add(0, Project.root().resolve("sample-app/run").toString());
    ProcessBuilder script = new ProcessBuilder(command);
    script.environment().put("JAVA_HOME", jdk.home().toString());
    // Each of these makes the launcher print a line to stderr.
    script.environment().keySet().removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS"));
    return ChildProcess.start(script);
  }

  static ChildProcess.Result run(Jdk jdk, String... arguments) {
    try (ChildProcess sample = start(jdk, arguments)) {
      return sample.awaitExit();
    }
  }
}

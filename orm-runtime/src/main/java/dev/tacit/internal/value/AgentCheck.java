package dev.tacit.internal.value;

import dev.tacit.MappingException;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.security.CodeSource;
import org.jspecify.annotations.Nullable;

/** Makes sure that the agent runs, matches this runtime, and has rewritten all that it should. */
public final class AgentCheck {
  /** The project's version. A constant, since repackaged jars lose their manifests. */
  static final String VERSION = "0.1.0";

  private AgentCheck() {}

  /**
   * Checks the agent. From here on, a class that the agent cannot rewrite fails to load.
   *
   * @throws MappingException if changes could go unseen
   */
  public static void verify() {
    Class<?> agent;
    try {
      // The JVM puts every agent on the system class path, wherever the runtime is.
      agent = Class.forName("dev.tacit.agent.TacitAgent", true, ClassLoader.getSystemClassLoader());
    } catch (ClassNotFoundException e) {
      throw absent("/path/to/tacit-agent.jar");
    }
    String version = (String) call(agent, "runningVersion");
    if (version == null) {
      throw absent(jarOf(agent));
    }
    if (!version.equals(VERSION)) {
      throw new MappingException(
          "The Tacit agent is version "
              + version
              + " ("
              + jarOf(agent)
              + ") but the runtime is version "
              + VERSION
              + ". Use tacit-agent and tacit-runtime of the same version."
              + " See docs/troubleshooting.md#versions-differ");
    }
    String failures = (String) call(agent, "failuresBeforeOpen");
    if (failures != null) {
      throw new MappingException(failures);
    }
  }

  private static MappingException absent(String jar) {
    return new MappingException(
        "The Tacit agent is not running, so no change could be saved. Start the JVM with"
            + " -javaagent:"
            + jar
            + " (before -jar or the main class), or for JUnit add the test dependency"
            + " dev.tacit:tacit-junit. See docs/troubleshooting.md#the-agent-is-not-running");
  }

  private static @Nullable Object call(Class<?> agent, String method) {
    try {
      return agent.getMethod(method).invoke(null);
    } catch (ReflectiveOperationException e) {
      throw new MappingException(
          "The Tacit agent at "
              + jarOf(agent)
              + " does not answer a runtime of version "
              + VERSION
              + ". Use tacit-agent and tacit-runtime of the same version."
              + " See docs/troubleshooting.md#versions-differ",
          e);
    }
  }

  private static String jarOf(Class<?> agent) {
    CodeSource source = agent.getProtectionDomain().getCodeSource();
    if (source == null || source.getLocation() == null) {
      return "/path/to/tacit-agent.jar";
    }
    try {
      return Path.of(source.getLocation().toURI()).toString();
    } catch (URISyntaxException | RuntimeException notAFile) {
      return source.getLocation().toString();
    }
  }
}

package dev.tacit.junit;

import java.io.File;
import java.io.IOException;
import java.lang.instrument.Instrumentation;
import java.net.URISyntaxException;
import java.util.jar.JarFile;
import net.bytebuddy.agent.ByteBuddyAgent;
import org.jspecify.annotations.Nullable;
import org.junit.platform.launcher.LauncherSession;
import org.junit.platform.launcher.LauncherSessionListener;

/**
 * Attaches the agent before JUnit looks for tests, unless it is running already. The system
 * property {@code tacit.agent.options} holds its options.
 */
public final class AgentAttacher implements LauncherSessionListener {
  private static final String AGENT = "dev.tacit.agent.TacitAgent";

  /** Called by JUnit, which finds this class as a service. */
  public AgentAttacher() {}

  @Override
  public void launcherSessionOpened(LauncherSession session) {
    try {
      attach();
    } catch (ReflectiveOperationException | IOException | URISyntaxException | RuntimeException e) {
      // Tests that need no Orm can still run. The others fail at open.
      System.getLogger("dev.tacit")
          .log(
              System.Logger.Level.ERROR,
              "Cannot attach the Tacit agent. Run the tests on a JDK, or with"
                  + " -javaagent:/path/to/tacit-agent.jar. See docs/setup.md#tests",
              e);
    }
  }

  private static void attach()
      throws ReflectiveOperationException, IOException, URISyntaxException {
    Class<?> agent = onSystemClassPath();
    if (agent != null && agent.getMethod("runningVersion").invoke(null) != null) {
      return;
    }
    Instrumentation instrumentation = ByteBuddyAgent.install();
    if (agent == null) {
      // The tests have a loader of their own, but the runtime looks where -javaagent would put it.
      File jar =
          new File(
              Class.forName(AGENT).getProtectionDomain().getCodeSource().getLocation().toURI());
      try (JarFile file = new JarFile(jar)) {
        instrumentation.appendToSystemClassLoaderSearch(file);
      }
      agent = ClassLoader.getSystemClassLoader().loadClass(AGENT);
    }
    agent
        .getMethod("agentmain", String.class, Instrumentation.class)
        .invoke(null, System.getProperty("tacit.agent.options", ""), instrumentation);
  }

  private static @Nullable Class<?> onSystemClassPath() {
    try {
      return ClassLoader.getSystemClassLoader().loadClass(AGENT);
    } catch (ClassNotFoundException e) {
      return null;
    }
  }
}

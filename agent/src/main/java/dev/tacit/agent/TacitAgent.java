package dev.tacit.agent;

import java.lang.instrument.Instrumentation;
import org.jspecify.annotations.Nullable;

/** The agent's entry points: two for the JVM, and two that the runtime calls by reflection. */
public final class TacitAgent {
  /** The project's version. A constant, since repackaged jars lose their manifests. */
  static final String VERSION = "0.1.0";

  private static final Failures FAILURES = new Failures();
  private static volatile @Nullable String runningWith;

  private TacitAgent() {}

  /** Starts the agent for {@code -javaagent}. */
  public static void premain(@Nullable String options, Instrumentation instrumentation) {
    start(options == null ? "" : options, instrumentation);
  }

  /** Starts the agent when it is attached, or named as a jar's {@code Launcher-Agent-Class}. */
  public static void agentmain(@Nullable String options, Instrumentation instrumentation) {
    start(options == null ? "" : options, instrumentation);
  }

  /** Returns the agent's version, or null if it is on the class path but was never started. */
  public static @Nullable String runningVersion() {
    return runningWith == null ? null : VERSION;
  }

  /**
   * Describes all that has gone wrong so far, or returns null. From now on there may be no further
   * {@code open} to report to, so a class that cannot be rewritten fails to load.
   */
  public static @Nullable String failuresBeforeOpen() {
    return FAILURES.reportToOpen();
  }

  private static synchronized void start(String text, Instrumentation instrumentation) {
    if (runningWith != null) {
      if (!text.isEmpty() && !text.equals(runningWith)) {
        System.err.println("[tacit] The agent is already running. Ignoring the options " + text);
      }
      return;
    }
    AgentOptions options;
    try {
      options = AgentOptions.parse(text);
    } catch (IllegalArgumentException e) {
      FAILURES.add(e.getMessage() + " See docs/setup.md#agent-options");
      options = AgentOptions.parse("");
    }
    Weaver weaver = new Weaver(options.scope(), new BridgeInstaller(instrumentation));
    // The JVM runs transformers that can retransform after all that cannot. So JaCoCo sees the
    // compiler's bytes, and its coverage stays true, whichever agent is named first.
    instrumentation.addTransformer(
        new Transformer(weaver, options, FAILURES),
        instrumentation.isRetransformClassesSupported());
    // Even at launch, an earlier agent may have loaded classes.
    new LoadedClasses(instrumentation, weaver, FAILURES).catchUp();
    runningWith = text;
  }
}

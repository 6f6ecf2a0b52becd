package dev.tacit.agent;

import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Rewrites the classes that were loaded before the agent, and names those that it is late for. */
final class LoadedClasses {
  private final Instrumentation instrumentation;
  private final Weaver weaver;
  private final Failures failures;
  private final List<Class<?>> toRewrite = new ArrayList<>();
  private final Set<String> accessingMethods = new HashSet<>();

  LoadedClasses(Instrumentation instrumentation, Weaver weaver, Failures failures) {
    this.instrumentation = instrumentation;
    this.weaver = weaver;
    this.failures = failures;
  }

  @SuppressWarnings("ReferenceEquality")
  void catchUp() {
    ClassLoader platform = ClassLoader.getPlatformClassLoader();
    for (Class<?> type : instrumentation.getAllLoadedClasses()) {
      ClassLoader loader = type.getClassLoader();
      if (loader != null && loader != platform && instrumentation.isModifiableClass(type)) {
        try {
          examine(type, loader);
        } catch (RuntimeException | LinkageError e) {
          tooLate(type.getName(), "it cannot be examined (" + e + ")");
        }
      }
    }
    for (Class<?> type : toRewrite) {
      try {
        instrumentation.retransformClasses(type);
      } catch (UnmodifiableClassException | RuntimeException | LinkageError | InternalError e) {
        tooLate(type.getName(), "the JVM refuses to change it (" + e + ")");
      }
    }
    findRunningMethods();
  }

  private void examine(Class<?> type, ClassLoader loader) {
    String name = type.getName().replace('.', '/');
    if (name.startsWith("dev/tacit/agent/") || weaver.scope().ignores(name)) {
      return;
    }
    if (Weaver.isWoven(type) || (Abi.isHookType(name) && Modifier.isPublic(type.getModifiers()))) {
      return; // Loaded a moment ago, through the transformer.
    }
    byte[] bytes = ClassFiles.find(loader, name);
    if (bytes == null) {
      // Only the JVM has its bytes. If it is an entity, open will find that it is not woven.
      if (weaver.scope().mayWeave(name) && instrumentation.isRetransformClassesSupported()) {
        toRewrite.add(type);
      }
      return;
    }
    Weaver.Result result = weaver.rewrite(loader, bytes, null);
    if (result == null) {
      return;
    }
    if (result.woven()) {
      tooLate(type.getName(), "a loaded class cannot be given new members");
      return;
    }
    toRewrite.add(type);
    for (String method : result.accessingMethods()) {
      accessingMethods.add(type.getName() + "." + method);
    }
  }

  /** A method that is running keeps its old code to the end, whatever becomes of its class. */
  private void findRunningMethods() {
    if (accessingMethods.isEmpty()) {
      return;
    }
    for (StackTraceElement[] stack : Thread.getAllStackTraces().values()) {
      for (StackTraceElement frame : stack) {
        if (accessingMethods.remove(frame.getClassName() + "." + frame.getMethodName())) {
          tooLate(
              frame.getClassName(),
              "its method " + frame.getMethodName() + " uses entity fields and is already running");
        }
      }
    }
  }

  private void tooLate(String className, String reason) {
    failures.add(
        "The Tacit agent was attached too late for "
            + className
            + ": "
            + reason
            + ". Start the JVM with -javaagent:/path/to/tacit-agent.jar instead."
            + " See docs/troubleshooting.md#the-agent-was-attached-too-late");
  }
}

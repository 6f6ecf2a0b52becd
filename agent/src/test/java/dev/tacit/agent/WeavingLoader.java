package dev.tacit.agent;

import java.util.HashMap;
import java.util.Map;
import java.util.function.UnaryOperator;

/** Defines the fixtures and the stand-in runtime anew, through the agent's transformer. */
class WeavingLoader extends ClassLoader {
  final Failures failures = new Failures();
  private final Transformer transformer;
  private final Map<String, UnaryOperator<byte[]>> edits = new HashMap<>();

  WeavingLoader(String optionText) {
    super(WeavingLoader.class.getClassLoader());
    AgentOptions options = AgentOptions.parse(optionText);
    transformer =
        new Transformer(new Weaver(options.scope(), new BridgeInstaller(null)), options, failures);
  }

  /** Changes a class's bytes before the agent sees them. */
  void edit(Class<?> type, UnaryOperator<byte[]> edit) {
    edits.put(type.getName(), edit);
  }

  boolean hasLoaded(Class<?> type) {
    return findLoadedClass(type.getName()) != null;
  }

  byte[] transform(String name, byte[] bytes) {
    return transformer.transform(this, name.replace('.', '/'), null, null, bytes);
  }

  static byte[] compiled(String name) {
    return ClassFiles.find(WeavingLoader.class.getClassLoader(), name.replace('.', '/'));
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    if (!name.startsWith("dev.tacit.") || name.startsWith("dev.tacit.agent.")) {
      return super.loadClass(name, resolve);
    }
    Class<?> loaded = findLoadedClass(name);
    if (loaded != null) {
      return loaded;
    }
    byte[] original = compiled(name);
    if (original == null) {
      throw new ClassNotFoundException(name);
    }
    original = edits.getOrDefault(name, UnaryOperator.identity()).apply(original);
    byte[] rewritten = transform(name, original);
    byte[] bytes = rewritten == null ? original : rewritten;
    return defineClass(name, bytes, 0, bytes.length);
  }
}

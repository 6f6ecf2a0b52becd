package dev.tacit.agent;

import org.objectweb.asm.Opcodes;

/** The names that rewritten code and the runtime share. */
final class Abi {
  static final String ENTITY = "dev/tacit/Entity";
  static final String JSON_ANNOTATION = "Ldev/tacit/Json;";

  // These three are package-private in the runtime's source, and made public as they load.
  static final String HOOKS = "dev/tacit/AgentHooks";
  static final String REFLECTION_HOOKS = "dev/tacit/ReflectionHooks";
  static final String WOVEN = "dev/tacit/Woven";

  static final String MEMBER_PREFIX = "tacit$";
  static final String RAW_GETTER = "tacit$get";
  static final String RAW_SETTER = "tacit$set";
  static final String FACTORY = "tacit$new";
  static final String NODE = "tacit$node";
  static final String LAYOUT_FIELD = "tacit$layout";
  static final String INITIAL_FIELD_PREFIX = "tacit$initial$";
  static final String CONSTRUCTED_METHOD = "tacit$constructed";

  /** Marks a generated method. Mockito's inline mocks intercept synthetic ones, but no bridges. */
  static final int GENERATED_METHOD = Opcodes.ACC_SYNTHETIC | Opcodes.ACC_BRIDGE;

  private Abi() {}

  static boolean isHookType(String name) {
    return name.equals(HOOKS) || name.equals(WOVEN) || name.equals(REFLECTION_HOOKS);
  }
}

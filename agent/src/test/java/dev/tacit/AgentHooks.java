package dev.tacit;

/** Stands in for the runtime's hooks, and records their calls. */
final class AgentHooks {
  static boolean fastPath;

  private AgentHooks() {}

  static Object tryWrite(Entity entity, int slot) {
    return fastPath ? slot : null;
  }

  static Object tryWrite(Entity entity, int slot, Object value) {
    return tryWrite(entity, slot);
  }

  static void wrote(Object lock) {
    Calls.add("wrote " + lock);
  }

  static void write(Entity entity, int slot, Object value) {
    Calls.add("write " + slot + "=" + value);
    Calls.set(entity, slot, value);
  }

  static void read(Entity entity, int slot) {
    Calls.add("read " + slot);
  }

  static void readAll(Entity entity) {
    Calls.add("readAll");
  }

  static void deserializing(Entity entity) {
    Calls.add("deserializing");
  }

  static void cloned(Object copy) {
    Calls.add("cloned");
  }

  static void constructed(Entity entity) {
    Calls.add("constructed " + entity.getClass().getSimpleName());
  }

  static void writeJson(Object json, int slot, Object value) {
    Calls.add("writeJson " + slot + "=" + value);
    Calls.set(json, slot, value);
  }

  static void readJson(Object json, int slot) {
    Calls.add("readJson " + slot);
  }
}

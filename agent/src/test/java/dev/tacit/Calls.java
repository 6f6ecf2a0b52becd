package dev.tacit;

import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;

/** Shows tests the hooks' calls, and what the runtime would see of a woven class. */
public final class Calls {
  private static final List<String> CALLS = new ArrayList<>();

  private Calls() {}

  /** Makes {@code tryWrite} let writes through. */
  public static void allowFastPath() {
    AgentHooks.fastPath = true;
  }

  public static void add(String call) {
    CALLS.add(call);
  }

  public static List<String> during(Runnable block) {
    CALLS.clear();
    block.run();
    return List.copyOf(CALLS);
  }

  public static List<String> soFar() {
    return List.copyOf(CALLS);
  }

  public static boolean isWoven(Class<?> type) {
    return List.of(type.getInterfaces()).contains(Woven.class);
  }

  public static Object get(Object woven, int slot) {
    return ((Woven) woven).tacit$get(slot);
  }

  public static void set(Object woven, int slot, Object value) {
    ((Woven) woven).tacit$set(slot, value);
  }

  public static Object blank(Object woven) {
    return ((Woven) woven).tacit$new();
  }

  public static Object constant(Class<?> woven, String name) throws ReflectiveOperationException {
    Field field = woven.getDeclaredField("tacit$" + name);
    field.setAccessible(true);
    return field.get(null);
  }
}

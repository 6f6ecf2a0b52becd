package dev.tacit;

import static java.lang.invoke.MethodType.methodType;

import dev.tacit.internal.tracking.EntityState;
import dev.tacit.internal.tracking.Mocks;
import dev.tacit.internal.value.ClassLayout;
import dev.tacit.internal.value.FieldAccess;
import dev.tacit.internal.value.WovenField;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Field;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What the agent's bridge calls beside a reflective access to a woven class. It is no API: the
 * agent makes it public as it loads.
 */
final class ReflectionHooks {
  private static final MethodHandle BEFORE_GET =
      own("beforeGet", void.class, Field.class, Object.class);
  private static final MethodHandle ASSIGN =
      own("assign", void.class, int.class, Object.class, Object.class);

  private ReflectionHooks() {}

  /** Returns the hooks, in the order in which the bridge numbers them. */
  static MethodHandle[] forBridge() {
    return new MethodHandle[] {
      BEFORE_GET,
      own("standIn", Object.class, Field.class, Object.class),
      own("afterSet", void.class, Field.class, Object.class, Object.class),
      own("hooked", MethodHandle.class, Field.class, MethodHandle.class),
      own("beforeRawAccess", void.class, Class.class, String.class, String.class),
    };
  }

  /** Takes the place of {@link AgentHooks#constructed} in a class that was redefined. */
  static void constructedUnlessByMockito(Entity entity) {
    if (!Mocks.claimIfBeingMade(entity)) {
      AgentHooks.constructed(entity);
    }
  }

  static void beforeGet(Field field, @Nullable Object target) {
    WovenField stored = tracked(field, target);
    if (stored == null || !stored.readHooked()) {
      return;
    }
    if (target instanceof Entity entity) {
      AgentHooks.read(entity, stored.slot());
    } else {
      AgentHooks.readJson(Objects.requireNonNull(target), stored.slot());
    }
  }

  /** Returns a blank object to set the field on, or the target if nothing needs to know. */
  static Object standIn(Field field, Object target) {
    return tracked(field, target) == null ? target : ((FieldAccess) target).tacit$new();
  }

  static void afterSet(Field field, Object target, Object standIn) {
    int slot = Objects.requireNonNull(ClassLayout.stored(field)).slot();
    assign(slot, target, ((FieldAccess) standIn).tacit$get(slot));
  }

  static void assign(int slot, Object target, @Nullable Object value) {
    if (target instanceof Entity entity) {
      AgentHooks.write(entity, slot, value);
    } else {
      AgentHooks.writeJson(Objects.requireNonNull(target), slot, value);
    }
  }

  /** Returns a handle of the same type as a field's getter or setter, which runs the hooks. */
  static MethodHandle hooked(Field field, MethodHandle direct) {
    WovenField stored = ClassLayout.stored(field);
    if (stored == null) {
      return direct;
    }
    if (direct.type().returnType() == void.class) {
      return MethodHandles.insertArguments(ASSIGN, 0, stored.slot()).asType(direct.type());
    }
    if (!stored.readHooked()) {
      return direct;
    }
    return MethodHandles.foldArguments(
        direct, BEFORE_GET.bindTo(field).asType(direct.type().changeReturnType(void.class)));
  }

  static void beforeRawAccess(Class<?> type, String name, String call) {
    Field field = resolve(type, name);
    if (field != null && ClassLayout.stored(field) != null) {
      throw new MappingException(
          "Cannot allow "
              + call
              + " on "
              + field.getDeclaringClass().getSimpleName()
              + "."
              + name
              + ": it gives raw access to a stored field, so a change would not be saved. Assign"
              + " the field, in a transaction if that must be atomic, or make it transient."
              + " See docs/troubleshooting.md#raw-access-to-a-field-is-refused");
    }
  }

  /** Finds a field as the JVM does: the nearest declaration hides the others. */
  private static @Nullable Field resolve(Class<?> type, String name) {
    for (Class<?> owner = type; owner != null; owner = owner.getSuperclass()) {
      for (Field field : owner.getDeclaredFields()) {
        if (field.getName().equals(name)) {
          return field;
        }
      }
    }
    return null;
  }

  /** Describes the field if it is a stored one, of an object that the runtime knows of. */
  private static @Nullable WovenField tracked(Field field, @Nullable Object target) {
    boolean known =
        target instanceof Entity entity
            ? entity.tacit$state instanceof EntityState
            : target instanceof FieldAccess json && json.tacit$node() != null;
    return known && field.getDeclaringClass().isInstance(target) ? ClassLayout.stored(field) : null;
  }

  private static MethodHandle own(String name, Class<?> result, Class<?>... parameters) {
    try {
      return MethodHandles.lookup()
          .findStatic(ReflectionHooks.class, name, methodType(result, parameters));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(name, e);
    }
  }
}

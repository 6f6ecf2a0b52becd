package dev.tacit.agent;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Leads from a library's reflective calls to the runtime that the field's class belongs to, which
 * the library's own loader or module may not see.
 *
 * <p>The {@link BridgeInstaller} copies this class into the JDK, so it must stay a single class
 * that uses only {@code java.base}. As a {@link ClassValue}, it maps each class to its runtime's
 * hooks: none for a class that is not woven.
 */
public final class Bridge extends ClassValue<MethodHandle[]> {
  private static final int BEFORE_GET = 0;
  private static final int STAND_IN = 1;
  private static final int AFTER_SET = 2;
  private static final int HOOKED = 3;
  private static final int BEFORE_RAW_ACCESS = 4;

  private static final MethodHandle[] NONE = {};
  private static final Bridge HOOKS = new Bridge();

  private Bridge() {}

  /** Runs before {@code field.get(target)}. */
  public static void beforeGet(@Nullable Field field, @Nullable Object target) throws Throwable {
    MethodHandle[] hooks = hooksFor(field, target);
    if (hooks.length > 0) {
      hooks[BEFORE_GET].invokeExact(field, target);
    }
  }

  /** Returns the object on which {@code field.set} is to run. */
  public static @Nullable Object standIn(@Nullable Object target, @Nullable Field field)
      throws Throwable {
    MethodHandle[] hooks = hooksFor(field, target);
    return hooks.length > 0 ? (Object) hooks[STAND_IN].invokeExact(field, target) : target;
  }

  /** Runs after {@code field.set(standIn, value)}. */
  @SuppressWarnings("ReferenceEquality")
  public static void afterSet(Field field, @Nullable Object target, @Nullable Object standIn)
      throws Throwable {
    if (standIn != target) {
      hooksFor(field, target)[AFTER_SET].invokeExact(field, target, standIn);
    }
  }

  /** Returns the handle to use in place of one that reads or writes a field directly. */
  public static MethodHandle hooked(MethodHandle direct) throws Throwable {
    if (direct.type().parameterCount() == 0) {
      return direct;
    }
    MethodHandle[] hooks = HOOKS.get(direct.type().parameterType(0));
    if (hooks.length == 0) {
      return direct;
    }
    Field field = (Field) MethodHandles.reflectAs(Member.class, direct);
    return (MethodHandle) hooks[HOOKED].invokeExact(field, direct);
  }

  /** Runs before a call that would give access to the field past all hooks. */
  public static void beforeRawAccess(@Nullable Field field, String call) throws Throwable {
    if (field != null) {
      beforeRawAccess(field.getDeclaringClass(), field.getName(), call);
    }
  }

  /** Runs before a call that would give access to the named field past all hooks. */
  public static void beforeRawAccess(@Nullable Class<?> type, @Nullable String field, String call)
      throws Throwable {
    MethodHandle[] hooks = type == null || field == null ? NONE : HOOKS.get(type);
    if (hooks.length > 0) {
      hooks[BEFORE_RAW_ACCESS].invokeExact(type, field, call);
    }
  }

  /** Leaves out the constructors that the agent added. Spring counts synthetic ones too. */
  public static Constructor<?>[] asCompiled(Constructor<?>[] declared) {
    int kept = 0;
    for (Constructor<?> constructor : declared) {
      if (!isAdded(constructor)) {
        declared[kept++] = constructor;
      }
    }
    return kept == declared.length ? declared : Arrays.copyOf(declared, kept);
  }

  /**
   * Leaves out Tacit's own fields. A deep comparison would walk them into the runtime, and a copier
   * would put one object's state into another, whose changes would then be lost.
   */
  public static Field[] asCompiled(Field[] declared) {
    int kept = 0;
    for (Field field : declared) {
      if (!field.getName().startsWith(Abi.MEMBER_PREFIX)) {
        declared[kept++] = field;
      }
    }
    return kept == declared.length ? declared : Arrays.copyOf(declared, kept);
  }

  private static boolean isAdded(Constructor<?> constructor) {
    int count = constructor.getParameterCount();
    if (!constructor.isSynthetic() || count == 0) {
      return false;
    }
    String marker = constructor.getParameterTypes()[count - 1].getName();
    return marker.equals("dev.tacit.Woven") || marker.equals("dev.tacit.AgentHooks");
  }

  private static MethodHandle[] hooksFor(@Nullable Field field, @Nullable Object target) {
    return field == null || target == null ? NONE : HOOKS.get(field.getDeclaringClass());
  }

  @Override
  protected MethodHandle[] computeValue(Class<?> type) {
    for (Class<?> implemented : type.getInterfaces()) {
      if (implemented.getName().equals("dev.tacit.Woven")) {
        try {
          return (MethodHandle[])
              Class.forName("dev.tacit.ReflectionHooks", true, implemented.getClassLoader())
                  .getMethod("forBridge")
                  .invoke(null);
        } catch (ReflectiveOperationException e) {
          throw new LinkageError("The Tacit agent and runtime are of different versions", e);
        }
      }
    }
    Class<?> parent = type.getSuperclass();
    return parent == null ? NONE : get(parent);
  }
}

package dev.tacit.internal.value;

import dev.tacit.MappingException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.InaccessibleObjectException;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringTokenizer;
import org.jspecify.annotations.Nullable;

/**
 * The stored fields of a class that the agent has woven.
 *
 * <p>The agent leaves a constant in each such class: the number of inherited slots, and then {@code
 * ;name/flags} for each stored field that the class declares. The flags are {@code n} (nullable),
 * {@code r} (reads are hooked), {@code c} (a constant beside it holds the initial value) and {@code
 * s} (that constant names a static field of the field's type).
 */
public final class ClassLayout {
  private static final String LAYOUT = "tacit$layout";
  private static final String INITIAL = "tacit$initial$";

  // Each value is kept by the class that it describes, so it pins no class loader.
  private static final ClassValue<ClassLayout> LAYOUTS =
      new ClassValue<>() {
        @Override
        protected ClassLayout computeValue(Class<?> type) {
          return new ClassLayout(type);
        }
      };

  private static final ClassValue<Map<String, WovenField>> DECLARED =
      new ClassValue<>() {
        @Override
        protected Map<String, WovenField> computeValue(Class<?> type) {
          Map<String, WovenField> byName = new HashMap<>();
          for (WovenField stored : isWoven(type) ? of(type).fields : List.<WovenField>of()) {
            if (stored.field().getDeclaringClass() == type) {
              byName.put(stored.field().getName(), stored);
            }
          }
          return Map.copyOf(byName);
        }
      };

  private final Class<?> type;
  private final List<WovenField> fields;
  private volatile @Nullable FieldAccess prototype;

  private ClassLayout(Class<?> type) {
    this.type = type;
    List<WovenField> all = new ArrayList<>();
    try {
      StringTokenizer entries = new StringTokenizer((String) constant(LAYOUT), ";");
      Class<?> parent = type.getSuperclass();
      if (parent != null && isWoven(parent)) {
        all.addAll(of(parent).fields);
      }
      if (Integer.parseInt(entries.nextToken()) != all.size()) {
        throw new MappingException(
            "The superclass of "
                + type.getName()
                + " has other fields than its class file shows. Remove its second copy from the"
                + " class path, or the agent that adds fields to it."
                + " See docs/troubleshooting.md#a-class-was-not-rewritten");
      }
      while (entries.hasMoreTokens()) {
        all.add(describe(entries.nextToken(), all.size()));
      }
    } catch (NoSuchFieldException e) {
      throw notWoven(type);
    } catch (IllegalAccessException | InaccessibleObjectException e) {
      throw notOpen(type, e);
    }
    fields = List.copyOf(all);
  }

  /**
   * Describes an entity class or a {@code @Json} class.
   *
   * @throws MappingException if the class was not woven, or its module does not open its package
   */
  public static ClassLayout of(Class<?> woven) {
    return LAYOUTS.get(woven);
  }

  /** Describes a field of any class, or returns null if it is not a stored one. */
  public static @Nullable WovenField stored(Field field) {
    return DECLARED.get(field.getDeclaringClass()).get(field.getName());
  }

  /** Tells whether the agent wove this very class, which a generated subclass is not. */
  public static boolean isWoven(Class<?> type) {
    if (type.isInterface() || !FieldAccess.class.isAssignableFrom(type)) {
      return false;
    }
    for (Class<?> implemented : type.getInterfaces()) {
      if (implemented.getName().equals("dev.tacit.Woven")) {
        return true;
      }
    }
    return false;
  }

  /** Returns all stored fields, inherited ones first. A field's slot is its index. */
  public List<WovenField> fields() {
    return fields;
  }

  /** Returns a blank instance, made without running any constructor of the user's. */
  public Object newInstance() {
    FieldAccess known = prototype;
    if (known == null) {
      known = makePrototype();
      prototype = known;
    }
    return known.tacit$new();
  }

  private FieldAccess makePrototype() {
    if (Modifier.isAbstract(type.getModifiers())) {
      throw new MappingException("Cannot make an instance of the abstract " + type.getName());
    }
    try {
      Class<?> marker = Class.forName("dev.tacit.Woven");
      Constructor<?> blank = type.getDeclaredConstructor(marker);
      blank.setAccessible(true);
      return (FieldAccess) blank.newInstance((Object) null);
    } catch (ReflectiveOperationException e) {
      throw new MappingException("Cannot make an instance of " + type.getName() + ": " + e, e);
    }
  }

  private WovenField describe(String entry, int slot)
      throws NoSuchFieldException, IllegalAccessException {
    int end = entry.indexOf('/');
    Field field = type.getDeclaredField(entry.substring(0, end));
    String flags = entry.substring(end);
    Object initial = null;
    if (flags.contains("c")) {
      initial = constant(INITIAL.concat(field.getName()));
    } else if (flags.contains("s")) {
      initial = staticValue(field.getType(), (String) constant(INITIAL.concat(field.getName())));
    }
    return new WovenField(field, slot, flags.contains("n"), flags.contains("r"), initial);
  }

  private Object constant(String name) throws NoSuchFieldException, IllegalAccessException {
    Field constant = type.getDeclaredField(name);
    constant.setAccessible(true);
    return constant.get(null);
  }

  /** Resolves an enum constant, or a constant of the JDK such as {@code BigDecimal.ZERO}. */
  private static @Nullable Object staticValue(Class<?> owner, String name)
      throws IllegalAccessException {
    if (owner.isEnum()) {
      for (Object constant : owner.getEnumConstants()) {
        if (((Enum<?>) constant).name().equals(name)) {
          return constant;
        }
      }
    } else if (owner.getName().startsWith("java.")) {
      for (Field field : owner.getFields()) {
        if (field.getName().equals(name) && Modifier.isFinal(field.getModifiers())) {
          return field.get(null);
        }
      }
    }
    return null;
  }

  private static MappingException notWoven(Class<?> type) {
    AgentCheck.verify();
    return new MappingException(
        "The agent did not rewrite "
            + type.getName()
            + ", so changes to it would go unseen: "
            + whyNotWoven(type)
            + ". See docs/troubleshooting.md#a-class-was-not-rewritten");
  }

  private static String whyNotWoven(Class<?> type) {
    Class<?> top = type;
    for (Class<?> c = type; c != null && c != Object.class; c = c.getSuperclass()) {
      if (c.getName().equals("dev.tacit.Entity")) {
        top = type;
        break;
      }
      top = c;
    }
    if (top != type && !isWoven(top)) {
      return "it extends "
          + top.getName()
          + ", which is not a @Json class. Mark that class @Json too, or do not extend it";
    }
    return "it is a generated subclass, or the agent's options 'packages' and 'exclude' leave it"
        + " out, or it is in the package of a well-known library. Use the class itself, and name"
        + " its package in the option 'packages'";
  }

  private static MappingException notOpen(Class<?> type, Exception cause) {
    Module tacit = ClassLayout.class.getModule();
    return new MappingException(
        "Tacit cannot reach "
            + type.getName()
            + ", because "
            + type.getModule()
            + " does not open its package. Add 'opens "
            + type.getPackageName()
            + (tacit.isNamed() ? " to " + tacit.getName() : "")
            + ";' to its module-info.java. See docs/troubleshooting.md#a-package-is-not-open",
        cause);
  }
}

package dev.tacit.internal.lambda.code;

import dev.tacit.Orm;
import dev.tacit.Where;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/** Resolves the classes and fields that bytecode names, as its own class would. */
public final class Members {
  private Members() {}

  /** Loads a class by its internal name, without initializing it. */
  public static Class<?> load(String internalName, Class<?> from) {
    String name = internalName.replace('/', '.');
    try {
      return Class.forName(name, false, from.getClassLoader());
    } catch (ClassNotFoundException | LinkageError e) {
      throw new Untranslatable(
          "uses " + name + ", which cannot be loaded (" + e + ")", "Put it on the class path.");
    }
  }

  public static Class<?> load(Type type, Class<?> from) {
    return switch (type.getSort()) {
      case Type.VOID -> void.class;
      case Type.BOOLEAN -> boolean.class;
      case Type.CHAR -> char.class;
      case Type.BYTE -> byte.class;
      case Type.SHORT -> short.class;
      case Type.INT -> int.class;
      case Type.FLOAT -> float.class;
      case Type.LONG -> long.class;
      case Type.DOUBLE -> double.class;
      default -> load(type.getInternalName(), from);
    };
  }

  /** Finds a field in a class or above it (JVMS 5.4.3.2). */
  public static Field field(Class<?> owner, String name) {
    Field field = findField(owner, name);
    if (field == null) {
      throw missing(describe(owner, name));
    }
    return field;
  }

  private static @Nullable Field findField(Class<?> owner, String name) {
    for (Field field : owner.getDeclaredFields()) {
      if (field.getName().equals(name)) {
        return field;
      }
    }
    for (Class<?> implemented : owner.getInterfaces()) {
      Field field = findField(implemented, name);
      if (field != null) {
        return field;
      }
    }
    return owner.getSuperclass() == null ? null : findField(owner.getSuperclass(), name);
  }

  /** Makes a member usable through reflection. */
  public static <T extends AccessibleObject & Member> T opened(T member) {
    if (!member.trySetAccessible()) {
      Class<?> owner = member.getDeclaringClass();
      throw new Untranslatable(
          "needs " + describe(owner, member.getName()) + ", which is closed to Tacit",
          "Add \"opens "
              + owner.getPackageName()
              + " to dev.tacit;\" to "
              + owner.getModule()
              + ", or compute that value before the query.");
    }
    return member;
  }

  /** Returns true for the JDK's, Kotlin's and Tacit's classes, whose methods are never inlined. */
  public static boolean isLibrary(Class<?> type) {
    ClassLoader loader = type.getClassLoader();
    return loader == null
        || loader.equals(ClassLoader.getPlatformClassLoader())
        || type.getName().startsWith("kotlin.")
        || type.getName().startsWith("dev.tacit.internal.")
        || type == Orm.class
        || type == Where.class;
  }

  public static boolean isStatic(Member member) {
    return Modifier.isStatic(member.getModifiers());
  }

  public static String describe(Class<?> owner, String member) {
    return describe(owner) + "." + member;
  }

  public static String describe(Class<?> type) {
    return type.isAnonymousClass() ? type.getName() : type.getSimpleName();
  }

  /** Returns a class's name after "a" or "an". */
  public static String withArticle(Class<?> type) {
    String name = describe(type);
    return ("AEIOaeio".indexOf(name.charAt(0)) < 0 ? "a " : "an ").concat(name);
  }

  static Method[] declaredMethods(Class<?> type) {
    try {
      return type.getDeclaredMethods();
    } catch (LinkageError e) {
      throw new Untranslatable(
          "uses " + type.getName() + ", whose methods cannot be listed (" + e + ")",
          "Put the missing class on the class path.");
    }
  }

  static Untranslatable missing(String member) {
    return new Untranslatable(
        "uses " + member + ", which the running class does not have",
        "Recompile everything and restart.");
  }
}

package dev.tacit.internal.lambda.code;

import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** A method or constructor as a call names it. */
public final class MethodRef {
  /** How the call selects its target. */
  public enum Kind {
    STATIC,
    VIRTUAL,
    /** A private or {@code super} call. */
    SPECIAL,
    CONSTRUCTOR
  }

  private final Kind kind;
  private final Class<?> owner;
  private final String name;
  private final String descriptor;
  private final Class<?>[] parameters;
  private final Class<?> returnType;

  public MethodRef(Kind kind, Class<?> owner, String name, String descriptor, Class<?> caller) {
    this.kind = kind;
    this.owner = owner;
    this.name = name;
    this.descriptor = descriptor;
    Type[] types = Type.getArgumentTypes(descriptor);
    parameters = new Class<?>[types.length];
    for (int i = 0; i < types.length; i++) {
      parameters[i] = Members.load(types[i], caller);
    }
    returnType =
        kind == Kind.CONSTRUCTOR ? owner : Members.load(Type.getReturnType(descriptor), caller);
  }

  /** Returns the target of a method handle with this reference kind (JVMS 5.4.3.5). */
  public static MethodRef ofHandle(
      int tag, String owner, String name, String descriptor, Class<?> caller) {
    Kind kind =
        switch (tag) {
          case Opcodes.H_INVOKESTATIC -> Kind.STATIC;
          case Opcodes.H_INVOKESPECIAL -> Kind.SPECIAL;
          case Opcodes.H_NEWINVOKESPECIAL -> Kind.CONSTRUCTOR;
          default -> Kind.VIRTUAL;
        };
    return new MethodRef(kind, Members.load(owner, caller), name, descriptor, caller);
  }

  /** Returns a call of an instance method through the class or interface that declares it. */
  public static MethodRef virtual(Class<?> owner, String name, String descriptor) {
    return new MethodRef(Kind.VIRTUAL, owner, name, descriptor, owner);
  }

  public Kind kind() {
    return kind;
  }

  public Class<?> owner() {
    return owner;
  }

  public String name() {
    return name;
  }

  public String descriptor() {
    return descriptor;
  }

  public Class<?> returnType() {
    return returnType;
  }

  public boolean hasReceiver() {
    return kind == Kind.VIRTUAL || kind == Kind.SPECIAL;
  }

  /** Returns the number of arguments, counting a receiver. */
  public int arity() {
    return parameters.length + (hasReceiver() ? 1 : 0);
  }

  /** Returns the declared type of an argument, where a receiver is the first. */
  public Class<?> argumentType(int index) {
    return !hasReceiver() ? parameters[index] : index == 0 ? owner : parameters[index - 1];
  }

  public Constructor<?> constructor() {
    try {
      return Members.opened(owner.getDeclaredConstructor(parameters));
    } catch (NoSuchMethodException e) {
      throw Members.missing(toString());
    }
  }

  /** Returns the method that the name and descriptor resolve to, which may be abstract. */
  public Method declaration() {
    for (Class<?> type = owner; type != null; type = type.getSuperclass()) {
      Method method = declaredIn(type);
      if (method != null) {
        return method;
      }
    }
    Method method = inheritedFromInterface(owner);
    method = method == null ? declaredIn(Object.class) : method;
    if (method == null) {
      throw Members.missing(toString());
    }
    return method;
  }

  /** Returns the method that this call runs on an instance of a class (JVMS 5.4.6). */
  public Method implementation(Class<?> receiver) {
    Method declared = declaration();
    if (kind != Kind.VIRTUAL || Modifier.isPrivate(declared.getModifiers())) {
      return declared;
    }
    List<Class<?>> chain = new ArrayList<>();
    for (Class<?> type = receiver; type != null; type = type.getSuperclass()) {
      chain.add(0, type);
    }
    Method selected = declared;
    for (Class<?> type : chain) {
      boolean below =
          declared.getDeclaringClass().isInterface()
              || declared.getDeclaringClass().isAssignableFrom(type);
      Method method = below ? declaredIn(type) : null;
      if (method != null && overrides(method, selected)) {
        selected = method;
      }
    }
    Method inherited =
        selected.getDeclaringClass().isInterface() ? inheritedFromInterface(receiver) : null;
    return inherited == null ? selected : inherited;
  }

  private static boolean overrides(Method method, Method inherited) {
    return (method.getModifiers() & (Modifier.PRIVATE | Modifier.STATIC)) == 0
        && ((inherited.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0
            || method
                .getDeclaringClass()
                .getPackageName()
                .equals(inherited.getDeclaringClass().getPackageName()));
  }

  // getMethods() keeps only the most specific of the interfaces' methods.
  private @Nullable Method inheritedFromInterface(Class<?> type) {
    Method found = null;
    for (Method method : type.getMethods()) {
      if (matches(method) && (found == null || method.isDefault())) {
        found = method;
      }
    }
    return found;
  }

  private @Nullable Method declaredIn(Class<?> type) {
    for (Method method : Members.declaredMethods(type)) {
      if (matches(method)) {
        return method;
      }
    }
    return null;
  }

  private boolean matches(Method method) {
    return method.getName().equals(name)
        && method.getReturnType() == returnType
        && Arrays.equals(method.getParameterTypes(), parameters);
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder();
    text.append(
        kind == Kind.CONSTRUCTOR
            ? "new " + Members.describe(owner)
            : Members.describe(owner, name));
    text.append('(');
    for (int i = 0; i < parameters.length; i++) {
      text.append(i == 0 ? "" : ", ").append(parameters[i].getSimpleName());
    }
    return text.append(')').toString();
  }
}

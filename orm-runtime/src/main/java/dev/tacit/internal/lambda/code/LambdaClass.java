package dev.tacit.internal.lambda.code;

import java.io.Serializable;
import java.lang.invoke.SerializedLambda;
import java.lang.reflect.Method;

/** The class that the JVM made for a serializable lambda or method reference. */
public final class LambdaClass {
  private static final Object[] NO_ARGUMENTS = {};

  private final Class<?> type;
  private final Method writeReplace;

  /**
   * Opens the class of a lambda.
   *
   * @throws Untranslatable if the lambda is not serializable
   */
  public LambdaClass(Class<?> type) {
    this.type = type;
    if (!Serializable.class.isAssignableFrom(type)) {
      throw opaque(type);
    }
    try {
      writeReplace = Members.opened(type.getDeclaredMethod("writeReplace"));
    } catch (NoSuchMethodException e) {
      throw opaque(type);
    }
  }

  public static boolean isLambda(Class<?> type) {
    return type.isHidden() && type.isSynthetic();
  }

  /** Returns what an instance calls and what it has captured. */
  public SerializedLambda reveal(Object lambda) throws ReflectiveOperationException {
    return (SerializedLambda) writeReplace.invoke(lambda, NO_ARGUMENTS);
  }

  /** Returns the method that every instance of this class calls. */
  public MethodRef target(SerializedLambda revealed) {
    return MethodRef.ofHandle(
        revealed.getImplMethodKind(),
        revealed.getImplClass(),
        revealed.getImplMethodName(),
        revealed.getImplMethodSignature(),
        type);
  }

  private static Untranslatable opaque(Class<?> type) {
    return new Untranslatable(
        "passes the row to a captured "
            + type.getInterfaces()[0].getSimpleName()
            + ", and the JVM reveals the code of serializable lambdas only",
        "Declare that lambda as a QueryPredicate or a QueryFunction.");
  }
}

package dev.tacit.agent;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.InvocationInterceptor;
import org.junit.jupiter.api.extension.ReflectiveInvocationContext;

/** Runs each test on a fresh, rewritten copy of its class and of all the fixtures that it uses. */
public final class RunWoven implements InvocationInterceptor {
  @Override
  public void interceptTestMethod(
      Invocation<Void> invocation,
      ReflectiveInvocationContext<Method> call,
      ExtensionContext context)
      throws Throwable {
    invocation.skip();
    WeavingLoader loader = new WeavingLoader("");
    Class<?> copy = loader.loadClass(call.getTargetClass().getName());
    Constructor<?> constructor = copy.getDeclaredConstructor();
    Method test = copy.getDeclaredMethod(call.getExecutable().getName());
    constructor.setAccessible(true);
    test.setAccessible(true);
    try {
      test.invoke(constructor.newInstance());
    } catch (InvocationTargetException e) {
      throw e.getCause();
    }
    assertThat(loader.failures.reportToOpen()).isNull();
  }
}

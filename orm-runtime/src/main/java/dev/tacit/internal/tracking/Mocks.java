package dev.tacit.internal.tracking;

import dev.tacit.Entity;

/** Tells Mockito's mocks and spies from clones and parsed objects, which look just the same. */
public final class Mocks {
  private Mocks() {}

  /**
   * At the end of a constructor, tells whether Mockito called it to make a mock, and if so keeps
   * the object from being saved.
   */
  public static boolean claimIfBeingMade(Entity entity) {
    String caller =
        StackWalker.getInstance()
            .walk(
                frames ->
                    frames
                        .dropWhile(frame -> !frame.getMethodName().equals("<init>"))
                        .skip(1)
                        .map(StackWalker.StackFrame::getClassName)
                        .filter(name -> !name.startsWith("java.lang."))
                        .findFirst()
                        .orElse(""));
    if (!caller.startsWith("org.mockito.")) {
      return false;
    }
    Untracked.forged(entity);
    return true;
  }

  static boolean isMock(Object object) {
    try {
      ClassLoader loader = object.getClass().getClassLoader();
      Object details =
          Class.forName("org.mockito.Mockito", true, loader)
              .getMethod("mockingDetails", Object.class)
              .invoke(null, object);
      return (Boolean)
          Class.forName("org.mockito.MockingDetails", true, loader)
              .getMethod("isMock")
              .invoke(details);
    } catch (ReflectiveOperationException e) {
      return false; // No Mockito, no mock.
    }
  }
}

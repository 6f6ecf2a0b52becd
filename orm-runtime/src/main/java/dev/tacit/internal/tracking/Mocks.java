package dev.tacit.internal.tracking;

/** Tells Mockito's mocks and spies from clones and parsed objects, which look just the same. */
final class Mocks {
  private Mocks() {}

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

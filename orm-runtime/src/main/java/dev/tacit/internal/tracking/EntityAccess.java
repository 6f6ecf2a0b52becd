package dev.tacit.internal.tracking;

import static java.util.Objects.requireNonNull;

import dev.tacit.Entity;
import java.lang.invoke.MethodHandles;
import org.jspecify.annotations.Nullable;

/** The members of {@link Entity} that the runtime needs and users must not see. */
public abstract class EntityAccess {
  private static @Nullable EntityAccess installed;

  /** Called once, by {@link Entity}'s static initialiser. */
  public static void install(EntityAccess access) {
    installed = access;
  }

  protected abstract @Nullable Object state(Entity entity);

  protected abstract void state(Entity entity, Object state);

  protected abstract void onLoad(Entity entity);

  static EntityAccess get() {
    return Holder.ACCESS;
  }

  /** A constant, so that the JIT compiles calls through it to plain field accesses. */
  private static final class Holder {
    static final EntityAccess ACCESS;

    static {
      try {
        MethodHandles.lookup().ensureInitialized(Entity.class);
      } catch (IllegalAccessException e) {
        throw new AssertionError(e);
      }
      ACCESS = requireNonNull(installed);
    }
  }
}

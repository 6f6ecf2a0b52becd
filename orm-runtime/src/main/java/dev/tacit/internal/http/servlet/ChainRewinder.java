package dev.tacit.internal.http.servlet;

import dev.tacit.OrmException;
import jakarta.servlet.FilterChain;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Optional;

/**
 * Lets a filter chain run twice. Jetty's can as it is. Tomcat's keeps a position that only moves
 * forward, so a second call would go straight to the servlet, past the later filters.
 */
final class ChainRewinder {
  private static final String TOMCAT_CHAIN = "org.apache.catalina.core.ApplicationFilterChain";

  private static final ClassValue<Optional<VarHandle>> POSITIONS =
      new ClassValue<>() {
        @Override
        protected Optional<VarHandle> computeValue(Class<?> type) {
          return type.getName().equals(TOMCAT_CHAIN)
              ? Optional.of(position(type))
              : Optional.empty();
        }
      };

  private ChainRewinder() {}

  /** Returns the action that puts the chain back to where it is now. */
  static Runnable mark(FilterChain chain) {
    VarHandle position = POSITIONS.get(chain.getClass()).orElse(null);
    if (position == null) {
      return () -> {};
    }
    int now = (int) position.get(chain);
    return () -> position.set(chain, now);
  }

  private static VarHandle position(Class<?> chain) {
    try {
      ChainRewinder.class.getModule().addReads(chain.getModule());
      return MethodHandles.privateLookupIn(chain, MethodHandles.lookup())
          .findVarHandle(chain, "pos", int.class);
    } catch (ReflectiveOperationException e) {
      throw new OrmException(
          "Cannot rewind Tomcat's filter chain, so a retry would skip the later filters. On the"
              + " module path, add --add-opens "
              + chain.getModule().getName()
              + "/org.apache.catalina.core=dev.tacit. Otherwise, use Tomcat 11.",
          e);
    }
  }
}

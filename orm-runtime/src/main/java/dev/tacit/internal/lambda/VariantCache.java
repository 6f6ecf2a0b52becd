package dev.tacit.internal.lambda;

import dev.tacit.internal.lambda.term.Tape;
import dev.tacit.internal.model.EntityType;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Finds the translations of a lambda, for one Orm and one use.
 *
 * <p>They refer to both the lambda's classes and the entities', so they are kept with whichever
 * loader goes first: in the Orm if the lambda's loader outlives the entities', and otherwise on the
 * lambda's own class.
 */
final class VariantCache {
  private static final class OnLambdaClass extends ClassValue<Map<EntityType, Variants>> {
    @Override
    protected Map<EntityType, Variants> computeValue(Class<?> type) {
      return new ConcurrentHashMap<>();
    }
  }

  private final Map<Class<?>, Map<EntityType, Variants>> inOrm = new ConcurrentHashMap<>();
  private final OnLambdaClass onLambdaClass = new OnLambdaClass();

  Variants of(Class<?> lambda, EntityType root) {
    Map<EntityType, Variants> byRoot;
    if (outlives(lambda, root.javaClass())) {
      byRoot = inOrm.get(lambda);
      if (byRoot == null) {
        byRoot = putIfAbsent(inOrm, lambda, new ConcurrentHashMap<>());
      }
    } else {
      byRoot = onLambdaClass.get(lambda);
    }
    Variants variants = byRoot.get(root);
    return variants != null ? variants : putIfAbsent(byRoot, root, new Variants());
  }

  /** Returns false if a tape refers to a captured object's class that the cache would outlive. */
  static boolean canKeep(Tape tape, Class<?> lambda, EntityType root) {
    for (Class<?> seen : tape.classesSeen()) {
      if (!outlives(seen, lambda) && !outlives(seen, root.javaClass())) {
        return false;
      }
    }
    return true;
  }

  @SuppressWarnings("ReferenceEquality")
  private static boolean outlives(Class<?> type, Class<?> other) {
    ClassLoader wanted = type.getClassLoader();
    @Nullable ClassLoader loader = other.getClassLoader();
    while (loader != wanted && loader != null) {
      loader = loader.getParent();
    }
    return loader == wanted;
  }

  private static <K, V> V putIfAbsent(Map<K, V> map, K key, V value) {
    V earlier = map.putIfAbsent(key, value);
    return earlier == null ? value : earlier;
  }
}

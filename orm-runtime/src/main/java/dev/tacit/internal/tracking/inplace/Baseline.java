package dev.tacit.internal.tracking.inplace;

import java.lang.reflect.Array;
import java.util.Collection;
import java.util.Collections;
import java.util.ConcurrentModificationException;
import java.util.Date;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What a loose part held when it was last compared: a shallow snapshot. It does not refer to the
 * part, and it may outlive the part's entity.
 */
final class Baseline {
  /** The baseline of nothing. */
  static final Baseline NONE = new Baseline(Shapes.NOTHING);

  /** False once no field holds the part, so that changes to it are nobody's concern. */
  volatile boolean owned = true;

  volatile Object snapshot;

  Baseline(Object value) {
    snapshot = take(value);
  }

  /** Returns a snapshot of a Date, an array, a collection or a map. */
  @SuppressWarnings("JavaUtilDate")
  static Object take(Object value) {
    if (value instanceof Date date) {
      return date.getTime();
    }
    Class<?> component = value.getClass().getComponentType();
    if (component == null || !component.isPrimitive()) {
      return Shapes.elements(value);
    }
    int length = Array.getLength(value);
    Object copy = Array.newInstance(component, length);
    System.arraycopy(value, 0, copy, 0, length);
    return copy;
  }

  boolean differsFrom(Object value) {
    return !matches(value, snapshot);
  }

  @SuppressWarnings("JavaUtilDate")
  private static boolean matches(Object value, Object snapshot) {
    if (value instanceof Date date) {
      return date.getTime() == (Long) snapshot;
    }
    if (!(snapshot instanceof Object[] elements)) {
      return Objects.deepEquals(value, snapshot);
    }
    try {
      return identical(value instanceof Object[] array ? array : Shapes.elements(value), elements);
    } catch (ConcurrentModificationException | IndexOutOfBoundsException beingChanged) {
      return false;
    }
  }

  /** Puts a snapshot's content back into the part, and makes it the baseline. */
  @SuppressWarnings({"unchecked", "JavaUtilDate"})
  void restore(Object value, Object earlier) {
    snapshot = earlier;
    if (matches(value, earlier)) {
      return;
    }
    try {
      if (value instanceof Date date) {
        date.setTime((Long) earlier);
      } else if (value instanceof Collection<?>) {
        ((Collection<?>) value).clear();
        Collections.addAll((Collection<Object>) value, (Object[]) earlier);
      } else if (value instanceof Map<?, ?> map) {
        Object[] flat = (Object[]) earlier;
        map.clear();
        for (int i = 0; i < flat.length; i += 2) {
          ((Map<Object, Object>) map).put(flat[i], flat[i + 1]);
        }
      } else {
        System.arraycopy(earlier, 0, value, 0, Array.getLength(value));
      }
    } catch (UnsupportedOperationException readOnlyView) {
      // Its source was changed, which is out of reach. It still differs, so it will be saved.
    }
  }

  @SuppressWarnings("ReferenceEquality")
  static boolean identical(@Nullable Object[] these, @Nullable Object[] those) {
    if (these.length != those.length) {
      return false;
    }
    for (int i = 0; i < these.length; i++) {
      if (these[i] != those[i]) {
        return false;
      }
    }
    return true;
  }
}

package dev.tacit.internal.tracking.inplace;

import dev.tacit.internal.db.ValueException;
import dev.tacit.internal.value.JsonShape;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Brings a tracked value up to date with a loaded one, keeping the parts that the user may hold.
 *
 * <p>A part that did not change is kept, even if it moved within its list or set. A collection or
 * object that changed is updated in place if it is certain to be the same part, and nothing shares
 * it. Arrays and Dates that changed are replaced, since it cannot be known who shares them.
 */
final class Merge {
  private static final ThreadLocal<Boolean> RUNNING = new ThreadLocal<>();

  private final Adoption adoption = new Adoption(null, false);

  /** As {@link #value}, for the whole value of a field, whose entity the caller has locked. */
  static Object field(Object old, Object loaded, JsonShape shape) {
    RUNNING.set(true);
    try {
      return Objects.requireNonNull(new Merge().value(old, loaded, shape));
    } finally {
      RUNNING.remove();
    }
  }

  static boolean isRunning() {
    return RUNNING.get() != null;
  }

  /** Returns what should stand in the place of {@code old}, which the caller relinks. */
  @Nullable Object value(@Nullable Object old, @Nullable Object loaded, JsonShape declared) {
    if (old == null || loaded == null) {
      return adoption.element(loaded, declared);
    }
    if (declared.same(old, loaded)) {
      return old;
    }
    JsonShape shape = Shapes.resolve(declared, loaded);
    Node node = Node.of(old);
    if (node != null && !node.holders.isShared() && fits(node, shape)) {
      inPlace(node, old, loaded, shape);
      return old;
    }
    if (shape instanceof JsonShape.RecordOf record && !record.immutable()) {
      Object rebuilt =
          Adoption.rebuildFaithfully(
              loaded, record, members(Shapes.children(old, shape), loaded, shape));
      if (rebuilt != null) {
        return rebuilt;
      }
    } else if (old instanceof Object[] before && loaded instanceof Object[] array) {
      System.arraycopy(elements(before, loaded, shape), 0, array, 0, array.length);
      return array;
    }
    return adoption.element(loaded, declared);
  }

  private static boolean fits(Node node, JsonShape shape) {
    return node.shape.javaType() == shape.javaType();
  }

  private void inPlace(Node node, Object old, Object loaded, JsonShape shape) {
    synchronized (node) {
      // The difference may be a write that has not marked its field yet. That write wins.
      if (node.editsUnderWay > 0) {
        return;
      }
      @Nullable Object[] before = node.content();
      if (shape instanceof JsonShape.ObjectOf object) {
        node.replace(members(before, loaded, shape), null);
        object.keepUnknown(loaded, old);
      } else if (shape instanceof JsonShape.MapOf map) {
        node.replace(entries(before, loaded, map), null);
      } else {
        node.replace(elements(before, loaded, shape), null);
      }
    }
  }

  private @Nullable Object[] members(@Nullable Object[] before, Object loaded, JsonShape shape) {
    @Nullable Object[] after = Shapes.children(loaded, shape);
    for (int slot = 0; slot < after.length; slot++) {
      after[slot] = value(before[slot], after[slot], Shapes.child(shape, slot));
    }
    return after;
  }

  private @Nullable Object[] entries(
      @Nullable Object[] before, Object loaded, JsonShape.MapOf shape) {
    Map<@Nullable Object, @Nullable Object> old = new HashMap<>();
    for (int i = 0; i < before.length; i += 2) {
      old.put(before[i], before[i + 1]);
    }
    @Nullable Object[] after = Shapes.children(loaded, shape);
    for (int i = 0; i < after.length; i += 2) {
      after[i + 1] = value(old.get(after[i]), after[i + 1], shape.value());
    }
    return after;
  }

  private @Nullable Object[] elements(@Nullable Object[] before, Object loaded, JsonShape shape) {
    JsonShape element = Shapes.child(shape, 0);
    @Nullable Object[] after = Shapes.children(loaded, shape);
    if (Shapes.inert(element)) {
      return after;
    }
    boolean[] taken = new boolean[before.length];
    boolean[] settled = new boolean[after.length];
    Map<Integer, Deque<Integer>> moved = new HashMap<>();
    for (int i = 0; i < before.length; i++) {
      if (i < after.length && element.same(before[i], after[i])) {
        after[i] = before[i];
        taken[i] = true;
        settled[i] = true;
      } else {
        moved.computeIfAbsent(fingerprint(before[i], element), h -> new ArrayDeque<>(1)).add(i);
      }
    }
    for (int i = 0; i < after.length && !moved.isEmpty(); i++) {
      Deque<Integer> candidates = settled[i] ? null : moved.get(fingerprint(after[i], element));
      int found = candidates == null ? -1 : takeSame(candidates, before, after[i], element);
      if (found >= 0) {
        after[i] = before[found];
        taken[found] = true;
        settled[i] = true;
      }
    }
    for (int i = 0; i < after.length; i++) {
      if (!settled[i]) {
        // With elements added or removed, one at the same index may be quite another.
        boolean edited = before.length == after.length && !taken[i];
        after[i] = value(edited ? before[i] : null, after[i], element);
      }
    }
    return after;
  }

  private static int takeSame(
      Deque<Integer> candidates,
      @Nullable Object[] before,
      @Nullable Object wanted,
      JsonShape shape) {
    for (Iterator<Integer> indexes = candidates.iterator(); indexes.hasNext(); ) {
      int index = indexes.next();
      if (shape.same(before[index], wanted)) {
        indexes.remove();
        return index;
      }
    }
    return -1;
  }

  private static int fingerprint(@Nullable Object value, JsonShape shape) {
    try {
      return Shapes.fingerprint(value, shape);
    } catch (ValueException unstorable) {
      return 0;
    }
  }
}

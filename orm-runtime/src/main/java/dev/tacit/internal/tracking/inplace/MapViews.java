package dev.tacit.internal.tracking.inplace;

import java.util.AbstractCollection;
import java.util.AbstractMap;
import java.util.Arrays;
import java.util.Collection;
import java.util.Iterator;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The live views of a {@link TrackedMap}. */
final class MapViews {
  private MapViews() {}

  private abstract static class SetView<E> extends ClaimingSet<E> {
    final TrackedMap map;

    SetView(TrackedMap map) {
      this.map = map;
    }

    @Override
    Node node() {
      return map.node();
    }

    @Override
    public int size() {
      return map.size();
    }

    @Override
    public void clear() {
      map.clear();
    }
  }

  static final class Entries extends SetView<Map.Entry<Object, @Nullable Object>> {
    Entries(TrackedMap map) {
      super(map);
    }

    @Override
    public Iterator<Map.Entry<Object, @Nullable Object>> iterator() {
      return new Cursor<>(map, (key, value) -> new Entry(map, key, value));
    }

    @Override
    public Object[] toArray() {
      @Nullable Object[] flat = map.node().handOutAll();
      Object[] entries = new Object[flat.length / 2];
      Arrays.setAll(
          entries, i -> new Entry(map, Objects.requireNonNull(flat[2 * i]), flat[2 * i + 1]));
      return entries;
    }

    @Override
    public boolean contains(@Nullable Object value) {
      return value instanceof Map.Entry<?, ?> entry
          && map.containsKey(entry.getKey())
          && Objects.equals(map.get(entry.getKey()), entry.getValue());
    }

    @Override
    public boolean remove(@Nullable Object value) {
      return value instanceof Map.Entry<?, ?> entry && map.remove(entry.getKey(), entry.getValue());
    }
  }

  static final class Keys extends SetView<Object> {
    Keys(TrackedMap map) {
      super(map);
    }

    @Override
    public Iterator<Object> iterator() {
      return new Cursor<>(map, (key, value) -> key);
    }

    @Override
    public boolean contains(@Nullable Object key) {
      return map.containsKey(key);
    }

    @Override
    public boolean remove(@Nullable Object key) {
      Edit.begin(map.node());
      boolean present = map.containsKey(key);
      map.remove(key);
      return present;
    }
  }

  static final class Values extends AbstractCollection<@Nullable Object> {
    private final TrackedMap map;

    Values(TrackedMap map) {
      this.map = map;
    }

    @Override
    public int size() {
      return map.size();
    }

    @Override
    public Iterator<@Nullable Object> iterator() {
      return new Cursor<@Nullable Object>(map, (key, value) -> value);
    }

    @Override
    public boolean contains(@Nullable Object value) {
      return map.containsValue(value);
    }

    @Override
    public boolean remove(@Nullable Object value) {
      Edit.begin(map.node());
      return super.remove(Shapes.asHeld(map.valueShape(), value));
    }

    @Override
    public boolean removeIf(Predicate<? super @Nullable Object> filter) {
      Edit.begin(map.node());
      return super.removeIf(filter);
    }

    @Override
    public boolean removeAll(Collection<?> values) {
      return removeIf(values::contains);
    }

    @Override
    public boolean retainAll(Collection<?> values) {
      Objects.requireNonNull(values);
      return removeIf(value -> !values.contains(value));
    }

    @Override
    public void clear() {
      map.clear();
    }
  }

  @SuppressWarnings("serial") // It is written as a plain entry.
  private static final class Entry extends AbstractMap.SimpleEntry<Object, @Nullable Object> {
    private static final long serialVersionUID = 1L;

    private final TrackedMap map;

    Entry(TrackedMap map, Object key, @Nullable Object value) {
      super(key, value);
      this.map = map;
    }

    @Override
    public @Nullable Object setValue(@Nullable Object value) {
      map.replace(getKey(), value);
      return super.setValue(map.getOrDefault(getKey(), value));
    }

    private Object writeReplace() {
      return new AbstractMap.SimpleEntry<>(this);
    }
  }

  /** Goes on over the entries that it began with, if the map is refreshed meanwhile. */
  private static final class Cursor<E extends @Nullable Object> implements Iterator<E> {
    private final TrackedMap map;
    private final BiFunction<Object, @Nullable Object, E> view;
    private final Map<Object, @Nullable Object> seen;
    private final Iterator<Map.Entry<Object, @Nullable Object>> inOrder;
    private @Nullable Object lastKey;

    Cursor(TrackedMap map, BiFunction<Object, @Nullable Object, E> view) {
      this.map = map;
      this.view = view;
      synchronized (map.node()) {
        seen = map.entries();
        inOrder = seen.entrySet().iterator();
      }
    }

    @Override
    public boolean hasNext() {
      synchronized (map.node()) {
        return inOrder.hasNext();
      }
    }

    @Override
    public E next() {
      Object key;
      Object value;
      synchronized (map.node()) {
        Map.Entry<Object, @Nullable Object> entry = inOrder.next();
        key = entry.getKey();
        value = entry.getValue();
      }
      lastKey = key;
      return view.apply(key, map.node().handOut(value, map.valueShape()));
    }

    @Override
    @SuppressWarnings("ReferenceEquality")
    public void remove() {
      Object key = lastKey;
      if (key == null) {
        throw new IllegalStateException("Call next() first.");
      }
      Edit edit = Edit.begin(map.node());
      edit.apply(
          () -> {
            Object value = map.entries().get(key);
            inOrder.remove();
            if (seen != map.entries()) {
              map.entries().remove(key);
            }
            return edit.removed(value, map.valueShape());
          });
      lastKey = null;
    }
  }
}

package dev.tacit.internal.tracking.inplace;

import dev.tacit.internal.db.ValueException;
import dev.tacit.internal.value.JsonShape;
import java.io.Serializable;
import java.util.AbstractMap;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A map in a JSON value, in insertion order.
 *
 * <p>It holds a tracked copy of a collection that is put in, so the methods that compute a value
 * return what the map holds, not what the function returned.
 */
@SuppressWarnings("serial") // It is written as a LinkedHashMap.
final class TrackedMap extends AbstractMap<Object, @Nullable Object>
    implements Tracked, Serializable {
  private static final long serialVersionUID = 1L;

  private final JsonShape.MapOf mapShape;
  private final Node node;
  private Map<Object, @Nullable Object> entries = Collections.emptyMap();

  TrackedMap(JsonShape.MapOf mapShape) {
    this.mapShape = mapShape;
    node =
        new Node(mapShape) {
          @Override
          @Nullable Object[] content() {
            return Shapes.elements(entries);
          }

          @Override
          void store(@Nullable Object[] content) {
            entries = new LinkedHashMap<>();
            for (int i = 0; i < content.length; i += 2) {
              entries.put(Objects.requireNonNull(content[i]), content[i + 1]);
            }
          }
        };
  }

  @Override
  public Node node() {
    return node;
  }

  JsonShape valueShape() {
    return mapShape.value();
  }

  /** Returns the backing map, which a refresh or rollback swaps for another. Needs the lock. */
  Map<Object, @Nullable Object> entries() {
    return entries;
  }

  @Override
  public int size() {
    synchronized (node) {
      return entries.size();
    }
  }

  @Override
  public boolean containsKey(@Nullable Object key) {
    Object wanted = Shapes.asHeld(mapShape.key(), key);
    synchronized (node) {
      return entries.containsKey(wanted);
    }
  }

  @Override
  public boolean containsValue(@Nullable Object value) {
    return super.containsValue(Shapes.asHeld(valueShape(), value));
  }

  @Override
  public @Nullable Object get(@Nullable Object key) {
    return node.handOut(peek(key), valueShape());
  }

  private @Nullable Object peek(@Nullable Object key) {
    Object wanted = Shapes.asHeld(mapShape.key(), key);
    synchronized (node) {
      return entries.get(wanted);
    }
  }

  @Override
  public Set<Map.Entry<Object, @Nullable Object>> entrySet() {
    return new MapViews.Entries(this);
  }

  @Override
  public Set<Object> keySet() {
    return new MapViews.Keys(this);
  }

  @Override
  public Collection<@Nullable Object> values() {
    return new MapViews.Values(this);
  }

  @Override
  public @Nullable Object put(Object key, @Nullable Object value) {
    Edit edit = Edit.begin(node);
    if (holds(key, value)) {
      return value;
    }
    return put(edit, admitKey(edit, key), edit.admit(value, valueShape()));
  }

  private @Nullable Object put(Edit edit, Object key, @Nullable Object admitted) {
    return edit.apply(changes(edit, key, admitted), () -> insert(edit, key, admitted));
  }

  // Checking a list again each time that it is appended to and put back would take quadratic time.
  @SuppressWarnings("ReferenceEquality")
  private boolean holds(Object key, @Nullable Object value) {
    return value != null && value == peek(key);
  }

  private boolean changes(Edit edit, Object key, @Nullable Object admitted) {
    return !containsKey(key) || edit.differ(peek(key), admitted, valueShape());
  }

  private @Nullable Object insert(Edit edit, Object key, @Nullable Object admitted) {
    Object old = entries.put(key, admitted);
    edit.added(admitted, valueShape());
    return edit.removed(old, valueShape());
  }

  private Object admitKey(Edit edit, @Nullable Object key) {
    if (key == null) {
      throw edit.refusal(
          new ValueException("a map key is null, and JSON has no name for that; use another key"));
    }
    return Objects.requireNonNull(edit.admit(key, mapShape.key()));
  }

  @Override
  public void putAll(Map<?, ?> others) {
    Edit edit = Edit.begin(node);
    Map<Object, @Nullable Object> admitted = new LinkedHashMap<>();
    others.forEach((k, v) -> admitted.put(admitKey(edit, k), edit.admit(v, valueShape())));
    putAll(edit, admitted);
  }

  private void putAll(Edit edit, Map<Object, @Nullable Object> admitted) {
    edit.apply(
        admitted.entrySet().stream().anyMatch(e -> changes(edit, e.getKey(), e.getValue())),
        () -> {
          admitted.forEach((key, value) -> insert(edit, key, value));
          return true;
        });
  }

  @Override
  public void replaceAll(
      BiFunction<? super Object, ? super @Nullable Object, ? extends @Nullable Object> function) {
    Objects.requireNonNull(function);
    Edit edit = Edit.begin(node);
    Map<Object, @Nullable Object> admitted = new LinkedHashMap<>();
    forEach((k, v) -> admitted.put(k, edit.admit(function.apply(k, v), valueShape())));
    putAll(edit, admitted);
  }

  @Override
  public @Nullable Object remove(@Nullable Object key) {
    Edit edit = Edit.begin(node);
    Object wanted = Shapes.asHeld(mapShape.key(), key);
    return containsKey(wanted)
        ? edit.apply(() -> edit.removed(entries.remove(wanted), valueShape()))
        : null;
  }

  @Override
  public void clear() {
    Edit edit = Edit.begin(node);
    if (!isEmpty()) {
      edit.apply(
          () -> {
            entries.values().forEach(value -> edit.removed(value, valueShape()));
            entries.clear();
            return true;
          });
    }
  }

  // Map's defaults read and then write. The claim must come before that read.

  @Override
  public @Nullable Object putIfAbsent(Object key, @Nullable Object value) {
    Edit.begin(node);
    return super.putIfAbsent(key, value);
  }

  @Override
  public boolean remove(@Nullable Object key, @Nullable Object value) {
    Edit.begin(node);
    return super.remove(key, Shapes.asHeld(valueShape(), value));
  }

  @Override
  public @Nullable Object replace(Object key, @Nullable Object value) {
    Edit.begin(node);
    return super.replace(key, value);
  }

  @Override
  public boolean replace(Object key, @Nullable Object expected, @Nullable Object value) {
    Edit.begin(node);
    return super.replace(key, Shapes.asHeld(valueShape(), expected), value);
  }

  @Override
  public @Nullable Object computeIfAbsent(
      Object key, Function<? super Object, ? extends @Nullable Object> function) {
    Objects.requireNonNull(function);
    Edit edit = Edit.begin(node);
    Object present = get(key);
    if (present != null) {
      return present;
    }
    Object computed = function.apply(key);
    return computed == null ? null : settle(edit, key, computed);
  }

  @Override
  public @Nullable Object computeIfPresent(
      Object key, BiFunction<? super Object, ? super Object, ? extends @Nullable Object> function) {
    Objects.requireNonNull(function);
    Edit edit = Edit.begin(node);
    Object present = get(key);
    return present == null ? null : settle(edit, key, function.apply(key, present));
  }

  @Override
  public @Nullable Object compute(
      Object key,
      BiFunction<? super Object, ? super @Nullable Object, ? extends @Nullable Object> function) {
    Edit edit = Edit.begin(node);
    return settle(edit, key, function.apply(key, get(key)));
  }

  @Override
  public @Nullable Object merge(
      Object key,
      Object value,
      BiFunction<? super Object, ? super Object, ? extends @Nullable Object> function) {
    Objects.requireNonNull(function);
    Objects.requireNonNull(value);
    Edit edit = Edit.begin(node);
    Object present = get(key);
    return settle(edit, key, present == null ? value : function.apply(present, value));
  }

  /** Puts a computed value, or removes the key for null. Returns what the map now holds. */
  private @Nullable Object settle(Edit edit, Object key, @Nullable Object computed) {
    if (computed == null) {
      remove(key);
      return null;
    }
    if (holds(key, computed)) {
      return computed;
    }
    Object admitted = edit.admit(computed, valueShape());
    put(edit, admitKey(edit, key), admitted);
    return admitted;
  }

  private Object writeReplace() {
    return new LinkedHashMap<>(this);
  }
}

package dev.tacit.internal.tracking.inplace;

import dev.tacit.internal.value.JsonShape;
import java.io.Serializable;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.ConcurrentModificationException;
import java.util.Iterator;
import java.util.List;
import java.util.ListIterator;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A list in a JSON value. Sublists and the sequenced methods of newer JDKs all come down to the
 * methods here. Each method is atomic, but for those that call back into user code.
 */
@SuppressWarnings("serial") // It is written as an ArrayList.
final class TrackedList extends AbstractList<@Nullable Object>
    implements Tracked, RandomAccess, Serializable {
  private static final long serialVersionUID = 1L;

  private final JsonShape element;
  private final Node node;
  private List<@Nullable Object> items = Collections.emptyList();

  TrackedList(JsonShape.ListOf listShape) {
    element = listShape.element();
    node =
        new Node(listShape) {
          @Override
          @Nullable Object[] content() {
            return items.toArray();
          }

          @Override
          void store(@Nullable Object[] content) {
            items = new ArrayList<>(Arrays.asList(content));
          }
        };
  }

  @Override
  public Node node() {
    return node;
  }

  JsonShape element() {
    return element;
  }

  /** Returns the backing list, which a refresh or rollback swaps for another. Needs the lock. */
  List<@Nullable Object> items() {
    return items;
  }

  int structuralChanges() {
    return modCount;
  }

  @Override
  public int size() {
    synchronized (node) {
      return items.size();
    }
  }

  @Override
  public @Nullable Object get(int index) {
    return node.handOut(peek(index), element);
  }

  private @Nullable Object peek(int index) {
    synchronized (node) {
      return items.get(index);
    }
  }

  @Override
  public @Nullable Object[] toArray() {
    return node.handOutAll();
  }

  @Override
  public <T extends @Nullable Object> T[] toArray(T[] array) {
    return Arrays.asList(toArray()).toArray(array);
  }

  @Override
  public boolean contains(@Nullable Object value) {
    return indexOf(value) >= 0;
  }

  @Override
  public int indexOf(@Nullable Object value) {
    return super.indexOf(Shapes.asHeld(element, value));
  }

  @Override
  public int lastIndexOf(@Nullable Object value) {
    return super.lastIndexOf(Shapes.asHeld(element, value));
  }

  @Override
  public Iterator<@Nullable Object> iterator() {
    return listIterator(0);
  }

  @Override
  public ListIterator<@Nullable Object> listIterator(int index) {
    synchronized (node) {
      Objects.checkIndex(index, items.size() + 1);
      return new ListCursor(this, index);
    }
  }

  @Override
  @SuppressWarnings("ReferenceEquality")
  public @Nullable Object set(int index, @Nullable Object value) {
    Edit edit = Edit.begin(node);
    Object old = peek(index);
    if (old == value) {
      return old;
    }
    Object admitted = edit.admit(value, element);
    return edit.apply(
        edit.differ(old, admitted, element),
        () -> {
          Object replaced = items.set(index, admitted);
          edit.added(admitted, element);
          return edit.removed(replaced, element);
        });
  }

  @Override
  public boolean add(@Nullable Object value) {
    Edit edit = Edit.begin(node);
    Object admitted = edit.admit(value, element);
    return edit.apply(() -> insert(edit, items.size(), Collections.singletonList(admitted)));
  }

  @Override
  public void add(int index, @Nullable Object value) {
    addAll(index, Collections.singletonList(value));
  }

  @Override
  public boolean addAll(Collection<?> values) {
    Edit edit = Edit.begin(node);
    List<@Nullable Object> admitted = Arrays.asList(edit.admitAll(values, element));
    return !admitted.isEmpty() && edit.apply(() -> insert(edit, items.size(), admitted));
  }

  @Override
  public boolean addAll(int index, Collection<?> values) {
    Edit edit = Edit.begin(node);
    Objects.checkIndex(index, size() + 1);
    List<@Nullable Object> admitted = Arrays.asList(edit.admitAll(values, element));
    return !admitted.isEmpty() && edit.apply(() -> insert(edit, index, admitted));
  }

  private boolean insert(Edit edit, int index, List<@Nullable Object> admitted) {
    items.addAll(index, admitted);
    modCount++;
    admitted.forEach(value -> edit.added(value, element));
    return true;
  }

  @Override
  public @Nullable Object remove(int index) {
    Edit edit = Edit.begin(node);
    Objects.checkIndex(index, size());
    return edit.apply(
        () -> {
          Object removed = items.remove(index);
          modCount++;
          return edit.removed(removed, element);
        });
  }

  @Override
  public boolean remove(@Nullable Object value) {
    Edit edit = Edit.begin(node);
    Object wanted = Shapes.asHeld(element, value);
    for (ListIterator<@Nullable Object> cursor = listIterator(); cursor.hasNext(); ) {
      Object found = cursor.next();
      if (Objects.equals(wanted, found)) {
        int index = cursor.previousIndex();
        return edit.apply(
            () -> {
              // Another thread, or a refresh, may have moved it since.
              int now = ListCursor.locate(items, found, index);
              if (now >= 0) {
                modCount++;
                edit.removed(items.remove(now), element);
              }
              return now >= 0;
            });
      }
    }
    return false;
  }

  @Override
  public void clear() {
    removeRange(0, Integer.MAX_VALUE);
  }

  @Override
  protected void removeRange(int from, int to) {
    Edit edit = Edit.begin(node);
    if (from >= Math.min(to, size())) {
      return;
    }
    edit.apply(
        () -> {
          List<@Nullable Object> range = items.subList(from, Math.min(to, items.size()));
          range.forEach(value -> edit.removed(value, element));
          range.clear();
          return modCount++;
        });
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
  public boolean removeIf(Predicate<? super @Nullable Object> filter) {
    return rewrite((edit, copy) -> copy.removeIf(filter));
  }

  @Override
  public void replaceAll(UnaryOperator<@Nullable Object> operator) {
    Objects.requireNonNull(operator);
    rewrite((edit, copy) -> copy.replaceAll(value -> edit.admit(operator.apply(value), element)));
  }

  @Override
  public void sort(@Nullable Comparator<? super @Nullable Object> order) {
    rewrite((edit, copy) -> copy.sort(order));
  }

  /** Runs user code on a copy, with no lock held, and then takes the result as a whole. */
  private boolean rewrite(BiConsumer<Edit, List<@Nullable Object>> step) {
    Edit edit = Edit.begin(node);
    while (true) {
      int expected = modCount;
      @Nullable Object[] before = toArray();
      List<@Nullable Object> copy = new ArrayList<>(Arrays.asList(before));

      step.accept(edit, copy);
      @Nullable Object[] after = copy.toArray();
      if (modCount != expected) {
        throw new ConcurrentModificationException();
      }
      if (Baseline.identical(before, after)) {
        return false;
      }
      boolean write = before.length != after.length;
      for (int i = 0; !write && i < before.length; i++) {
        write = edit.differ(before[i], after[i], element);
      }
      if (edit.apply(write, () -> swap(edit, before, after))) {
        return true;
      }
    }
  }

  /** Returns false if the list was refreshed meanwhile, perhaps by a query in the user's code. */
  private boolean swap(Edit edit, @Nullable Object[] before, @Nullable Object[] after) {
    if (!Baseline.identical(before, items.toArray())) {
      return false;
    }
    edit.replaced(after);
    if (before.length != after.length) {
      modCount++;
    }
    return true;
  }

  private Object writeReplace() {
    return new ArrayList<>(this);
  }
}

package dev.tacit.internal.tracking.inplace;

import java.util.ConcurrentModificationException;
import java.util.List;
import java.util.ListIterator;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/**
 * Iterates a {@link TrackedList}. If the list is refreshed meanwhile, it goes on over the content
 * that it began with, and applies its writes to the same elements in the new content.
 */
final class ListCursor implements ListIterator<@Nullable Object> {
  private final TrackedList list;
  private final List<@Nullable Object> seen;
  private int expectedChanges;
  private int next;
  private int last = -1;

  ListCursor(TrackedList list, int index) {
    this.list = list;
    this.seen = list.items();
    this.expectedChanges = list.structuralChanges();
    this.next = index;
  }

  /** Returns where an element is now, or -1. It was last seen at {@code hint}. */
  @SuppressWarnings("ReferenceEquality")
  static int locate(List<@Nullable Object> items, @Nullable Object element, int hint) {
    if (hint < items.size() && items.get(hint) == element) {
      return hint;
    }
    for (int i = 0; i < items.size(); i++) {
      if (items.get(i) == element) {
        return i;
      }
    }
    return items.indexOf(element);
  }

  @Override
  public boolean hasNext() {
    synchronized (list.node()) {
      return next != seen.size();
    }
  }

  @Override
  public boolean hasPrevious() {
    return next > 0;
  }

  @Override
  public int nextIndex() {
    return next;
  }

  @Override
  public int previousIndex() {
    return next - 1;
  }

  @Override
  public @Nullable Object next() {
    Object element = visit(next);
    next++;
    return element;
  }

  @Override
  public @Nullable Object previous() {
    Object element = visit(next - 1);
    next--;
    return element;
  }

  private @Nullable Object visit(int index) {
    Object element;
    synchronized (list.node()) {
      checkUnchanged();
      if (index < 0 || index >= seen.size()) {
        throw new NoSuchElementException();
      }
      element = seen.get(index);
    }
    last = index;
    return list.node().handOut(element, list.element());
  }

  @Override
  public void remove() {
    int index = indexNow(requireLast());
    if (index >= 0) {
      list.remove(index);
    }
    follow(() -> seen.remove(last));
    next = last;
    last = -1;
  }

  @Override
  public void set(@Nullable Object value) {
    int index = indexNow(requireLast());
    if (index < 0) {
      throw new ConcurrentModificationException(
          "The list was refreshed during this iteration, and no longer has this element.");
    }
    list.set(index, value);
    follow(() -> seen.set(last, list.items().get(index)));
  }

  @Override
  public void add(@Nullable Object value) {
    checkUnchanged();
    int before = next == 0 ? -1 : indexNow(next - 1);
    int index = next > 0 && before < 0 ? Math.min(next, list.size()) : before + 1;
    list.add(index, value);
    follow(() -> seen.add(next, list.items().get(index)));
    next++;
    last = -1;
  }

  private int requireLast() {
    if (last < 0) {
      throw new IllegalStateException("Call next() or previous() first.");
    }
    checkUnchanged();
    return last;
  }

  @SuppressWarnings("ReferenceEquality")
  private int indexNow(int index) {
    synchronized (list.node()) {
      return seen == list.items() ? index : locate(list.items(), seen.get(index), index);
    }
  }

  /** Repeats a write on the old content, if that is what this cursor walks. */
  @SuppressWarnings("ReferenceEquality")
  private void follow(Runnable write) {
    synchronized (list.node()) {
      if (seen != list.items()) {
        write.run();
      }
      expectedChanges = list.structuralChanges();
    }
  }

  private void checkUnchanged() {
    if (list.structuralChanges() != expectedChanges) {
      throw new ConcurrentModificationException();
    }
  }
}

package dev.tacit.internal.tracking;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A sequence of links that hands out snapshots for free, by copying itself on the next change other
 * than an append. So no reload, and no change by the other side, breaks a running iteration.
 */
final class Links {
  private static final int SCAN_LIMIT = 16;
  private static final Link[] NONE = {};

  private Link[] array = NONE;
  private int size;
  private boolean shared;

  /** How often each key occurs. Built by the first search of a long sequence. */
  private @Nullable Map<Object, Integer> counts;

  int size() {
    return size;
  }

  Link get(int index) {
    return array[index];
  }

  List<Link> snapshot() {
    shared = true;
    return Arrays.asList(array).subList(0, size);
  }

  /** The same object for two snapshots means that the later one only has more at its end. */
  Object storage() {
    return array;
  }

  void add(Link link) {
    if (size == array.length) {
      array = Arrays.copyOf(array, Math.max(4, size + (size >> 1)));
      shared = false;
    }
    array[size++] = link;
    count(link, 1);
  }

  /** Replaces the links from {@code from} up to {@code to}. */
  void splice(int from, int to, List<Link> inserted) {
    if (from == size) {
      inserted.forEach(this::add);
      return;
    }
    for (int i = from; i < to; i++) {
      count(array[i], -1);
    }
    int newSize = size - (to - from) + inserted.size();
    Link[] old = array;
    if (shared || newSize > old.length) {
      array = new Link[newSize + (newSize >> 2)];
      System.arraycopy(old, 0, array, 0, from);
      shared = false;
    }
    System.arraycopy(old, to, array, from + inserted.size(), size - to);
    for (int i = 0; i < inserted.size(); i++) {
      array[from + i] = inserted.get(i);
      count(inserted.get(i), 1);
    }
    if (array == old && newSize < size) {
      Arrays.fill(array, newSize, size, null);
    }
    size = newSize;
  }

  void setAll(List<Link> links) {
    array = links.toArray(NONE);
    size = array.length;
    shared = false;
    counts = null;
  }

  void removeIf(Predicate<Link> doomed) {
    Link[] kept = new Link[size];
    int count = 0;
    for (int i = 0; i < size; i++) {
      if (!doomed.test(array[i])) {
        kept[count++] = array[i];
      }
    }
    if (count < size) {
      setAll(Arrays.asList(kept).subList(0, count));
    }
  }

  int indexOf(Object entity, @Nullable Object key) {
    if (key != null && size > SCAN_LIMIT && index() && !isCounted(key)) {
      return -1;
    }
    for (int i = 0; i < size; i++) {
      if (array[i].leadsTo(entity, key)) {
        return i;
      }
    }
    return -1;
  }

  boolean contains(Object entity, @Nullable Object key) {
    return (key != null && size > SCAN_LIMIT && index())
        ? isCounted(key)
        : indexOf(entity, key) >= 0;
  }

  private boolean isCounted(Object key) {
    return counts != null && counts.containsKey(key);
  }

  /** Returns false if there can be no index, since a target has no key yet. */
  private boolean index() {
    if (counts == null) {
      counts = new HashMap<>();
      for (int i = 0; i < size && counts != null; i++) {
        count(array[i], 1);
      }
    }
    return counts != null;
  }

  private void count(Link link, int step) {
    if (counts != null) {
      Object key = link.id();
      if (key == null) {
        counts = null;
      } else {
        counts.merge(key, step, (a, b) -> a + b == 0 ? null : a + b);
      }
    }
  }
}

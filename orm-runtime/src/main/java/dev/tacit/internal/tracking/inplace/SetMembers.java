package dev.tacit.internal.tracking.inplace;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The elements of a set, in insertion order. Not thread-safe.
 *
 * <p>A mutable element is kept by identity and found through an index that follows its hash. So it
 * is never lost, even if it changes, or becomes equal to another.
 */
final class SetMembers {
  static final Object ABSENT = new Object();

  private final boolean mutable;
  private final Set<@Nullable Object> order = new LinkedHashSet<>();
  private final IdentityHashMap<Object, Slot> byIdentity = new IdentityHashMap<>(0);
  private final Map<Integer, List<Slot>> byHash = new HashMap<>();
  private final Set<Slot> unindexed = new LinkedHashSet<>();

  private static final class Slot {
    final Object element;
    @Nullable Integer hash;

    Slot(Object element) {
      this.element = element;
    }
  }

  SetMembers(boolean mutable) {
    this.mutable = mutable;
  }

  int size() {
    return order.size();
  }

  /** Returns the member that equals {@code value}, or {@link #ABSENT}. */
  @Nullable Object find(@Nullable Object value) {
    if (!mutable || value == null) {
      return order.contains(value) ? value : ABSENT;
    }
    if (byIdentity.containsKey(value)) {
      return value;
    }
    for (Slot slot : unindexed) {
      slot.hash = slot.element.hashCode();
      byHash.computeIfAbsent(slot.hash, hash -> new ArrayList<>(1)).add(slot);
    }
    // One by one: clear() costs as much as the table once was large.
    unindexed.removeIf(slot -> true);
    for (Slot slot : byHash.getOrDefault(value.hashCode(), List.of())) {
      if (value.equals(slot.element)) {
        return slot.element;
      }
    }
    return ABSENT;
  }

  /** Adds an element; a mutable one even if another equals it. */
  void add(@Nullable Object element) {
    if (!mutable || element == null) {
      order.add(element);
    } else if (!byIdentity.containsKey(element)) {
      Slot slot = new Slot(element);
      byIdentity.put(element, slot);
      order.add(slot);
      unindexed.add(slot);
    }
  }

  /** Removes what {@link #find} returned. */
  void remove(@Nullable Object member) {
    order.remove(forget(member));
  }

  void changed(Object element) {
    Slot slot = byIdentity.get(element);
    if (slot != null) {
      unindex(slot);
      unindexed.add(slot);
    }
  }

  /** Takes a member out of the indexes, and returns what stands for it in the order. */
  private @Nullable Object forget(@Nullable Object member) {
    Slot slot = member == null || !mutable ? null : byIdentity.remove(member);
    if (slot == null) {
      return member;
    }
    unindex(slot);
    unindexed.remove(slot);
    return slot;
  }

  private void unindex(Slot slot) {
    if (slot.hash != null) {
      byHash.computeIfPresent(
          slot.hash, (hash, slots) -> slots.remove(slot) && slots.isEmpty() ? null : slots);
      slot.hash = null;
    }
  }

  @Nullable Object[] toArray() {
    @Nullable Object[] elements = order.toArray();
    for (int i = 0; mutable && i < elements.length; i++) {
      elements[i] = unwrap(elements[i]);
    }
    return elements;
  }

  Iterator<@Nullable Object> iterator() {
    Iterator<@Nullable Object> inOrder = order.iterator();
    return new Iterator<@Nullable Object>() {
      private @Nullable Object last;

      @Override
      public boolean hasNext() {
        return inOrder.hasNext();
      }

      @Override
      public @Nullable Object next() {
        last = unwrap(inOrder.next());
        return last;
      }

      @Override
      public void remove() {
        inOrder.remove();
        forget(last);
      }
    };
  }

  private static @Nullable Object unwrap(@Nullable Object entry) {
    return entry instanceof Slot slot ? slot.element : entry;
  }
}

package dev.tacit.internal.tracking;

import dev.tacit.internal.model.EntityType;
import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/**
 * One thread's objects by row, held weakly. Synchronized, because an object that was handed to
 * another thread still loads its relations into the map that it came from.
 *
 * <p>Open addressing with no stored key keeps the cost per object to one weak reference. Collected
 * entries are dropped whenever the table fills, so its size follows the live objects.
 */
final class IdentityMap {
  private static final int MIN_CAPACITY = 16;

  final Tracker tracker;

  /** The origin of objects that were made with {@code new}: no siblings, and no query's promise. */
  final Origin created = new Origin(this, 0, new Origin.BatchSizes(1));

  /** A to-many was replaced unread at this moment, so any inverse read before may be wrong. */
  volatile long inversesExpiredAt;

  private @Nullable Entry[] table = new Entry[MIN_CAPACITY];
  private int used;
  private volatile @Nullable IdentityMap standIns;

  IdentityMap(Tracker tracker) {
    this.tracker = tracker;
  }

  static final class Entry extends WeakReference<EntityState> {
    private final int hash;

    Entry(EntityState state, int hash) {
      super(state);
      this.hash = hash;
    }
  }

  /** Holds the objects that queries give while another thread's transaction owns the usual ones. */
  synchronized IdentityMap standIns() {
    IdentityMap map = standIns;
    if (map == null) {
      map = new IdentityMap(tracker);
      standIns = map;
    }
    return map;
  }

  boolean isStandIn(EntityState state) {
    IdentityMap map = standIns;
    return map != null && state.id != null && map.get(state.type, state.id) == state;
  }

  synchronized @Nullable Entry find(EntityType type, Object id) {
    return table[indexOf(type.root(), id, hash(type, id))];
  }

  @Nullable EntityState get(EntityType type, Object id) {
    Entry entry = find(type, id);
    return entry == null ? null : entry.get();
  }

  /**
   * Makes this the object for its row, unless a saved one other than {@code replaced} is.
   *
   * @return the entry of whichever is the row's object now
   */
  synchronized Entry put(EntityState state, Object id, @Nullable EntityState replaced) {
    int hash = hash(state.type, id);
    int index = indexOf(state.type.root(), id, hash);
    Entry present = table[index];
    EntityState other = present == null ? null : present.get();
    if (present != null && other != null && other != replaced && !other.unsaved && !other.deleted) {
      return present;
    }
    Entry entry = new Entry(state, hash);
    boolean added = table[index] == null;
    table[index] = entry;
    if (added && ++used * 4 > table.length * 3) {
      rebuild();
    }
    return entry;
  }

  /** The index of this row's entry, or of the free place where it belongs. */
  @SuppressWarnings("ReferenceEquality")
  private int indexOf(EntityType root, Object id, int hash) {
    int mask = table.length - 1;
    for (int index = hash & mask; ; index = (index + 1) & mask) {
      Entry entry = table[index];
      if (entry == null) {
        return index;
      }
      if (entry.hash == hash) {
        EntityState state = entry.get();
        // A collected entry with this very hash is as good as free, and most likely this row's.
        if (state == null
            ? isLastMatch(index, hash)
            : state.type.root() == root && id.equals(state.id)) {
          return index;
        }
      }
    }
  }

  private boolean isLastMatch(int from, int hash) {
    int mask = table.length - 1;
    for (int index = (from + 1) & mask; ; index = (index + 1) & mask) {
      Entry entry = table[index];
      if (entry == null || entry.hash == hash) {
        return entry == null;
      }
    }
  }

  private void rebuild() {
    @Nullable Entry[] old = table;
    used = 0;
    for (int i = 0; i < old.length; i++) {
      Entry entry = old[i];
      if (entry != null && entry.refersTo(null)) {
        old[i] = null;
      } else if (entry != null) {
        used++;
      }
    }
    table = new Entry[Math.max(MIN_CAPACITY, Integer.highestOneBit(used * 2 - 1 | 1) * 2)];
    int mask = table.length - 1;
    for (Entry entry : old) {
      if (entry != null) {
        int index = entry.hash & mask;
        while (table[index] != null) {
          index = (index + 1) & mask;
        }
        table[index] = entry;
      }
    }
  }

  private static int hash(EntityType type, Object id) {
    int mixed = (id.hashCode() + type.root().index() * 0x3C6EF372) * 0x9E3779B9;
    return mixed ^ (mixed >>> 16);
  }
}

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
  private static final int RUN = 16;

  final Tracker tracker;

  /** The origin of objects that were made with {@code new}: no siblings, and no query's promise. */
  final Origin created = new Origin(this, 0, new Origin.BatchSizes(1));

  /** A to-many was replaced unread at this moment, so any inverse read before may be wrong. */
  volatile long inversesExpiredAt;

  private @Nullable Entry[] table = new Entry[MIN_CAPACITY];

  /** Each entry's hash, and zero where there is none, so that a search visits no other entries. */
  private int[] hashes = new int[MIN_CAPACITY];

  private int used;
  private volatile @Nullable IdentityMap standIns;

  IdentityMap(Tracker tracker) {
    this.tracker = tracker;
  }

  static final class Entry extends WeakReference<EntityState> {
    Entry(EntityState state) {
      super(state);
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
    Entry entry = new Entry(state);
    boolean added = present == null;
    table[index] = entry;
    hashes[index] = hash;
    if (added && ++used * 4 > table.length * 3) {
      rebuild();
    }
    return entry;
  }

  /** The index of this row's entry, or of the free place where it belongs. */
  @SuppressWarnings("ReferenceEquality")
  private int indexOf(EntityType root, Object id, int hash) {
    int mask = table.length - 1;
    int collected = -1;
    for (int index = hash & mask; ; index = next(index, mask)) {
      if (hashes[index] == 0) {
        // A collected entry with this very hash is as good as free, and most likely this row's.
        return collected >= 0 ? collected : index;
      }
      Entry entry = hashes[index] == hash ? table[index] : null;
      if (entry != null) {
        EntityState state = entry.get();
        if (state == null) {
          collected = index;
        } else if (state.type.root() == root && id.equals(state.id)) {
          return index;
        }
      }
    }
  }

  /** Steps over a whole run of neighbouring keys. The step is odd, so it reaches every place. */
  private static int next(int index, int mask) {
    return (index + RUN + 1) & mask;
  }

  private void rebuild() {
    @Nullable Entry[] old = table;
    int[] oldHashes = hashes;
    used = 0;
    for (int i = 0; i < old.length; i++) {
      Entry entry = old[i];
      if (entry != null && entry.refersTo(null)) {
        oldHashes[i] = 0;
      } else if (entry != null) {
        used++;
      }
    }
    table = new Entry[Math.max(MIN_CAPACITY, Integer.highestOneBit(used * 2 - 1 | 1) * 2)];
    hashes = new int[table.length];
    int mask = table.length - 1;
    for (int i = 0; i < old.length; i++) {
      if (oldHashes[i] != 0) {
        int index = oldHashes[i] & mask;
        while (hashes[index] != 0) {
          index = next(index, mask);
        }
        table[index] = old[i];
        hashes[index] = oldHashes[i];
      }
    }
  }

  /**
   * Keeps each run of consecutive numbers together, as rows often come in key order. Never zero.
   */
  private static int hash(EntityType type, Object id) {
    int code = id.hashCode();
    int mixed = (code / RUN + type.root().index() * 0x3C6EF372) * 0x9E3779B9;
    return ((mixed ^ (mixed >>> 16)) + code % RUN) | Integer.MIN_VALUE;
  }
}

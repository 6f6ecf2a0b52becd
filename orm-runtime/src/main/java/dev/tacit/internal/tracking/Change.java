package dev.tacit.internal.tracking;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** Which fields of one object changed. The new values stay in the object until they are written. */
final class Change {
  /** In {@link #before}: the field was null. A plain null there means that nothing was noted. */
  static final Object NULL = new Object();

  private static final BitSet NO_SLOTS = new BitSet(0);

  private @Nullable BitSet slots;

  /** By slot, the value (or foreign key) before the first change, where the flusher needs it. */
  @Nullable Object @Nullable [] before;

  /** By slot, the {@link Clock} moment of the last write. Null for new objects and transactions. */
  long @Nullable [] writtenAt;

  /** When the database first refused this change, in nanoseconds, or zero. */
  long refusedSince;

  boolean has(int slot) {
    return slots != null && slots.get(slot);
  }

  /** Read-only. */
  BitSet slots() {
    return slots == null ? NO_SLOTS : slots;
  }

  void add(int slot) {
    if (slots == null) {
      slots = new BitSet();
    }
    slots.set(slot);
  }

  void remove(int slot) {
    if (slots != null) {
      slots.clear(slot);
    }
  }

  void noteBefore(int slot, int slotCount, @Nullable Object value) {
    if (before == null) {
      before = new Object[slotCount];
    }
    before[slot] = value == null ? NULL : value;
  }

  /** Takes over one slot of an earlier change, which could not be written after all. */
  void absorb(Change earlier, int slot) {
    if (earlier.writtenAt != null && !has(slot)) {
      if (writtenAt == null) {
        writtenAt = new long[earlier.writtenAt.length];
      }
      writtenAt[slot] = earlier.writtenAt[slot];
    }
    if (earlier.before != null && earlier.before[slot] != null) {
      noteBefore(slot, earlier.before.length, earlier.before[slot]);
    }
    add(slot);
  }

  void absorb(Change earlier) {
    refusedSince = earlier.refusedSince;
    BitSet all = earlier.slots();
    for (int slot = all.nextSetBit(0); slot >= 0; slot = all.nextSetBit(slot + 1)) {
      absorb(earlier, slot);
    }
  }

  Change copy() {
    Change copy = new Change();
    copy.absorb(this);
    return copy;
  }
}

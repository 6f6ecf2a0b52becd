package dev.tacit.internal.tracking;

import dev.tacit.internal.model.Property;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What a run of objects from one statement share: their identity map, how fresh they are, and each
 * other, so that lazy loads can be batched.
 */
public final class Origin {
  /** Bounds what one surviving object keeps reachable, and so also the largest batch. */
  private static final int MAX_MEMBERS = 1024;

  private static final IdentityMap.Entry[] NO_MEMBERS = {};

  final IdentityMap home;

  /** The objects, and all that is reached from them, are at least as fresh as this moment. */
  final long epoch;

  private final BatchSizes batchSizes;
  private IdentityMap.Entry[] members = NO_MEMBERS;
  private int size;

  Origin(IdentityMap home, long epoch, BatchSizes batchSizes) {
    this.home = home;
    this.epoch = epoch;
    this.batchSizes = batchSizes;
  }

  boolean isFull() {
    return size == MAX_MEMBERS;
  }

  Origin next() {
    return new Origin(home, epoch, batchSizes);
  }

  void add(IdentityMap.Entry entry) {
    if (size == members.length) {
      members = Arrays.copyOf(members, Math.min(MAX_MEMBERS, Math.max(2, size * 8)));
    }
    members[size++] = entry;
  }

  /** Whether an open transaction other than this one has written to the object. */
  public static boolean isInOtherTransaction(EntityState state, @Nullable UnitOfWork unit) {
    Edits edits = state.edits;
    UnitOfWork claim = edits == null ? null : edits.claim;
    return claim != null && !claim.equals(unit);
  }

  /** Has a stream's batches go on growing from where those of its last chunk were. */
  public void continueBatchesOf(Origin earlier) {
    batchSizes.growTo(earlier.batchSizes.reached());
  }

  /** Returns {@code first}, and the next of its siblings that also want this relation loaded. */
  public List<EntityState> batch(
      EntityState first, Property relation, Predicate<EntityState> wantsLoad) {
    int limit = batchSizes.next(relation);
    IdentityMap.Entry[] all = members;
    int count = Math.min(size, all.length);
    int start = 0;
    while (start < count && !(all[start] != null && all[start].refersTo(first))) {
      start++;
    }
    List<EntityState> batch = new ArrayList<>();
    batch.add(first);
    for (int i = 1; i < count && batch.size() < limit; i++) {
      IdentityMap.Entry entry = all[(start + i) % count];
      EntityState sibling = entry == null ? null : entry.get();
      if (sibling != null
          && sibling.origin == this
          && sibling != first
          && relation.owner().javaClass().isInstance(sibling.entity)
          && wantsLoad.test(sibling)) {
        batch.add(sibling);
      }
    }
    return batch;
  }

  /** How many objects the next lazy load of each relation serves. Shared by one whole result. */
  static final class BatchSizes {
    private static final int FIRST = 10;
    private static final int GROWTH = 10;

    private final int first;
    private int[] bySlot = {};

    /** A walk that already loads many owners at once goes on to load as many at the next depth. */
    BatchSizes(int ownersServed) {
      first = ownersServed > FIRST ? MAX_MEMBERS : FIRST;
    }

    synchronized int[] reached() {
      return bySlot.clone();
    }

    synchronized void growTo(int[] sizes) {
      bySlot = Arrays.copyOf(bySlot, Math.max(bySlot.length, sizes.length));
      for (int slot = 0; slot < sizes.length; slot++) {
        bySlot[slot] = Math.max(bySlot[slot], sizes[slot]);
      }
    }

    synchronized int next(Property relation) {
      int slot = relation.slot();
      if (slot >= bySlot.length) {
        bySlot = Arrays.copyOf(bySlot, slot + 1);
      }
      bySlot[slot] = bySlot[slot] == 0 ? first : Math.min(MAX_MEMBERS, bySlot[slot] * GROWTH);
      if (bySlot[slot] * 2 > MAX_MEMBERS) {
        bySlot[slot] = MAX_MEMBERS;
      }
      return bySlot[slot];
    }
  }
}

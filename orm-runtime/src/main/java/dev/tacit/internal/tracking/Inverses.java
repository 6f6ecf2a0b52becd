package dev.tacit.internal.tracking;

import dev.tacit.Entity;
import dev.tacit.internal.model.Property;
import dev.tacit.internal.value.FieldAccess;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Keeps the two sides of a relation in step, in memory. */
final class Inverses {
  private Inverses() {}

  /** A to-one was assigned. */
  static void moved(
      EntityState member, Property toOne, @Nullable EntityState from, @Nullable EntityState to) {
    if (from != null) {
      leave(from, toOne, member);
    }
    if (to != null) {
      join(to, toOne, member);
    }
  }

  /**
   * Call this before a to-one is pointed at the target. In a one-to-one, the target's present
   * partner gives way. One whose field is required cannot: it has to be moved or deleted before the
   * flush, as in a swap, or the database refuses.
   */
  static void displace(Entity member, Property toOne, @Nullable EntityState target) {
    if (target == null || toOne.required() || !toOne.unique()) {
      return;
    }
    EntityState state = EntityState.of(member);
    for (Property inverse : toOne.inverses()) {
      if (inverse.many() || !inverse.owner().javaClass().isInstance(target.entity)) {
        continue;
      }
      if (state != null) {
        if (holds(state, toOne, target)) {
          return;
        }
        References.requireWritable(state);
      }
      Object key = state == null ? null : state.id;
      Relation.of(target, inverse).removeIf(link -> !link.leadsTo(member, key));
    }
  }

  /** A to-many lost and gained these links. */
  static void relinked(EntityState member, Property toMany, List<Link> gone, List<Link> added) {
    if (toMany.inverses().isEmpty() || member.unsaved) {
      return;
    }
    for (Link link : gone) {
      EntityState target = EntityState.of(link.target);
      if (target != null && !holds(member, toMany, target)) {
        leave(target, toMany, member);
      }
    }
    for (Link link : added) {
      EntityState target = EntityState.of(link.target);
      if (target != null) {
        join(target, toMany, member);
      }
    }
  }

  static void join(EntityState target, Property owning, EntityState member) {
    for (Property inverse : owning.inverses()) {
      if (applies(inverse, target, member)) {
        InverseLinks side = (InverseLinks) Relation.of(target, inverse);
        UnitOfWork unit = target.tracker().context().unit;
        if (side.join(member) && unit != null) {
          unit.onRollback(() -> side.leave(member));
        }
      }
    }
  }

  static void leave(EntityState target, Property owning, EntityState member) {
    for (Property inverse : owning.inverses()) {
      if (applies(inverse, target, member)
          && target.related(inverse.slot()) instanceof InverseLinks side) {
        UnitOfWork unit = target.tracker().context().unit;
        if (side.leave(member) && unit != null) {
          unit.onRollback(() -> side.join(member));
        }
      }
    }
  }

  private static boolean applies(Property inverse, EntityState target, EntityState member) {
    return inverse.owner().javaClass().isInstance(target.entity)
        && inverse.target().javaClass().isInstance(member.entity);
  }

  /** Makes the member's owning side point at the owner. Returns false if it already did. */
  static boolean attach(EntityState owner, Property inverse, Entity member) {
    Property owning = inverse.inverseOf();
    EntityState state = EntityState.of(member);
    if (state == null) {
      References.requireWritable(owner);
      FieldAccess fields = (FieldAccess) member;
      Object before = fields.tacit$get(owning.slot());
      pointPlainly(member, owning, owner.entity);
      try {
        References.resolve(owner, inverse, member);
      } catch (RuntimeException refused) {
        fields.tacit$set(owning.slot(), before);
        throw refused;
      }
      return true;
    }
    boolean changed;
    if (owning.many()) {
      Relation links = Relation.of(state, owning);
      changed = !links.contains(owner.entity) && links.addAll(List.of(owner.entity));
    } else {
      changed = FieldWrites.assignOne(state, owning, owner.entity);
    }
    if (!changed) {
      join(owner, owning, state); // The inverse may have been read before the member was.
    }
    return changed;
  }

  /** For a member that is not saved yet, whose relations are taken over when it is. */
  @SuppressWarnings("ReferenceEquality")
  private static void pointPlainly(Entity member, Property owning, Entity owner) {
    FieldAccess fields = (FieldAccess) member;
    if (!owning.many()) {
      fields.tacit$set(owning.slot(), owner);
      return;
    }
    List<Object> elements = new ArrayList<>();
    if (fields.tacit$get(owning.slot()) instanceof Collection<?> present) {
      elements.addAll(present);
    }
    if (elements.stream().noneMatch(element -> element == owner)) {
      elements.add(owner);
      fields.tacit$set(owning.slot(), Untracked.plainCollection(owning, elements));
    }
  }

  static void detach(EntityState owner, Property inverse, Entity member) {
    Property owning = inverse.inverseOf();
    EntityState state = EntityState.of(member);
    if (state == null) {
      return;
    }
    if (owning.many()) {
      Relation.of(state, owning).removeIf(link -> link.leadsTo(owner.entity, owner.id));
    } else if (holds(state, owning, owner)) {
      FieldWrites.assignOne(state, owning, null);
    }
    leave(owner, owning, state);
  }

  /** Whether the member no longer points at the owner, by a change newer than this moment. */
  static boolean hasLeft(Entity member, Property owning, EntityState owner, long tick) {
    EntityState state = EntityState.of(member);
    if (state == null || state.deleted) {
      return true;
    }
    Edits edits = state.edits;
    if (edits == null) {
      return false;
    }
    boolean unwritten = edits.covers(owning.slot());
    // A refresh brings a to-one up to date, but leaves a to-many as old as it was.
    boolean knowsBetter =
        owning.many()
            ? state.related(owning.slot()) instanceof JunctionLinks links
                && links.whole
                && (unwritten || links.sentAt >= tick)
            : unwritten || edits.settledAt >= tick;
    return knowsBetter && !holds(state, owning, owner);
  }

  /** Has the target's inverses of this relation read again at their next use. */
  static void expire(@Nullable EntityState target, Property owning) {
    for (Property inverse : owning.inverses()) {
      if (target != null && inverse.owner().javaClass().isInstance(target.entity)) {
        Relation.of(target, inverse).expire();
      }
    }
  }

  /** Whether the member's owning side, as far as it is in memory, points at the target. */
  @SuppressWarnings("ReferenceEquality")
  static boolean holds(EntityState member, Property owning, EntityState target) {
    member.lock();
    try {
      Object related = member.related(owning.slot());
      if (related instanceof Relation relation) {
        return relation.links.contains(target.entity, target.id);
      }
      return member.get(owning.slot()) == target.entity
          || (related != null && related.equals(target.id));
    } finally {
      member.unlock();
    }
  }
}

package dev.tacit.internal.tracking;

import dev.tacit.ConstraintException;
import dev.tacit.Entity;
import dev.tacit.internal.model.Property;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Checks the objects that a saved object is made to refer to, and saves those that are not. */
final class References {
  private References() {}

  /** Checks an element's class, which erasure leaves to us. */
  static Entity element(Property property, @Nullable Object element) {
    if (element instanceof Entity entity && property.target().javaClass().isInstance(entity)) {
      return entity;
    }
    throw new ConstraintException(
        "Cannot put "
            + (element == null ? "null" : "a " + element.getClass().getSimpleName())
            + " into "
            + property
            + ": it holds only objects of "
            + property.target().name()
            + ".");
  }

  /** Throws if the owner cannot be changed, before anything is saved for its sake. */
  static void requireWritable(EntityState owner) {
    owner.tracker().log().requireOpen(owner);
    if (owner.deleted) {
      Editing.end(owner, Editing.begin(owner)); // Waits if the delete is not yet committed.
    }
  }

  static List<Link> links(EntityState owner, Property property, List<?> elements) {
    List<Link> links = new ArrayList<>(elements.size());
    for (Object element : elements) {
      Entity target = element(property, element);
      check(owner.tracker(), property, EntityState.of(target));
      links.add(new Link(target));
    }
    for (Link link : links) {
      resolve(owner, property, link.target);
    }
    return links;
  }

  /** Returns the target's state, or null while its constructor is still running. */
  static @Nullable EntityState resolve(EntityState owner, Property property, Entity target) {
    EntityState state = EntityState.of(target);
    if (owner.unsaved) {
      return state;
    }
    if (state != null) {
      check(owner.tracker(), property, state);
      secure(state);
      return state;
    }
    requireWritable(owner);
    if (Untracked.isConstructing(target)) {
      Untracked.of(target).referrals.add(new Untracked.Referral(owner, property));
      return null;
    }
    return Creation.save(owner.tracker(), target);
  }

  static void check(Tracker tracker, Property property, @Nullable EntityState target) {
    if (target != null && (target.deleted || target.tracker() != tracker)) {
      throw new ConstraintException(
          "Cannot point "
              + property
              + " at "
              + target
              + (target.deleted
                  ? ": it is deleted."
                  : ": it belongs to another Orm, or to a closed one. Load it from this Orm."));
    }
  }

  /** A transaction that refers to a row which is not there yet must see to it that it is. */
  private static void secure(EntityState target) {
    Edits edits = target.edits;
    if (edits == null || (target.stored && !edits.uncommitted)) {
      return;
    }
    Tracker tracker = target.tracker();
    UnitOfWork unit = tracker.context().unit;
    if (unit == null || edits.claim == unit) {
      return;
    }
    if (unit.connection() == null) {
      tracker.storage().tryFlush();
    }
    if (!target.stored || edits.uncommitted) {
      Editing.begin(target);
      target.unlock();
    }
  }
}

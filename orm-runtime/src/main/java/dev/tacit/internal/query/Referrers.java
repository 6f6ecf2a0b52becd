package dev.tacit.internal.query;

import dev.tacit.Entity;
import dev.tacit.Referrer;
import dev.tacit.internal.model.Property;
import dev.tacit.internal.tracking.EntityState;
import dev.tacit.internal.tracking.Link;
import dev.tacit.internal.tracking.Load;
import dev.tacit.internal.tracking.Removal;
import dev.tacit.internal.tracking.RowKey;
import dev.tacit.internal.tracking.UnitOfWork;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Finds the objects that point at others: in the database, and among changes that still wait. */
final class Referrers {
  private final Loader loader;

  Referrers(Loader loader) {
    this.loader = loader;
  }

  List<Referrer> list(EntityState target, boolean requiredOnly) {
    List<Referrer> referrers = new ArrayList<>();
    for (Property property : target.type().referrers()) {
      if (!requiredOnly || property.required()) {
        find(property, List.of(target))
            .forEach(state -> referrers.add(new Referrer(state.entity(), property.name())));
      }
    }
    return referrers;
  }

  /** The objects, not deleted, whose field points at one of the targets. */
  Set<EntityState> find(Property property, List<EntityState> targets) {
    Set<EntityState> referrers = new LinkedHashSet<>();
    List<EntityState> keyed = new ArrayList<>(targets);
    keyed.removeIf(target -> target.id() == null);
    if (!keyed.isEmpty()) {
      LinkSelect.Found found =
          LinkSelect.backwards(loader, property, property.owner())
              .run(keyed, context -> Load.beside(context, keyed.get(0)));
      for (EntityState target : keyed) {
        for (Link link : found.of(target)) {
          EntityState referrer = link.targetState();
          // The row may lag behind its object, if that has a change which cannot be written yet.
          if (referrer != null && !Removal.pointsElsewhere(referrer, property, target)) {
            referrers.add(referrer);
          }
        }
      }
    }
    addUnwritten(property, targets, referrers);
    referrers.removeIf(EntityState::isDeleted);
    return referrers;
  }

  private void addUnwritten(
      Property property, List<EntityState> targets, Set<EntityState> referrers) {
    UnitOfWork unit = loader.tracker.context().unit();
    List<EntityState> unwritten = new ArrayList<>(loader.tracker.log().waiting());
    if (unit != null) {
      unwritten.addAll(unit.unwritten());
    }
    targets.forEach(target -> unwritten.addAll(Removal.waitersOf(target)));
    unwritten.removeIf(
        state -> state.isUnsaved() || !property.owner().javaClass().isInstance(state.entity()));
    if (unwritten.isEmpty()) {
      return;
    }
    Set<Object> wanted = new HashSet<>();
    targets.forEach(target -> wanted.add(identity(target)));
    for (EntityState state : unwritten) {
      for (Entity known : Removal.knownTargets(state, property)) {
        EntityState target = EntityState.of(known);
        if (target != null && wanted.contains(identity(target))) {
          referrers.add(state);
        }
      }
    }
  }

  /** The row that an object stands for; until it has one, the object itself. */
  static Object identity(EntityState state) {
    return state.isStored() ? RowKey.of(state) : state;
  }
}

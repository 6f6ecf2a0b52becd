package dev.tacit.internal.query;

import dev.tacit.Entity;
import dev.tacit.Referrer;
import dev.tacit.internal.model.Footprint;
import dev.tacit.internal.model.Property;
import dev.tacit.internal.tracking.EntityState;
import dev.tacit.internal.tracking.Link;
import dev.tacit.internal.tracking.Load;
import dev.tacit.internal.tracking.Removal;
import dev.tacit.internal.tracking.RowKey;
import dev.tacit.internal.tracking.ThreadContext;
import dev.tacit.internal.tracking.UnitOfWork;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/**
 * Finds the objects that point at others, by laying the unwritten changes over the stored rows.
 *
 * <p>It flushes only if it must. The replacement for an object that is about to be deleted may
 * already hold that one's unique value, and could not be written yet.
 */
final class Referrers {
  /** Each search scans the unwritten objects, so a loop of deletes must not let them pile up. */
  private static final int MOST_UNWRITTEN = 512;

  private final Loader loader;
  private List<EntityState> unwritten = List.of();
  private List<EntityState> waiting = List.of();

  Referrers(Loader loader) {
    this.loader = loader;
    Removal.flushBeforeTransaction(loader.tracker);
    noteUnwritten();
    if (unwritten.size() > MOST_UNWRITTEN) {
      flush();
    }
  }

  private void flush() {
    loader.reader.flushFor(loader.tracker.context(), Footprint.ALL);
    noteUnwritten();
  }

  private void noteUnwritten() {
    UnitOfWork unit = loader.tracker.context().unit();
    unwritten = unit == null ? loader.tracker.log().unwritten() : List.copyOf(unit.unwritten());
    waiting = loader.tracker.log().waiting();
  }

  List<Referrer> list(EntityState target, boolean requiredOnly) {
    flush(); // Otherwise the flush thread could write the target in the middle of the search.
    List<Referrer> referrers = new ArrayList<>();
    for (Property property : target.type().referrers()) {
      if (!requiredOnly || property.required()) {
        find(property, List.of(target), context -> Load.beside(context, target))
            .forEach(state -> referrers.add(new Referrer(state.entity(), property.name())));
      }
    }
    return referrers;
  }

  /** The objects, not deleted, whose field points at one of the targets. */
  Set<EntityState> find(Property property, List<EntityState> targets) {
    // As a lazy load: a query would have every referrer read all its relations again.
    Set<EntityState> found = find(property, targets, context -> Load.ofRelation(context, targets));
    // A to-one that is null only because its object is out of date would not be cleared.
    boolean outdated =
        !property.many() && found.stream().anyMatch(state -> Removal.isNull(state, property));
    return outdated
        ? find(property, targets, context -> Load.beside(context, targets.get(0)))
        : found;
  }

  private Set<EntityState> find(
      Property property, List<EntityState> targets, Function<ThreadContext, Load> loads) {
    EntityState first = targets.get(0);
    for (EntityState state : unwritten) {
      // The search would load another object for that row, which knows nothing of the change.
      if (has(state, property) && !Removal.isBeside(state, first)) {
        flush();
        break;
      }
    }
    Set<EntityState> referrers = new LinkedHashSet<>();
    addStored(property, targets, loads, referrers);
    addUnwritten(property, targets, referrers);
    referrers.removeIf(EntityState::isDeleted);
    return referrers;
  }

  private static boolean has(EntityState state, Property property) {
    return !state.isUnsaved() && property.owner().javaClass().isInstance(state.entity());
  }

  private void addStored(
      Property property,
      List<EntityState> targets,
      Function<ThreadContext, Load> loads,
      Set<EntityState> referrers) {
    // A new object may have been given the key of another's row, whose referrers are not its own.
    List<EntityState> stored = new ArrayList<>(targets);
    stored.removeIf(target -> !target.isStored());
    if (stored.isEmpty()) {
      return;
    }
    LinkSelect.Found found =
        LinkSelect.backwards(loader, property, property.owner()).run(stored, Footprint.NONE, loads);
    for (EntityState target : stored) {
      for (Link link : found.of(target)) {
        EntityState referrer = link.targetState();
        if (referrer != null
            && !Removal.pointsElsewhere(referrer, property, target, found.load())) {
          referrers.add(referrer);
        }
      }
    }
  }

  private void addUnwritten(
      Property property, List<EntityState> targets, Set<EntityState> referrers) {
    List<EntityState> candidates = new ArrayList<>(unwritten);
    if (loader.tracker.context().unit() == null) {
      // Other threads made these changes after the flush, and still work with the objects.
      candidates.removeIf(state -> !Removal.isBeside(state, targets.get(0)));
    }
    candidates.addAll(waiting);
    targets.forEach(target -> candidates.addAll(Removal.waitersOf(target)));
    candidates.removeIf(state -> !has(state, property));
    if (candidates.isEmpty()) {
      return;
    }
    Set<Object> wanted = new HashSet<>();
    targets.forEach(target -> wanted.add(identity(target)));
    for (EntityState state : candidates) {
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

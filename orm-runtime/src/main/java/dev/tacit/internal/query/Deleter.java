package dev.tacit.internal.query;

import dev.tacit.ConstraintException;
import dev.tacit.internal.model.Property;
import dev.tacit.internal.tracking.EntityState;
import dev.tacit.internal.tracking.FieldWrites;
import dev.tacit.internal.tracking.Origin;
import dev.tacit.internal.tracking.Removal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.concurrent.locks.Lock;
import java.util.stream.Stream;

/**
 * Deletes objects. It first finds all that would be affected, changing nothing, and then makes
 * ordinary changes to those objects, so that rollback, versions and inverses need no special case.
 */
final class Deleter {
  private static final int NAMED = 5;

  private final Loader loader;

  private final Map<Object, EntityState> doomed = new LinkedHashMap<>();
  private final Set<Reference> references = new LinkedHashSet<>();

  private record Reference(EntityState from, Property field) {}

  Deleter(Loader loader) {
    this.loader = loader;
  }

  void delete(List<EntityState> targets) {
    targets.forEach(Removal::prepare);
    boolean alone = targets.size() == 1 && targets.get(0).type().referrers().isEmpty();
    if (alone) {
      Removal.delete(targets.get(0));
    } else if (loader.tracker.context().unit() != null) {
      plan(targets);
      apply();
    } else if (!tryBehind(targets)) {
      loader.atomically(() -> loader.delete(targets.stream().map(EntityState::entity).toList()));
    }
  }

  /**
   * Queues the changes, unless they need a transaction. A row of an existing table may be held by a
   * foreign key that the model does not know, and then the other changes must not be saved either.
   */
  private boolean tryBehind(List<EntityState> targets) {
    // A flush of half a cascade could be refused, or be all that a crash leaves.
    Lock gate = loader.tracker.log().gate();
    gate.lock();
    try {
      plan(targets);
      boolean reachesOthers = doomed.size() > 1 || !references.isEmpty();
      if (reachesOthers && doomed.values().stream().anyMatch(state -> state.type().existing())) {
        return false;
      }
      // Waiting for that transaction here would keep it from the gate, which it may need to go on.
      if (Stream.concat(doomed.values().stream(), references.stream().map(Reference::from))
          .anyMatch(state -> Origin.isInOtherTransaction(state, null))) {
        return false;
      }
      apply();
    } finally {
      gate.unlock();
    }
    Removal.flushIfExiting(loader.tracker);
    return true;
  }

  private void plan(List<EntityState> targets) {
    if (targets.isEmpty()) {
      return;
    }
    Referrers referrers = new Referrers(loader);
    List<EntityState> frontier = admit(targets);
    while (!frontier.isEmpty()) {
      frontier = follow(frontier, referrers);
    }
    rekey();
    references.removeIf(reference -> doomed.containsKey(Referrers.identity(reference.from)));
    refuseDependents(targets);
    validateLosses();
    rekey();
  }

  private void apply() {
    doomed.values().forEach(Removal::prepare);
    references.forEach(reference -> Removal.prepare(reference.from));
    for (Reference reference : references) {
      if (!reference.field.many()) {
        FieldWrites.write(reference.from, reference.field.slot(), null);
      }
    }
    // Backwards, since an inverse gives up its last element without moving the others.
    List<EntityState> all = new ArrayList<>(doomed.values());
    for (int i = all.size() - 1; i >= 0; i--) {
      Removal.delete(all.get(i));
    }
    for (Reference reference : references) {
      if (reference.field.many()) {
        Removal.unlink(reference.from, reference.field, doomed.keySet());
      }
    }
  }

  /**
   * A lazy load, by a constraint or by {@code onLoad}, flushes and gives new objects their rows.
   */
  private void rekey() {
    List<EntityState> all = new ArrayList<>(doomed.values());
    doomed.clear();
    admit(all);
  }

  private List<EntityState> admit(Iterable<EntityState> states) {
    List<EntityState> admitted = new ArrayList<>();
    for (EntityState state : states) {
      if (doomed.putIfAbsent(Referrers.identity(state), state) == null) {
        admitted.add(state);
      }
    }
    return admitted;
  }

  /** Notes what points at these objects, and returns those that cascade from them. */
  private List<EntityState> follow(List<EntityState> frontier, Referrers referrers) {
    Map<Property, List<EntityState>> byField = new LinkedHashMap<>();
    for (EntityState state : frontier) {
      for (Property field : state.type().referrers()) {
        byField.computeIfAbsent(field, ignored -> new ArrayList<>()).add(state);
      }
    }
    List<EntityState> next = new ArrayList<>();
    byField.forEach(
        (field, targets) -> {
          Set<EntityState> found = referrers.find(field, targets);
          if (field.cascade()) {
            next.addAll(admit(found));
          } else {
            found.forEach(state -> references.add(new Reference(state, field)));
          }
        });
    return next;
  }

  private void validateLosses() {
    for (Reference reference : references) {
      Property field = reference.field;
      if (!field.many()) {
        field.validate(null);
      } else if (field.validated()) {
        Removal.validateWithout(
            reference.from,
            field,
            state -> doomed.containsKey(state) || doomed.containsKey(Referrers.identity(state)));
      }
    }
  }

  private void refuseDependents(List<EntityState> targets) {
    List<Reference> dependents = new ArrayList<>(references);
    dependents.removeIf(reference -> !reference.field.required());
    if (dependents.isEmpty()) {

      return;
    }
    StringJoiner names = new StringJoiner(", ");
    dependents.stream()
        .limit(NAMED)
        .forEach(reference -> names.add(reference.field + " of " + reference.from));
    if (dependents.size() > NAMED) {
      names.add("and " + (dependents.size() - NAMED) + " more");
    }
    throw new ConstraintException(
        "Cannot delete "
            + (targets.size() == 1 ? targets.get(0) : targets.size() + " objects")
            + ": required fields would be left with nothing to point at: "
            + names
            + ". Delete or reassign those first, or mark the field @Cascade.");
  }
}

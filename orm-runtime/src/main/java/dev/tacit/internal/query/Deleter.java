package dev.tacit.internal.query;

import dev.tacit.ConstraintException;
import dev.tacit.internal.model.Property;
import dev.tacit.internal.tracking.EntityState;
import dev.tacit.internal.tracking.FieldWrites;
import dev.tacit.internal.tracking.Removal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.concurrent.locks.Lock;

/**
 * Deletes objects. It first finds all that would be affected, changing nothing, and then makes
 * ordinary changes to those objects, so that rollback, versions and inverses need no special case.
 */
final class Deleter {
  private static final int NAMED = 5;

  private final Loader loader;
  private final Referrers referrers;
  private final Map<Object, EntityState> doomed = new LinkedHashMap<>();
  private final List<Reference> references = new ArrayList<>();

  private record Reference(EntityState from, Property field) {}

  Deleter(Loader loader) {
    this.loader = loader;
    referrers = new Referrers(loader);
  }

  void delete(List<EntityState> targets) {
    targets.forEach(Removal::prepare);
    boolean alone = targets.size() == 1 && targets.get(0).type().referrers().isEmpty();
    if (alone || loader.tracker.context().unit() != null) {
      run(targets);
      return;
    }
    // A flush of half a cascade could be refused, or be all that a crash leaves.
    Lock gate = loader.tracker.log().gate();
    gate.lock();
    try {
      run(targets);
    } finally {
      gate.unlock();
    }
    Removal.flushIfExiting(loader.tracker);
  }

  private void run(List<EntityState> targets) {
    List<EntityState> frontier = admit(targets);
    while (!frontier.isEmpty()) {
      frontier = follow(frontier);
    }
    rekey();
    references.removeIf(reference -> doomed.containsKey(Referrers.identity(reference.from)));
    refuseIfNeeded(targets);
    doomed.values().forEach(Removal::prepare);
    references.forEach(reference -> Removal.prepare(reference.from));
    for (Reference reference : references) {
      if (!reference.field.many()) {
        FieldWrites.write(reference.from, reference.field.slot(), null);
      }
    }
    doomed.values().forEach(Removal::delete);
    for (Reference reference : references) {
      if (reference.field.many()) {
        Removal.unlink(reference.from, reference.field, doomed.keySet());
      }
    }
  }

  /** The lookups flush, which gives new objects their rows. */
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
  private List<EntityState> follow(List<EntityState> frontier) {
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

  private void refuseIfNeeded(List<EntityState> targets) {
    List<Reference> dependents = new ArrayList<>(references);
    dependents.removeIf(reference -> !reference.field.required());
    if (dependents.isEmpty()) {
      references.stream()
          .map(Reference::field)
          .distinct()
          .filter(field -> !field.many())
          .forEach(field -> field.validate(null));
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

package dev.tacit.internal.tracking;

import static java.util.Objects.requireNonNull;

import dev.tacit.ConstraintException;
import dev.tacit.Entity;
import dev.tacit.OrmException;
import dev.tacit.internal.model.Property;
import dev.tacit.internal.tracking.LinkSending.Verdict;
import dev.tacit.internal.tracking.Waits.Wait;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Freezes the changes of some objects into rows that can be written together. What refers to an
 * object that is neither stored nor part of the snapshot stays behind: a new object wholly, a
 * stored one by the field or by the link.
 */
public final class Snapshot {
  private final @Nullable UnitOfWork unit;
  private final List<RowChange> taken = new ArrayList<>();
  private final List<EntityState> waiting = new ArrayList<>();
  private final List<Refusal> refusals = new ArrayList<>();

  /** A change that cannot be written as it is. It is back with its object. */
  public record Refusal(EntityState state, OrmException error) {}

  /** For a transaction's objects; or with null, for those that changed outside any. */
  public Snapshot(@Nullable UnitOfWork unit) {
    this.unit = unit;
  }

  public List<RowChange> changes() {
    return taken;
  }

  /** The objects that kept some or all of their changes, blockers before those they block. */
  public List<EntityState> waiting() {
    return waiting;
  }

  public List<Refusal> refusals() {
    return refusals;
  }

  /** Whether two of the changes can be to one row, through the objects of different threads. */
  public boolean hasSeveralWriters() {
    IdentityMap only = null;
    for (RowChange change : taken) {
      IdentityMap home = change.state.origin.home;
      if (change.kind != RowChange.Kind.INSERT) {
        if ((only != null && only != home) || home.isStandIn(change.state)) {
          return true;
        }
        only = home;
      }
    }
    return false;
  }

  /** Takes the candidates' changes. Adds to the list the objects that waited for one of them. */
  public void take(List<EntityState> candidates) {
    for (int i = 0; i < candidates.size(); i++) {
      open(candidates.get(i), candidates);
    }
    holdBlockedInserts();
    for (RowChange change : taken) {
      if (change.isOpen()) {
        complete(change);
      }
    }
    taken.removeIf(change -> !change.isOpen());
  }

  /** Takes an insert's values. A stored object is only marked, until the inserts are known. */
  private void open(EntityState state, List<EntityState> candidates) {
    Edits edits = state.edits();
    state.lock();
    try {
      if (unit == null) {
        edits.queued = false;
      } else {
        edits.listed = false;
      }
      boolean anothers = unit == null ? edits.claimScope != null : edits.claimScope == null;
      if (anothers
          || edits.pending == null
          || edits.sending != null
          || (unit == null && edits.rejection != null)) {
        return;
      }
      if (unit != null) {
        unit.remember(state, edits);
      }
      edits.forbidRewrites();
      edits.behindRejection = null;
      boolean dead = state.unsaved || (state.deleted && !state.stored);
      edits.wait = dead || state.stored ? null : missingValue(state);
      if (edits.wait != null) {
        waiting.add(state);
        return;
      }
      if (unit == null && edits.waiters != null) {
        candidates.addAll(edits.waiters);
        edits.waiters = null;
      }
      Change change = edits.pending;
      edits.pending = null;
      if (!dead) {
        edits.sending = new RowChange(state, kindOf(state), change, this);
        taken.add(edits.sending);
        if (!state.stored) {
          RowFreezing.readAll(edits.sending);
        }
      }
    } finally {
      state.unlock();
    }
  }

  private static RowChange.Kind kindOf(EntityState state) {
    if (state.deleted) {
      return RowChange.Kind.DELETE;
    }
    return state.stored ? RowChange.Kind.UPDATE : RowChange.Kind.INSERT;
  }

  private static @Nullable Wait missingValue(EntityState state) {
    if (state.id == null) {
      return Wait.forValue(state.type.bySlot(state.type.key().slot()).toString());
    }
    List<Property> properties = state.type.properties();
    for (int i = 0; i < properties.size(); i++) {
      Property property = properties.get(i);
      if (property.required()
          && !Values.isAlwaysFit(property)
          && state.get(property.slot()) == null) {
        return Wait.forValue(property.toString());
      }
    }
    return null;
  }

  /** Puts back each insert that refers to a missing row, and then each that refers to those. */
  private void holdBlockedInserts() {
    Deque<RowChange> blocked = new ArrayDeque<>();
    for (RowChange change : taken) {
      if (change.kind == RowChange.Kind.INSERT
          && change.type().toOneCount() > 0
          && !admit(change)) {
        blocked.add(change);
      }
    }
    if (blocked.isEmpty()) {
      return;
    }
    Map<RowChange, List<RowChange>> dependents = new HashMap<>();
    for (RowChange change : taken) {
      for (RowChange needed : change.needs) {
        dependents.computeIfAbsent(needed, ignored -> new ArrayList<>()).add(change);
      }
    }
    while (!blocked.isEmpty()) {
      for (RowChange dependent : dependents.getOrDefault(blocked.remove(), List.of())) {
        if (dependent.isOpen() && !admit(dependent)) {
          blocked.add(dependent);
        }
      }
    }
  }

  private boolean admit(RowChange insert) {
    for (Property property : insert.type().properties()) {
      if (property.kind() == Property.Kind.TO_ONE
          && insert.value(property) instanceof Entity target
          && !isAvailable(insert, target)) {
        insert.putBack();
        if (isLost(target)) {
          refusals.add(new Refusal(insert.state, lost(insert.state, property)));
        } else {
          hold(insert.state, property, target);
        }
        return false;
      }
    }
    return true;
  }

  /** Whether the target's row will be there; notes the dependency if this snapshot inserts it. */
  private boolean isAvailable(RowChange referrer, Entity target) {
    EntityState state = EntityState.of(target);
    Edits edits = state == null ? null : state.edits;
    if (state == null || state.deleted) {
      return false;
    }
    RowChange sending = edits == null ? null : edits.sending;
    if (state.stored) {
      return edits == null || !edits.uncommitted || edits.claim == unit;
    }
    if (sending != null && sending.batch == this) {
      referrer.need(sending);
      return true;
    }
    return false;
  }

  /** Whether the target will never have a row. */
  private boolean isLost(Entity target) {
    EntityState state = EntityState.of(target);
    if (state == null) {
      return !Untracked.isConstructing(target);
    }
    UnitOfWork claim = state.edits == null ? null : state.edits.claim;
    return state.deleted && (claim == null || claim == unit);
  }

  private static OrmException lost(EntityState state, Property property) {
    return new ConstraintException(
        state
            + " is not saved: "
            + property
            + " refers to an object that was deleted, rolled back or discarded. Assign it another.");
  }

  private void hold(EntityState state, Property property, Entity target) {
    if (state.edits().wait == null) {
      state.edits().wait = Wait.forTarget(property, target);
      waiting.add(state);
    }
  }

  private void complete(RowChange change) {
    EntityState state = change.state;
    OrmException error;
    state.lock();
    try {
      error = change.kind == RowChange.Kind.DELETE ? null : takeFields(change);
      if (change.kind != RowChange.Kind.INSERT) {
        RowFreezing.readChanged(change);
      }
    } finally {
      state.unlock();
    }
    // Codecs and validators are the user's code, and JSON can be large, so the lock is not held.
    error = error != null ? error : RowFreezing.encode(change);
    if (error != null) {
      change.putBack();
      refusals.add(new Refusal(state, error));
    }
  }

  private @Nullable OrmException takeFields(RowChange change) {
    EntityState state = change.state;
    BitSet slots = change.change.slots();
    OrmException error = null;
    for (int slot = slots.nextSetBit(0); slot >= 0; slot = slots.nextSetBit(slot + 1)) {
      Property property = state.type.bySlot(slot);
      if (property.kind() == Property.Kind.TO_MANY) {
        error = takeLinks(change, property) ? error : lost(state, property);
      } else if (change.kind != RowChange.Kind.INSERT) {
        error = takeColumn(change, property) ? error : lost(state, property);
      }
    }
    return error;
  }

  /** Returns false if the column points at an object that will never have a row. */
  private boolean takeColumn(RowChange change, Property property) {
    int slot = property.slot();
    if (property.kind() == Property.Kind.TO_ONE
        && change.state.get(slot) instanceof Entity target
        && !isAvailable(change, target)) {
      if (isLost(target)) {
        return false;
      }
      keep(change, slot);
      change.change.remove(slot);
      hold(change.state, property, target);
    } else {
      change.columns = change.columns.isEmpty() ? new BitSet() : change.columns;
      change.columns.set(slot);
    }
    return true;
  }

  private static void keep(RowChange change, int slot) {
    change.state.edits().pending().absorb(change.change, slot);
  }

  /** Returns false if a link leads to an object that was rolled back or discarded. */
  private boolean takeLinks(RowChange change, Property property) {
    EntityState state = change.state;
    JunctionLinks relation = (JunctionLinks) requireNonNull(state.related(property.slot()));
    boolean[] intact = {true};
    if (unit != null) {
      relation.remember(state.tracker().context());
    }
    LinkChange links =
        LinkSending.take(
            relation,
            link -> {
              if (isAvailable(change, link.target)) {
                return Verdict.SEND;
              }
              EntityState target = EntityState.of(link.target);
              if (isLost(link.target)) {
                intact[0] &= target != null;
                return target != null ? Verdict.DROP : Verdict.SKIP;
              }
              keep(change, property.slot());
              hold(state, property, link.target);
              return target != null && Rejection.of(target) != null ? Verdict.SKIP : Verdict.HOLD;
            });
    relation.sentAt = state.tracker().clock().now();
    change.links = change.links.isEmpty() ? new ArrayList<>(1) : change.links;
    change.links.add(links);
    if (unit != null) {
      unit.onRollback(() -> links.added().forEach(link -> link.sent = false));
    }
    return intact[0];
  }
}

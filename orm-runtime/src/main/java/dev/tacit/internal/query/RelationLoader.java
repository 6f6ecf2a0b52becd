package dev.tacit.internal.query;

import dev.tacit.Entity;
import dev.tacit.OrmException;
import dev.tacit.internal.model.EntityType;
import dev.tacit.internal.model.Footprint;
import dev.tacit.internal.model.Property;
import dev.tacit.internal.tracking.EntityState;
import dev.tacit.internal.tracking.FieldReads;
import dev.tacit.internal.tracking.Keys;
import dev.tacit.internal.tracking.Link;
import dev.tacit.internal.tracking.Load;
import dev.tacit.internal.tracking.Origin;
import dev.tacit.internal.tracking.Relation;
import dev.tacit.internal.tracking.UnitOfWork;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.locks.Lock;

/** Loads one relation, whole, for a batch of its owners. */
final class RelationLoader {
  /** A load is repeated only if another thread changed a shared owner while it ran. */
  private static final int ATTEMPTS = 100;

  /** An epoch before that of any object. */
  private static final long EXPIRED = -1;

  private final Loader loader;
  private final Property relation;

  RelationLoader(Loader loader, Property relation) {
    this.loader = loader;
    this.relation = relation;
  }

  void loadLazily(EntityState owner) {
    if (loader.tracker.log().isClosed()) {
      throw new OrmException(
          "Cannot load "
              + relation
              + " of "
              + owner
              + ": its Orm is closed. Read the field before"
              + " close(), or fetch it with Query.with.");
    }
    if (load(owner.origin().batch(owner, relation, this::needsLoad))) {
      return;
    }
    for (int attempt = 1; attempt < ATTEMPTS; attempt++) {
      if (loadUndisturbed(owner)) {
        return;
      }
    }
    throw new OrmException(
        "Cannot load "
            + relation
            + " of "
            + owner
            + ": other threads keep changing this object."
            + " Query for it on this thread instead of sharing it.");
  }

  /** Keeps the flusher out, unless this thread holds locks that the flusher may be waiting for. */
  private boolean loadUndisturbed(EntityState owner) {
    UnitOfWork unit = loader.tracker.context().unit();
    if (unit != null && unit.connection() != null) {
      return load(List.of(owner));
    }
    Lock gate = loader.tracker.log().gate();
    gate.lock();
    try {
      return load(List.of(owner));
    } finally {
      gate.unlock();
    }
  }

  List<Entity> fetch(List<EntityState> owners) {
    List<EntityState> unloaded = new ArrayList<>(owners);
    unloaded.removeIf(owner -> !needsLoad(owner));
    if (!unloaded.isEmpty()) {
      load(unloaded);
    }
    List<Entity> targets = new ArrayList<>();
    Set<Entity> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    for (EntityState owner : owners) {
      for (Entity target : FieldReads.targets(owner, relation)) {
        if (EntityState.of(target) != null && seen.add(target)) {
          targets.add(target);
        }
      }
    }
    return targets;
  }

  private boolean needsLoad(EntityState owner) {
    return relation.kind() == Property.Kind.TO_ONE
        ? !FieldReads.resolve(owner, relation)
        : Relation.needsLoad(owner, relation);
  }

  /** Returns whether the first owner's relation is loaded now. */
  private boolean load(List<EntityState> owners) {
    return relation.kind() == Property.Kind.TO_ONE ? loadTargets(owners) : loadLinks(owners);
  }

  private boolean loadTargets(List<EntityState> owners) {
    EntityType type = relation.target();
    EntityState first = owners.get(0);
    Object firstKey = FieldReads.foreignKey(first, relation);
    Set<Object> keys = new LinkedHashSet<>();
    for (EntityState owner : owners) {
      Object key = FieldReads.foreignKey(owner, relation);
      if (key != null) {
        keys.add(type.key().valueType().toStored(key));
      }
    }
    RowShape shape = loader.shape(type);
    Map<Object, EntityState> found =
        loader.reader.read(
            loader.byKey().withKeys(type, keys),
            Footprint.of(type),
            context -> Load.ofRelation(context, owners),
            (result, rows) -> {
              Map<Object, EntityState> targets = new HashMap<>();
              while (result.next()) {
                EntityState target = rows.target(shape, result, 1);
                if (target != null && target.id() != null) {
                  targets.put(target.id(), target);
                }
              }
              return targets;
            });
    boolean loaded = FieldReads.resolve(first, relation);
    owners.forEach(owner -> FieldReads.resolve(owner, relation));
    // The lookup comes last, since the map also keeps the targets from being collected until here.
    if (firstKey != null && !found.containsKey(firstKey) && !loaded) {
      return followDeletion(first, firstKey);
    }
    return loaded;
  }

  /** The target's row is gone. Whoever deleted it changed the owner's row too, or deleted that. */
  private boolean followDeletion(EntityState owner, Object key) {
    loader.byKey().reload(List.of(owner), false);
    if (key.equals(FieldReads.foreignKey(owner, relation))) {
      throw new OrmException(
          "Cannot load "
              + relation
              + " of "
              + owner
              + ": it refers to "
              + relation.target().name()
              + " "
              + key
              + ", and table "
              + relation.target().table()
              + " has no such row. It was deleted"
              + " since; query for the object again.");
    }
    return FieldReads.resolve(owner, relation);
  }

  private boolean loadLinks(List<EntityState> owners) {
    boolean inverse = relation.kind() == Property.Kind.INVERSE;
    LinkSelect select =
        inverse
            ? LinkSelect.backwards(loader, relation.inverseOf(), relation.target())
            : LinkSelect.forwards(loader, relation);
    LinkSelect.Found found = select.run(owners, context -> Load.ofRelation(context, owners));
    UnitOfWork unit = loader.tracker.context().unit();
    List<Relation> sides = new ArrayList<>(owners.size());
    boolean firstLoaded = false;
    for (int i = owners.size() - 1; i >= 0; i--) {
      EntityState owner = owners.get(i);
      // This statement cannot see what another thread's transaction has written for a shared
      // object. So a sibling is left alone, and what the first gets is good for one use.
      boolean anothers = Origin.isInOtherTransaction(owner, unit);
      Object missing = found.dangling().get(owner.id());
      if (i == 0 && missing != null) {
        break;
      } else if (i == 0 || (!anothers && missing == null)) {
        List<Link> links = found.of(owner);
        links.sort(this::compare);
        Relation side = Relation.of(owner, relation);
        long epoch = anothers ? EXPIRED : found.load().epoch();
        firstLoaded =
            side.fill(
                inverse || relation.junction().position() == null ? distinct(links) : links,
                epoch,
                found.load().tick());
        sides.add(side);
      }
    }
    if (unit != null && unit.connection() != null) {
      ProvisionalLoads.expireOnRollback(unit, sides);
    }
    requireNoneDangling(owners.get(0), found, select.owning());
    return firstLoaded;
  }

  private void requireNoneDangling(EntityState owner, LinkSelect.Found found, Property owning) {
    Object missing = found.dangling().get(owner.id());
    if (missing != null) {
      throw new OrmException(
          "Cannot load %s of %s: table %s links it to %s %s, and table %s has no such row. Delete that link, or insert the row."
              .formatted(
                  relation,
                  owner,
                  owning.junction().table(),
                  relation.target().name(),
                  missing,
                  relation.target().table()));
    }
  }

  private int compare(Link a, Link b) {
    int byPosition = Long.compare(a.position(), b.position());
    return byPosition != 0
        ? byPosition
        : Keys.compare(relation.target(), a.targetId(), b.targetId());
  }

  /** Only a List with positions has duplicates; an existing junction may have them by accident. */
  private static List<Link> distinct(List<Link> sorted) {
    List<Link> distinct = new ArrayList<>(sorted.size());
    for (Link link : sorted) {
      if (distinct.isEmpty()
          || !distinct.get(distinct.size() - 1).targetId().equals(link.targetId())) {
        distinct.add(link);
      }
    }
    return distinct;
  }
}

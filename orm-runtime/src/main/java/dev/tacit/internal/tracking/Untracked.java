package dev.tacit.internal.tracking;

import dev.tacit.Entity;
import dev.tacit.internal.model.Property;
import dev.tacit.internal.value.FieldAccess;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What little is known of an object that is not saved: one under construction, from {@code
 * Orm.unsaved}, rolled back, cloned, or made without a constructor.
 */
public final class Untracked {
  /** What every entity starts with, so that construction allocates nothing. */
  public static final Object CONSTRUCTING = new Object();

  private final Entity entity;
  boolean constructing;

  /** No constructor of its own ran: a clone, a mock or spy, or the work of a parser. */
  boolean forged;

  /** The key that it was given early, or had before a rollback. */
  @Nullable Object id;

  /** The key of the saved object that this is a copy of, and that it must not be saved under. */
  @Nullable Object originalId;

  /** Saved objects that were given this one before its constructor returned. */
  final List<Referral> referrals = new ArrayList<>(0);

  record Referral(EntityState state, Property property) {}

  private Untracked(Entity entity) {
    this.entity = entity;
  }

  /** Returns what was noted about an unsaved object, or null if there was no need so far. */
  @SuppressWarnings("ReferenceEquality")
  static @Nullable Untracked noted(Entity entity) {
    return EntityAccess.get().state(entity) == CONSTRUCTING ? null : of(entity);
  }

  /** Only for an entity for which {@link EntityState#of} gives null. */
  @SuppressWarnings("ReferenceEquality")
  static Untracked of(Entity entity) {
    Object state = EntityAccess.get().state(entity);
    if (state instanceof Untracked known && known.entity == entity) {
      return known;
    }
    Untracked untracked = new Untracked(entity);
    untracked.constructing = state == CONSTRUCTING;
    if (state instanceof EntityState former && former.entity == entity) {
      untracked.id = former.id;
    } else if (state instanceof EntityState original) {
      untracked.forged = true;
      untracked.originalId = original.id;
      copyRelations(original, (FieldAccess) entity);
    } else {
      untracked.forged = state != CONSTRUCTING;
    }
    EntityAccess.get().state(entity, untracked);
    return untracked;
  }

  /** Notes that an object which ran Entity's constructor will never be saved by its own. */
  public static void forged(Entity entity) {
    if (EntityState.of(entity) == null) {
      Untracked untracked = of(entity);
      untracked.constructing = false;
      untracked.forged = true;
    }
  }

  /** Called by the hooks for any object that is not saved. Cuts a copy loose from its original. */
  public static void touched(Entity entity) {
    if (EntityAccess.get().state(entity) instanceof EntityState state && !state.unsaved) {
      of(entity);
    }
  }

  /** Stores a field of an object that is not saved. */
  public static void write(Entity entity, int slot, @Nullable Object value) {
    if (EntityAccess.get().state(entity) instanceof EntityState state && state.unsaved) {
      System.getLogger("dev.tacit")
          .log(
              System.Logger.Level.WARNING,
              "Changes to "
                  + state
                  + " are not saved, since its creation was rolled back or discarded. Pass it to"
                  + " Orm.add to save it after all.");
      of(entity);
    }
    touched(entity);
    ((FieldAccess) entity).tacit$set(slot, value);
  }

  /** The copy's relation fields are unloaded, or views that would change the original. */
  private static void copyRelations(EntityState original, FieldAccess copy) {
    for (Property property : original.type.properties()) {
      if (property.isRelation()) {
        FieldReads.read(original, property.slot());
        Object value = original.get(property.slot());
        copy.tacit$set(
            property.slot(),
            value instanceof Collection<?> elements ? plainCollection(property, elements) : value);
      }
    }
  }

  static Collection<Object> plainCollection(Property property, Collection<?> elements) {
    if (property.list()) {
      return new ArrayList<>(elements);
    }
    Set<Object> set = Collections.newSetFromMap(new IdentityHashMap<>());
    set.addAll(elements);
    return set;
  }

  @SuppressWarnings("ReferenceEquality")
  static boolean isConstructing(Entity entity) {
    Object state = EntityAccess.get().state(entity);
    return state == CONSTRUCTING
        || (state instanceof Untracked known && known.entity == entity && known.constructing);
  }
}

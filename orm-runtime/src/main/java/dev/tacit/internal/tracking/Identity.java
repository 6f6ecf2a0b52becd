package dev.tacit.internal.tracking;

import dev.tacit.Entity;
import dev.tacit.Id;
import dev.tacit.OrmException;
import dev.tacit.Referrer;
import dev.tacit.internal.model.EntityType;
import dev.tacit.internal.value.ClassLayout;
import dev.tacit.internal.value.FieldAccess;
import dev.tacit.internal.value.WovenField;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The methods of {@link Entity}, for saved and unsaved objects alike. */
public final class Identity {
  private Identity() {}

  /** Returns the key, giving an unsaved object one if that can be done; null if it has none. */
  public static @Nullable Object id(Entity entity) {
    EntityState state = EntityState.of(entity);
    if (state != null) {
      return state.id;
    }
    Untracked untracked = Untracked.of(entity);
    WovenField declared = declaredKey(entity);
    Object id = knownId(entity);
    if (id != null) {
      return id;
    }
    Tracker tracker = Trackers.of(entity.getClass());
    if (tracker != null) {
      id = tracker.keys().next(tracker.model().require(entity.getClass()), tracker.context().unit);
    } else if (declared == null) {
      id = TimeOrderedUuids.next();
    }
    if (declared == null) {
      untracked.id = id;
    } else if (id != null) {
      ((FieldAccess) entity).tacit$set(declared.slot(), id);
    }
    return id;
  }

  /** Returns the key if there is one already. */
  public static @Nullable Object knownId(Entity entity) {
    EntityState state = EntityState.of(entity);
    if (state != null) {
      return state.id;
    }
    WovenField declared = declaredKey(entity);
    if (declared == null) {
      return Untracked.of(entity).id;
    }
    Object value = ((FieldAccess) entity).tacit$get(declared.slot());
    return Keys.isUnset(value, declared.field().getType().isPrimitive()) ? null : value;
  }

  private static @Nullable WovenField declaredKey(Entity entity) {
    if (!ClassLayout.isWoven(entity.getClass())) {
      return null;
    }
    WovenField named = null;
    for (WovenField field : ClassLayout.of(entity.getClass()).fields()) {
      if (field.field().isAnnotationPresent(Id.class)) {
        return field;
      }
      named = field.field().getName().equals("id") ? field : named;
    }
    return named;
  }

  /** Whether both stand for one row. An unsaved object stands for none. */
  @SuppressWarnings("ReferenceEquality")
  public static boolean sameRow(Entity a, Entity b) {
    EntityState first = EntityState.of(a);
    EntityState second = EntityState.of(b);
    return first != null
        && second != null
        && first.id != null
        && first.id.equals(second.id)
        && first.type.root().javaClass() == second.type.root().javaClass();
  }

  public static Instant updatedAt(Entity entity) {
    EntityState state = saved(entity, "has no updatedAt()");
    EntityType root = state.type.root();
    if (root.updatedAtColumn() == null) {
      throw new OrmException(
          state
              + " has no updatedAt(): the existing table "
              + root.table()
              + " does not record it. Map a time column of that table as a field instead.");
    }
    state.lock();
    try {
      return Clock.toInstant(state.updatedAtMicros);
    } finally {
      state.unlock();
    }
  }

  public static void delete(Entity entity) {
    EntityState state = saved(entity, "cannot be deleted");
    state.tracker().storage().delete(state);
  }

  public static List<Referrer> referrers(Entity entity, boolean requiredOnly) {
    EntityState state = EntityState.of(entity);
    return state == null ? List.of() : state.tracker().storage().referrers(state, requiredOnly);
  }

  /** Returns the state of a saved object, or throws that it {@code cannot} do something. */
  public static EntityState saved(Entity entity, String cannot) {
    EntityState state = EntityState.of(entity);
    if (state == null) {
      throw new OrmException(
          "This "
              + entity.getClass().getSimpleName()
              + " "
              + cannot
              + ": it is not saved. It is still under construction, was made inside Orm.unsaved or"
              + " with no open Orm, was rolled back, or is a copy. Orm.add saves it.");
    }
    return state;
  }
}

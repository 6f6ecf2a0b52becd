package dev.tacit.internal.tracking;

import dev.tacit.Entity;
import dev.tacit.MappingException;
import dev.tacit.OrmException;
import dev.tacit.internal.model.Property;
import java.lang.System.Logger.Level;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;

/** Decides what becomes of a new object, and saves it with the unsaved objects that it reaches. */
public final class Creation {
  private static final ThreadLocal<int[]> UNSAVED_DEPTH = ThreadLocal.withInitial(() -> new int[1]);

  private static final ClassValue<AtomicBoolean> WARNED =
      new ClassValue<>() {
        @Override
        protected AtomicBoolean computeValue(Class<?> type) {
          return new AtomicBoolean();
        }
      };

  private Creation() {}

  public static <T> T unsaved(Supplier<T> block) {
    int[] depth = UNSAVED_DEPTH.get();
    depth[0]++;
    try {
      return block.get();
    } finally {
      depth[0]--;
    }
  }

  /** The outermost constructor has returned normally. */
  public static void constructed(Entity entity) {
    if (EntityState.of(entity) != null) {
      return;
    }
    Untracked noted = Untracked.noted(entity);
    if (noted != null && !noted.referrals.isEmpty()) {
      save(noted.referrals.get(0).state().tracker(), entity);
      return;
    }
    if (UNSAVED_DEPTH.get()[0] == 0) {
      Tracker tracker = Trackers.of(entity.getClass());
      if (tracker != null) {
        save(tracker, entity);
        return;
      }
      unmapped(entity.getClass());
    }
    Untracked.of(entity).constructing = false;
  }

  private static void unmapped(Class<?> type) {
    for (Class<?> base = type.getSuperclass(); base != null; base = base.getSuperclass()) {
      if (Trackers.of(base) != null) {
        throw new MappingException(
            type.getName()
                + " extends "
                + base.getSimpleName()
                + ", which is mapped, but is not mapped itself, so it could not be saved. Name it"
                + " when you open the Orm, or create it inside Orm.unsaved.");
      }
    }
    if (!WARNED.get(type).getAndSet(true)) {
      System.getLogger("dev.tacit")
          .log(
              Level.WARNING,
              "A new "
                  + type.getName()
                  + " is not saved: no open Orm maps that class. Open one first, or create it"
                  + " inside Orm.unsaved if that is what you mean.");
    }
  }

  /** Saves an object that is not saved yet. */
  public static void add(Tracker tracker, Entity entity) {
    EntityState state = EntityState.of(entity);
    if (state != null) {
      if (state.tracker() != tracker || state.deleted) {
        throw new OrmException(
            "Cannot add "
                + state
                + (state.deleted
                    ? ": it is deleted."
                    : ": it belongs to another Orm, or to a closed one.")
                + " Create a new object instead.");
      }
    } else if (Untracked.isConstructing(entity)) {
      throw new OrmException(
          "Cannot add a "
              + entity.getClass().getSimpleName()
              + " before its constructor has returned. Call Orm.add afterwards.");
    } else {
      save(tracker, entity);
    }
  }

  /** Saves an object and the unsaved ones that it reaches. If one is refused, none is saved. */
  static EntityState save(Tracker tracker, Entity root) {
    ThreadContext context = tracker.context();
    List<Newcomer> group = Newcomer.gather(tracker, root);
    Newcomer first = group.get(0);
    tracker.log().requireOpen(first);
    if (context.unit != null) {
      context.unit.requireActive();
    } else {
      tracker.log().awaitRoom(first);
    }
    for (int i = 0; i < group.size(); i++) {
      group.get(i).prepare(tracker, context);
    }
    for (int i = 0; i < group.size(); i++) {
      group.get(i).displaceRivals();
    }
    for (int i = 0; i < group.size(); i++) {
      group.get(i).install(context);
    }
    for (int i = 0; i < group.size(); i++) {
      group.get(i).enlist(context);
    }
    for (int i = 0; i < group.size(); i++) {
      group.get(i).connectInverses();
    }
    Editing.flushIfExiting(tracker, context);
    return first.state();
  }

  /** Makes a new object its row's. If the key is taken, the database will refuse it. */
  static void register(EntityState state, Object id, ThreadContext context) {
    IdentityMap home = state.origin.home;
    if (context.unit != null && state.type.key().slot() >= 0) {
      EntityState displaced = home.get(state.type, id);
      if (displaced != null) {
        context.unit.onRollback(() -> home.put(displaced, id, state));
      }
    }
    home.put(state, id, null);
  }

  /** Completes a reference that was made while its target was still under construction. */
  @SuppressWarnings("ReferenceEquality")
  static void completeReferral(EntityState referrer, Property property, EntityState target) {
    if (referrer.unsaved || property.kind() == Property.Kind.INVERSE) {
      return;
    }
    referrer.lock();
    try {
      if (referrer.get(property.slot()) == target.entity) {
        referrer.related(property.slot(), target.id);
      }
    } finally {
      referrer.unlock();
    }
    if (!referrer.deleted && Inverses.holds(referrer, property, target)) {
      Inverses.join(target, property, referrer);
    }
    if (referrer.edits().claim == null) {
      referrer.tracker().log().requeue(referrer);
    }
  }
}

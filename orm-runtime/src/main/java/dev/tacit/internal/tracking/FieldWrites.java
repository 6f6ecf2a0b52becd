package dev.tacit.internal.tracking;

import dev.tacit.ConstraintException;
import dev.tacit.Entity;
import dev.tacit.internal.model.Property;
import dev.tacit.internal.tracking.inplace.JsonValues;
import dev.tacit.internal.value.JsonShape;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An assignment to a field of a saved object: checked, logged, and then stored. */
public final class FieldWrites {
  private FieldWrites() {}

  public static void write(EntityState state, int slot, @Nullable Object value) {
    Property property = state.type.bySlot(slot);
    switch (property.kind()) {
      case VALUE -> assignValue(state, property, Values.accept(property, value));
      case TO_ONE -> assignOne(state, property, value);
      case TO_MANY, INVERSE -> assignRelation(state, property, value);
      case KEY -> assignKey(state, property, value);
      case UPDATED_AT -> requireUnchanged(state, property, value);
    }
  }

  @SuppressWarnings("ReferenceEquality")
  private static void assignValue(EntityState state, Property property, @Nullable Object value) {
    if (Values.isImmutable(property)) {
      store(state, property, value);
      return;
    }
    FieldOwner owner = new FieldOwner(state, property);
    owner.claim();
    Object old = owner.current();
    if (old == value) {
      return;
    }
    if (old != null && state.hasLooseParts() && JsonValues.hasUncomparedChange(old, owner)) {
      owner.beforeChange(); // The new value may look equal to it only because of that change.
    }
    Object held = attach(owner, property, value);
    Object replaced;
    try {
      replaced = store(state, property, held);
    } catch (RuntimeException e) {
      detach(owner, property, held);
      throw e;
    }
    detach(owner, property, replaced);
    UnitOfWork unit = state.tracker().context().unit;
    if (unit != null) {
      unit.onRollback(() -> reattach(owner, property, replaced, held));
    }
  }

  /** Returns what the field must hold for changes in place to be noticed. */
  static @Nullable Object attach(FieldOwner owner, Property property, @Nullable Object value) {
    JsonShape shape = property.valueType().json();
    if (value != null && shape != null) {
      return JsonValues.attach(value, shape, owner, true);
    }
    if (value != null) {
      owner.exposed(value);
    }
    return value;
  }

  static void detach(FieldOwner owner, Property property, @Nullable Object value) {
    JsonShape shape = property.valueType().json();
    if (value != null) {
      JsonValues.detach(
          value, shape != null ? shape : new JsonShape.Scalar(property.valueType()), owner);
    }
  }

  private static void reattach(
      FieldOwner owner, Property property, @Nullable Object old, @Nullable Object undone) {
    JsonShape shape = property.valueType().json();
    if (old != null && shape != null) {
      JsonValues.reattach(old, shape, owner);
    } else if (old != null) {
      owner.exposed(old);
    }
    detach(owner, property, undone);
  }

  /** Returns the value that the field held. */
  private static @Nullable Object store(
      EntityState state, Property property, @Nullable Object value) {
    int slot = property.slot();
    ThreadContext context = Editing.begin(state);
    try {
      Object old = state.get(slot);
      if (!Values.same(property, old, value)) {
        Editing.changed(state, context, property, Values.weigh(value));
        Editing.noteBefore(state, property, old);
        if (Values.isRewritable(property) && !state.tracker().log().isExiting()) {
          state.edits().allowRewrite(slot);
        }
      }
      if (context.unit != null) {
        Editing.onRollback(state, context, () -> state.set(slot, old));
      }
      state.set(slot, value);
      return old;
    } finally {
      Editing.end(state, context);
    }
  }

  /** Returns false if the field already pointed at that row. */
  @SuppressWarnings("ReferenceEquality")
  static boolean assignOne(EntityState state, Property property, @Nullable Object value) {
    if (value == null && property.required()) {
      throw Values.nullRefusal(property);
    }
    Entity entity = value == null ? null : References.element(property, value);
    if (property.validated()) {
      property.validate(entity);
    }
    EntityState target = entity == null ? null : References.resolve(state, property, entity);
    Inverses.displace(state.entity, property, target);
    Object key = target == null ? null : target.id;
    int slot = property.slot();
    boolean same;
    Object old;
    Object oldKey;
    ThreadContext context = Editing.begin(state);
    try {
      old = state.get(slot);
      oldKey = state.related(slot);
      same =
          entity == null
              ? old == null && oldKey == null
              : old == entity || (key != null && key.equals(oldKey));
      if (!same) {
        Editing.changed(state, context, property, 0);
        Editing.noteBefore(state, property, oldKey);
      }
      Editing.onRollback(state, context, () -> point(state, slot, old, oldKey));
      point(state, slot, entity, key);
      state.markReady(slot);
    } finally {
      Editing.end(state, context);
    }
    if (!same && !property.inverses().isEmpty()) {
      Inverses.moved(state, property, FieldReads.inMemory(state, property, old, oldKey), target);
    }
    return !same;
  }

  static void point(EntityState state, int slot, @Nullable Object target, @Nullable Object key) {
    state.markUnready(slot);
    // Another thread may be between the read hook and the field, and must not find null there.
    if (target != null || key == null) {
      state.set(slot, target);
    }
    state.related(slot, key);
  }

  @SuppressWarnings("ReferenceEquality")
  private static void assignRelation(EntityState state, Property property, @Nullable Object value) {
    References.requireWritable(state);
    Relation relation = Relation.of(state, property);
    if (!property.many()) {
      relation.replace(value == null ? List.of() : List.of(value));
    } else if (value == null) {
      throw new ConstraintException(
          "Cannot assign null to " + property + ". For no elements, assign an empty collection.");
    } else if (value != state.get(property.slot())) {
      relation.assign(Arrays.asList(((Collection<?>) value).toArray()));
    }
  }

  private static void assignKey(EntityState state, Property property, @Nullable Object value) {
    if (state.id != null) {
      requireUnchanged(state, property, value);
      return;
    }
    Object id = Values.accept(property, value);
    if (id == null) {
      throw Values.nullRefusal(property);
    }
    ThreadContext context = Editing.begin(state);
    try {
      Editing.changed(state, context, 0, false);
      Object unset = state.get(property.slot());
      Editing.onRollback(
          state,
          context,
          () -> {
            state.id = null;
            state.set(property.slot(), unset);
          });
      state.id = id;
      state.set(property.slot(), id);
    } finally {
      Editing.end(state, context);
    }
    Creation.register(state, id, context);
  }

  private static void requireUnchanged(
      EntityState state, Property property, @Nullable Object value) {
    if (value == null || !value.equals(state.get(property.slot()))) {
      throw new ConstraintException(
          "Cannot assign "
              + property
              + " of "
              + state
              + (property.kind() == Property.Kind.KEY
                  ? ": a key cannot change once it is set. Set it in the constructor, or mark it"
                      + " @Id(generated = false) to assign it afterwards."
                  : ": Tacit sets it whenever it writes the row."));
    }
  }
}

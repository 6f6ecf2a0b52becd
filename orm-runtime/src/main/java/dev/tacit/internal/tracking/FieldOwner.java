package dev.tacit.internal.tracking;

import dev.tacit.OrmException;
import dev.tacit.internal.db.ValueException;
import dev.tacit.internal.model.EntityType;
import dev.tacit.internal.model.Property;
import dev.tacit.internal.tracking.inplace.JsonValues;
import dev.tacit.internal.tracking.inplace.LooseParts;
import dev.tacit.internal.tracking.inplace.UndoLog;
import dev.tacit.internal.tracking.inplace.ValueOwner;
import dev.tacit.internal.tracking.inplace.Watches;
import dev.tacit.internal.value.ValueType;
import java.lang.System.Logger.Level;
import org.jspecify.annotations.Nullable;

/** A field whose value can be changed in place, as that value sees it. */
final class FieldOwner implements ValueOwner {
  /** Nothing says how much a change in place adds, so each counts as a small element. */
  private static final int CHANGE_BYTES = 16;

  private final EntityState state;
  private final Property property;

  FieldOwner(EntityState state, Property property) {
    this.state = state;
    this.property = property;
  }

  @Override
  public void claim() {
    if (!state.unsaved) {
      Editing.end(state, Editing.begin(state));
    }
  }

  @Override
  public void beforeChange() {
    if (!state.unsaved) {
      mark(Editing.begin(state));
    }
  }

  @Override
  public void afterChange() {
    beforeChange();
  }

  private void mark(ThreadContext context) {
    try {
      Editing.changed(state, context, property, CHANGE_BYTES);
    } finally {
      Editing.end(state, context);
    }
  }

  @Override
  public @Nullable UndoLog undoLog() {
    return state.tracker().context().unit;
  }

  @Override
  public boolean borrowed() {
    return !state.unsaved && state.origin.home != state.tracker().context().objects;
  }

  @Override
  @SuppressWarnings("ReferenceEquality")
  public boolean claimable() {
    UnitOfWork unit = state.tracker().context().unit;
    Edits edits = state.edits;
    return unit != null && writable() && (edits == null || edits.claim != unit);
  }

  @Override
  public boolean writable() {
    return !state.deleted && !state.unsaved && !state.tracker().log().isClosed();
  }

  // Not an error, since the user may only be reusing a buffer that the object once held.
  @Override
  public void changedTooLate() {
    if (!state.unsaved) {
      String reason = state.deleted ? "the object is deleted." : "its Orm is closed.";
      System.getLogger("dev.tacit")
          .log(
              Level.WARNING,
              "A change to an array or Date in %s of %s is not saved: %s"
                  .formatted(property, state, reason));
    }
  }

  @Override
  public void exposed(Object part) {
    if (Watches.isPart(part)) {
      state.tracker().watchers().watch(part, this);
    } else {
      JsonValues.read(part, this);
    }
  }

  @Override
  public RuntimeException refusal(ValueException cause) {
    return Values.refusal(property, cause);
  }

  @Override
  public @Nullable Object current() {
    return state.get(property.slot());
  }

  @Override
  public ValueType valueType() {
    return property.valueType();
  }

  @Override
  public LooseParts looseParts() {
    return state.looseParts();
  }

  @Override
  public Orphan orphan() {
    return new ByKey(state.tracker(), state.type, state.id, property);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof FieldOwner owner && state == owner.state && property == owner.property;
  }

  @Override
  public int hashCode() {
    return System.identityHashCode(state) * 31 + property.slot();
  }

  private record ByKey(Tracker tracker, EntityType type, @Nullable Object id, Property property)
      implements Orphan {
    @Override
    public void changed(Object value, boolean whole) {
      EntityState reloaded = whole && id != null ? tracker.storage().find(type, id) : null;
      if (reloaded != null) {
        FieldWrites.write(reloaded, property.slot(), value);
        return;
      }
      tracker
          .storage()
          .report(
              new OrmException(
                  "An array or Date in "
                      + property
                      + " of "
                      + type.name()
                      + " "
                      + id
                      + " was changed after the object was deleted or garbage collected, and the"
                      + " change is not saved. Keep the object while you change its values."));
    }
  }
}

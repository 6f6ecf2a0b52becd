package dev.tacit.internal.tracking;

import dev.tacit.internal.model.Property;
import org.jspecify.annotations.Nullable;

/**
 * Remembers what an existing table holds for values that change in place. Such a table has no
 * version, and such a value cannot tell what it was, so this is what a transaction checks.
 */
final class StoredForms {
  private StoredForms() {}

  /** Under the object's lock. Ignores the fields that need no such record. */
  static void note(EntityState state, Property property, @Nullable Object stored) {
    if (!property.keepsStoredForm()) {
      return;
    }
    int slot = property.slot();
    Edits edits = state.edits;
    if (edits != null && edits.claimScope != null) {
      Object old = state.related(slot);
      Editing.onRollback(state, state.tracker().context(), () -> state.related(slot, old));
    }
    state.related(slot, stored);
  }
}

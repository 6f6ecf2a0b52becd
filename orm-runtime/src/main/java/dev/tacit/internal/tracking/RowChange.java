package dev.tacit.internal.tracking;

import static java.util.Objects.requireNonNull;

import dev.tacit.internal.model.EntityType;
import dev.tacit.internal.model.Property;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One object's changes, frozen for writing. It ends in {@link #settle} or {@link #putBack}; until
 * then the object counts as being written.
 */
public final class RowChange {
  public enum Kind {
    INSERT,
    UPDATE,
    DELETE
  }

  private static final BitSet NO_COLUMNS = new BitSet(0);

  final EntityState state;
  final Kind kind;
  final Change change;
  final Snapshot batch;
  final long version;

  /** By slot, in stored form once the snapshot is complete. */
  final @Nullable Object[] values;

  BitSet columns = NO_COLUMNS;
  List<LinkChange> links = List.of();
  List<RowChange> needs = List.of();
  @Nullable Object storedId;

  RowChange(EntityState state, Kind kind, Change change, Snapshot batch) {
    this.state = state;
    this.kind = kind;
    this.change = change;
    this.batch = batch;
    version = state.version;
    values = new Object[state.type.slotCount()];
  }

  public EntityState state() {
    return state;
  }

  public EntityType type() {
    return state.type;
  }

  public Kind kind() {
    return kind;
  }

  public Object storedId() {
    return requireNonNull(storedId);
  }

  /** The row's version as the object knows it. */
  public long version() {
    return version;
  }

  /** The slots that an update writes. */
  public BitSet columns() {
    return columns;
  }

  /** A column to write, or one that shares a unique key with such a column, in stored form. */
  public @Nullable Object value(Property property) {
    return values[property.slot()];
  }

  /** What the row holds before this change, in stored form, for a unique column or foreign key. */
  @SuppressWarnings("ReferenceEquality")
  public @Nullable Object oldValue(Property property) {
    if (property.keepsStoredForm()) {
      return state.related(property.slot());
    }
    Object old = change.before == null ? null : change.before[property.slot()];
    if (old == null) {
      return value(property);
    }
    return old == Change.NULL ? null : property.valueType().toStored(old);
  }

  public List<LinkChange> links() {
    return links;
  }

  /** The inserts of the same snapshot that this change refers to. */
  public List<RowChange> needs() {
    return needs;
  }

  void need(RowChange insert) {
    if (insert != this) {
      needs = needs.isEmpty() ? new ArrayList<>(2) : needs;
      needs.add(insert);
    }
  }

  /** When a field was last assigned outside a transaction, or zero. */
  public long writtenAt(int slot) {
    return change.writtenAt == null ? 0 : change.writtenAt[slot];
  }

  /** Leaves out a field that a later write to another object for this row replaces. */
  public void supersede(int slot) {
    if (columns.get(slot)) {
      columns.clear(slot);
    } else if (!links.isEmpty()) {
      links.removeIf(link -> link.property().slot() == slot);
    }
  }

  /** Emptying a to-many writes its owner's row too, so that two such changes exclude each other. */
  public boolean updatesRow() {
    if (kind != Kind.UPDATE || !columns.isEmpty()) {
      return kind == Kind.UPDATE;
    }
    for (LinkChange link : links) {
      if (link.cleared() && state.type.versionColumn() != null) {
        return true;
      }
    }
    return false;
  }

  /**
   * The database has taken the change: for good, or within the transaction that owns the object.
   */
  public void settle(long stampMicros) {
    Edits edits = state.edits();
    boolean wake;
    state.lock();
    try {
      long now = state.tracker().clock().now();
      edits.sending = null;
      edits.settledAt = now;
      if (kind == Kind.DELETE) {
        state.stored = false;
      } else if (kind == Kind.INSERT || updatesRow()) {
        edits.uncommitted |= kind == Kind.INSERT && edits.claimScope != null;
        state.stored = true;
        state.version++;
        state.setUpdatedAt(stampMicros);
        if (state.type.existing()) {
          noteStoredForms();
        }
      }
      for (int i = 0; i < links.size(); i++) {
        junction(links.get(i)).sentAt = now;
      }
      wake = edits.waiters != null && edits.claimScope == null;
    } finally {
      state.unlock();
    }
    if (wake) {
      Waits.wake(state);
    }
  }

  private void noteStoredForms() {
    for (Property property : state.type.properties()) {
      if (kind == Kind.INSERT || columns.get(property.slot())) {
        StoredForms.note(state, property, value(property));
      }
    }
  }

  /** The change was not written, and joins those that the object has had since. */
  public void putBack() {
    Edits edits = state.edits();
    state.lock();
    try {
      edits.sending = null;
      edits.pending().absorb(change);
      for (LinkChange link : links) {
        LinkSending.putBack(junction(link), link);
      }
    } finally {
      state.unlock();
    }
  }

  /** Puts the change back, to be tried again with the next flush. */
  public void retry() {
    putBack();
    state.tracker().log().requeue(state);
  }

  public boolean isOpen() {
    return state.edits().sending == this;
  }

  /** Whether an earlier try at this change was refused, or met a lock. */
  public boolean wasRefused() {
    return change.refusedSince != 0;
  }

  /**
   * Counts a refusal that a later assignment may yet undo, and tells how long they have gone on.
   */
  public long nanosRefused() {
    long now = System.nanoTime();
    if (change.refusedSince == 0) {
      change.refusedSince = now;
    }
    return now - change.refusedSince;
  }

  private JunctionLinks junction(LinkChange link) {
    return (JunctionLinks) requireNonNull(state.related(link.property().slot()));
  }
}

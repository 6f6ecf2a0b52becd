package dev.tacit.internal.tracking;

import org.jspecify.annotations.Nullable;

/** One row in Java form. A reader fills the same instance again for every row. */
public final class RowValues {
  /** By slot: a field's value, or a to-one's key. */
  public final @Nullable Object[] values;

  /** By slot: the column's stored value, from which the field's was made. */
  public final @Nullable Object[] stored;

  public long version;
  public long updatedAtMicros;

  public RowValues(int slotCount) {
    values = new Object[slotCount];
    stored = new Object[slotCount];
  }
}

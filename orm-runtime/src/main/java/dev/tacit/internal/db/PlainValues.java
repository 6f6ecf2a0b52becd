package dev.tacit.internal.db;

import org.jspecify.annotations.Nullable;

/**
 * Converts one column's values for the driver. One that repeats, as a batch's time does, is
 * converted once.
 */
final class PlainValues {
  private final ColumnForm form;
  private @Nullable Object lastStored;
  private @Nullable Object lastPlain;

  PlainValues(ColumnForm form) {
    this.form = form;
  }

  @SuppressWarnings("ReferenceEquality")
  @Nullable Object of(@Nullable Object stored) {
    if (stored != lastStored) {
      lastPlain = stored == null ? null : form.plain(stored);
      lastStored = stored;
    }
    return lastPlain;
  }
}

package dev.tacit.internal.model;

import dev.tacit.internal.db.Column;
import dev.tacit.internal.value.ValueType;

/**
 * The primary key of a hierarchy. Each of its tables has this column.
 *
 * @param slot the slot of the field that shows the key, or -1 if it is hidden
 */
public record Key(Column column, ValueType valueType, int slot, Generation generation) {
  /** Where the key of a new object comes from, unless its constructor sets one. */
  public enum Generation {
    UUID,
    NUMBER,
    ASSIGNED
  }
}

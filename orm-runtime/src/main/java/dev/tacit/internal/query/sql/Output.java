package dev.tacit.internal.query.sql;

import dev.tacit.internal.model.EntityType;
import dev.tacit.internal.value.ValueType;

/** One selected value of a statement. */
public sealed interface Output {

  /** One column. */
  record Value(ValueType type) implements Output {}

  /** The columns of the row shape of a type. */
  record Row(EntityType type) implements Output {}
}

package dev.tacit.internal.model;

import org.jspecify.annotations.Nullable;

/** The constraints of one field. It names no Jakarta type, as that API may be absent. */
interface FieldValidator {
  void validate(@Nullable Object value);
}

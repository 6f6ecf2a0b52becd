package dev.tacit.internal.db.ddl;

import java.util.Locale;

/** What a foreign key does when the row that it points at is deleted. */
public enum OnDelete {
  NO_ACTION,
  RESTRICT,
  CASCADE,
  SET_NULL,
  SET_DEFAULT;

  String sql() {
    return name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }
}

package dev.tacit.internal.schema;

import org.jspecify.annotations.Nullable;

/** A table or column in the database, as the plan so far leaves it. */
abstract class Stored {
  /** Its name until the plan runs, and so the one to query it by. */
  final String originalName;

  String name;

  /** Null unless Tacit created it. */
  @Nullable Note note;

  Stored(String name) {
    this.originalName = name;
    this.name = name;
  }

  final boolean ours() {
    return note != null;
  }

  final String javaName() {
    return note == null ? "" : note.javaName;
  }

  final boolean removed() {
    return note != null && note.removed();
  }
}

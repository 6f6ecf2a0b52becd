package dev.tacit.internal.schema;

/**
 * What Tacit remembers of a table or column that it created, beyond what the catalogue shows.
 * Unused members are empty.
 */
final class Note {
  /** The class or field was gone at the last start. */
  static final String REMOVED = "removed";

  /** The class has no rows of its own. */
  static final String ABSTRACT = "abstract";

  /** The class or field that it last stored. */
  String javaName = "";

  /** Of a column, its {@link Signatures signature}. */
  String storedAs = "";

  /** Of a column, its type as it was asked for. */
  String sqlType = "";

  /** Empty, {@link #REMOVED} or {@link #ABSTRACT}. */
  String state = "";

  /** The name from {@code @RenamedFrom} that has been dealt with, and so must not be again. */
  String formerName = "";

  /**
   * Of a table, a label shared with the tables it was created beside. It tells a removed class from
   * one of another application in the same database.
   */
  String family = "";

  /** Notes that the table or column now stores this. */
  void describe(Wanted wanted) {
    javaName = wanted.javaName();
    state = "";
    // Even with nothing to rename, or a later field of the old name would be taken for this one.
    if (!wanted.formerNames().isEmpty() && !wanted.formerNames().contains(formerName)) {
      formerName = wanted.formerNames().get(0);
    }
  }

  boolean removed() {
    return state.equals(REMOVED);
  }
}

package dev.tacit.testing;

import java.util.List;
import java.util.Locale;

/** The databases that tests run on. */
public enum DatabaseKind {
  SQLITE,
  POSTGRES;

  /** Both kinds, unless the system property {@code tacit.db} names one for a quicker run. */
  public static List<DatabaseKind> enabled() {
    String only = System.getProperty("tacit.db", "");
    return only.isEmpty() ? List.of(values()) : List.of(valueOf(only.toUpperCase(Locale.ROOT)));
  }

  /** Makes an empty database, which the caller closes. */
  public TestDatabase create() {
    return this == SQLITE ? TestDatabase.sqlite() : TestDatabase.postgres();
  }
}

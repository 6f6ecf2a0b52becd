package dev.tacit.internal.db;

/** The databases that Tacit stores in. Only this package and those below it name the constants. */
public enum Dialect {
  SQLITE,
  POSTGRES;

  /** Quotes the name of a table, a column or an index. */
  public String quote(String identifier) {
    return '"' + identifier.replace("\"", "\"\"") + '"';
  }
}

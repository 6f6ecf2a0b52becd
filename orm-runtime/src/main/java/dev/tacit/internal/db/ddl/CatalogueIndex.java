package dev.tacit.internal.db.ddl;

import java.util.List;

/**
 * An index or unique constraint, other than the primary key, as the database describes it.
 *
 * @param terms each a quoted column name, or the text of an expression
 * @param partial whether it leaves out some rows, or is not valid yet
 */
public record CatalogueIndex(String name, List<String> terms, boolean unique, boolean partial) {

  /** Returns true if a term is this column, or an expression that names it. */
  public boolean covers(String column) {
    for (String term : terms) {
      if (SqliteText.mentions(term, column)) {
        return true;
      }
    }
    return false;
  }
}

package dev.tacit.internal.db.ddl;

import java.util.ArrayList;
import java.util.List;

/** An index or unique key for Tacit to create. */
public record IndexDefinition(List<ColumnDefinition> columns, boolean unique) {

  public List<String> columnNames() {
    List<String> names = new ArrayList<>(columns.size());
    for (ColumnDefinition column : columns) {
      names.add(column.name());
    }
    return names;
  }

  /** Returns what it covers, as {@link CatalogueIndex#terms()} will show it. */
  public List<String> terms() {
    List<String> terms = new ArrayList<>(columns.size());
    for (ColumnDefinition column : columns) {
      terms.add(column.form().indexed(DdlScript.quote(column.name())));
    }
    // After an expression, the bare column shows other tools what the index is for.
    for (int i = 0; !unique && i < columns.size(); i++) {
      String bare = DdlScript.quote(columns.get(i).name());
      if (!terms.get(i).equals(bare)) {
        terms.add(bare);
      }
    }
    return terms;
  }
}

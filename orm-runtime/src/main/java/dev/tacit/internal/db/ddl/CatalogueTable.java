package dev.tacit.internal.db.ddl;

import dev.tacit.internal.db.Dialect;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A table or view as the database describes it.
 *
 * @param primaryKey its columns in key order; empty if there is none
 */
public record CatalogueTable(
    String name,
    boolean view,
    List<CatalogueColumn> columns,
    List<String> primaryKey,
    List<CatalogueIndex> indexes,
    List<CatalogueForeignKey> foreignKeys) {

  /** Returns a table for a reader to fill. */
  static CatalogueTable empty(String name, boolean view) {
    return new CatalogueTable(
        name, view, new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
  }

  public @Nullable CatalogueColumn column(String columnName) {
    for (CatalogueColumn column : columns) {
      if (column.name().equals(columnName)) {
        return column;
      }
    }
    return null;
  }

  /** Returns the foreign key that consists of this column alone. */
  public @Nullable CatalogueForeignKey foreignKey(String columnName) {
    for (CatalogueForeignKey key : foreignKeys) {
      if (key.columns().size() == 1 && key.columns().get(0).equals(columnName)) {
        return key;
      }
    }
    return null;
  }

  /** Returns true if the primary key or a unique index lets no two rows agree in these columns. */
  public boolean isUnique(List<String> columnNames) {
    if (!primaryKey.isEmpty() && columnNames.containsAll(primaryKey)) {
      return true;
    }
    List<String> terms = new ArrayList<>();
    for (String columnName : columnNames) {
      terms.add(Dialect.SQLITE.quote(columnName));
    }
    for (CatalogueIndex index : indexes) {
      if (index.unique() && !index.partial() && terms.containsAll(index.terms())) {
        return true;
      }
    }
    return false;
  }
}

package dev.tacit.internal.schema;

import static dev.tacit.internal.db.ddl.DdlScript.quote;

import dev.tacit.internal.db.ddl.CatalogueColumn;
import dev.tacit.internal.db.ddl.CatalogueIndex;
import dev.tacit.internal.db.ddl.CatalogueTable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A table in the database, or one that the plan creates. */
final class StoredTable extends Stored {
  /** Null if it exists only once the plan has run. */
  final @Nullable CatalogueTable catalogue;

  final Map<String, StoredColumn> columns = new LinkedHashMap<>();
  final List<StoredColumn> primaryKey = new ArrayList<>();
  final List<CatalogueIndex> indexes = new ArrayList<>();

  /** The names of the indexes that Tacit created. */
  final Set<String> ourIndexes = new LinkedHashSet<>();

  boolean junction;

  StoredTable(CatalogueTable catalogue) {
    super(catalogue.name());
    this.catalogue = catalogue;
    for (CatalogueColumn column : catalogue.columns()) {
      StoredColumn stored = new StoredColumn(column, false);
      stored.foreignKey = catalogue.foreignKey(column.name());
      columns.put(column.name(), stored);
    }
    for (String column : catalogue.primaryKey()) {
      primaryKey.add(columns.get(column));
    }
    indexes.addAll(catalogue.indexes());
  }

  StoredTable(String plannedName) {
    super(plannedName);
    this.catalogue = null;
  }

  boolean planned() {
    return catalogue == null;
  }

  /** Returns true if it has a column of this name until the plan runs. */
  boolean had(String column) {
    return catalogue != null && catalogue.column(column) != null;
  }

  /** Returns the table of the superclass or, of a junction, that of the class with the field. */
  @Nullable StoredTable owner() {
    return primaryKey.isEmpty() ? null : primaryKey.get(0).target;
  }

  StoredTable root() {
    StoredTable root = this;
    for (StoredTable above : ancestors()) {
      root = above;
    }
    return root;
  }

  /** Returns the owners, nearest first. */
  List<StoredTable> ancestors() {
    List<StoredTable> ancestors = new ArrayList<>();
    // Tables that Tacit did not make may own each other in a circle.
    for (StoredTable t = owner(); t != null && !ancestors.contains(t); t = t.owner()) {
      ancestors.add(t);
    }
    return ancestors;
  }

  /** Returns true if one of the two tables is above the other in a hierarchy. */
  boolean inLineWith(StoredTable other) {
    return ancestors().contains(other) || other.ancestors().contains(this);
  }

  List<String> primaryKeyNames() {
    List<String> names = new ArrayList<>();
    for (StoredColumn column : primaryKey) {
      names.add(column.name);
    }
    return names;
  }

  /** Returns the name that a column has after the renames. */
  String currentName(String originalColumnName) {
    for (StoredColumn column : columns.values()) {
      if (!column.planned && column.originalName.equals(originalColumnName)) {
        return column.name;
      }
    }
    return originalColumnName;
  }

  void rename(StoredColumn column, String to) {
    for (int i = 0; i < indexes.size(); i++) {
      CatalogueIndex index = indexes.get(i);
      List<String> terms = new ArrayList<>();
      for (String term : index.terms()) {
        terms.add(term.replace(quote(column.name), quote(to)));
      }
      indexes.set(i, new CatalogueIndex(index.name(), terms, index.unique(), index.partial()));
    }
    columns.remove(column.name);
    column.name = to;
    columns.put(to, column);
  }

  /** Returns the indexes that cover a column, alone or with others. */
  List<CatalogueIndex> indexesOn(StoredColumn column) {
    List<CatalogueIndex> found = new ArrayList<>();
    for (CatalogueIndex index : indexes) {
      if (index.covers(column.name)) {
        found.add(index);
      }
    }
    return found;
  }
}

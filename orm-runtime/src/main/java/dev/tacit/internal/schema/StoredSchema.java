package dev.tacit.internal.schema;

import dev.tacit.internal.db.Dialect;
import dev.tacit.internal.db.SqlConnection;
import dev.tacit.internal.db.ddl.Catalogue;
import dev.tacit.internal.db.ddl.CatalogueTable;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The catalogue and the ledger in one picture, which a planner changes as it goes. */
final class StoredSchema {
  final Ledger ledger;
  final Map<String, StoredTable> tables = new LinkedHashMap<>();

  /** The tables that Tacit created and someone else dropped. */
  final Set<String> vanished = new LinkedHashSet<>();

  private StoredSchema(Ledger ledger) {
    this.ledger = ledger;
  }

  /** Reads all that Tacit created, and the named tables whoever made them, in six queries. */
  static StoredSchema read(SqlConnection connection, Dialect dialect, Collection<String> names) {
    StoredSchema schema = new StoredSchema(Ledger.read(connection, dialect));
    Set<String> all = new LinkedHashSet<>(schema.ledger.tableNames());
    schema.vanished.addAll(all);
    all.addAll(names);
    Catalogue catalogue = Catalogue.read(connection, dialect, all);
    for (String name : all) {
      CatalogueTable table = catalogue.table(name);
      if (table != null) {
        schema.vanished.remove(name);
        StoredTable stored = new StoredTable(table);
        stored.name = name;
        schema.tables.put(name, stored);
        // On SQLite, a table whose name differs in case is in the way, but it is not ours.
        if (table.name().equals(name) && !table.view()) {
          schema.ledger.describe(stored);
        }
      }
    }
    for (StoredTable table : schema.tables.values()) {
      for (StoredColumn column : table.columns.values()) {
        if (column.foreignKey != null) {
          column.target = schema.tables.get(column.foreignKey.targetTable());
        }
      }
    }
    return schema;
  }

  @Nullable StoredTable table(String name) {
    return tables.get(name);
  }

  void rename(StoredTable table, String to) {
    tables.remove(table.name);
    table.name = to;
    tables.put(to, table);
  }
}

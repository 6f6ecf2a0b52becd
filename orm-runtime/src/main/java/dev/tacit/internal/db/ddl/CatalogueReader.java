package dev.tacit.internal.db.ddl;

import dev.tacit.internal.db.Dialect;
import dev.tacit.internal.db.SqlConnection;
import java.util.Collection;
import java.util.List;
import java.util.Map;

/** Asks one kind of database about its tables. */
interface CatalogueReader {

  static CatalogueReader of(Dialect dialect) {
    return dialect == Dialect.SQLITE ? SqliteCatalogue.reader() : PostgresCatalogue.reader();
  }

  /** Returns, by their own names, the tables and views that have these names in any case. */
  Map<String, CatalogueTable> read(SqlConnection connection, Collection<String> names);

  List<String> tableNames(SqlConnection connection);
}

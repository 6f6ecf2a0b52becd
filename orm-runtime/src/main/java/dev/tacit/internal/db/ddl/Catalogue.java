package dev.tacit.internal.db.ddl;

import dev.tacit.internal.db.Dialect;
import dev.tacit.internal.db.SqlConnection;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A snapshot of some tables' definitions. On PostgreSQL it sees the tables that an unqualified name
 * reaches through the search path.
 */
public final class Catalogue {
  private final Dialect dialect;
  private final Map<String, CatalogueTable> byName;
  private final Map<String, CatalogueTable> byLowerCaseName = new HashMap<>();

  private Catalogue(Dialect dialect, Map<String, CatalogueTable> byName) {
    this.dialect = dialect;
    this.byName = byName;
    for (CatalogueTable table : byName.values()) {
      byLowerCaseName.putIfAbsent(table.name().toLowerCase(Locale.ROOT), table);
    }
  }

  /**
   * Reads the tables and views that have these names in any letter case. It takes three queries,
   * however many there are.
   */
  public static Catalogue read(
      SqlConnection connection, Dialect dialect, Collection<String> tableNames) {
    return new Catalogue(dialect, CatalogueReader.of(dialect).read(connection, tableNames));
  }

  /** Lists the names of all ordinary tables. */
  public static List<String> tableNames(SqlConnection connection, Dialect dialect) {
    return CatalogueReader.of(dialect).tableNames(connection);
  }

  /** Returns the table that this name, once quoted, means to the database. */
  public @Nullable CatalogueTable table(String name) {
    return dialect == Dialect.SQLITE ? tableIgnoringCase(name) : byName.get(name);
  }

  /** Returns the table of exactly this name, or else the first that differs only in case. */
  public @Nullable CatalogueTable tableIgnoringCase(String name) {
    CatalogueTable exact = byName.get(name);
    return exact != null ? exact : byLowerCaseName.get(name.toLowerCase(Locale.ROOT));
  }

  public Collection<CatalogueTable> tables() {
    return byName.values();
  }
}

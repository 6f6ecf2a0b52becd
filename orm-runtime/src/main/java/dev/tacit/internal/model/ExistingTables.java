package dev.tacit.internal.model;

import dev.tacit.Junction;
import dev.tacit.internal.db.Database;
import dev.tacit.internal.db.Sql;
import dev.tacit.internal.db.SqlConnection;
import dev.tacit.internal.db.SqlFailure;
import dev.tacit.internal.db.ddl.Catalogue;
import dev.tacit.internal.db.ddl.CatalogueTable;
import dev.tacit.internal.model.Property.Kind;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds the tables of {@code @Table(existing = true)} classes in the catalogue, and maps to them.
 */
final class ExistingTables {
  private final SqlConnection connection;
  private final Problems problems;
  private final Set<String> tableNames;
  private final Catalogue catalogue;

  private ExistingTables(
      List<EntityType> types, SqlConnection connection, Database db, Problems problems) {
    this.connection = connection;
    this.problems = problems;
    this.tableNames = new LinkedHashSet<>(Catalogue.tableNames(connection, db.dialect()));
    Set<String> wanted = new LinkedHashSet<>();
    for (EntityType type : types) {
      want(type.table, wanted);
      wanted.add(type.name()); // a view in PascalCase, as views are not listed
      for (Property property : type.declared) {
        String junction = junctionName(property);
        if (junction != null) {
          want(junction, wanted);
        }
      }
    }
    this.catalogue = Catalogue.read(connection, db.dialect(), wanted);
    for (CatalogueTable table : catalogue.tables()) {
      tableNames.add(table.name());
    }
  }

  /** Runs once the keys of Tacit's own tables are known, and before their other columns. */
  static void map(List<EntityType> types, Columns columns, Database db, Problems problems) {
    try (SqlConnection connection = db.borrow()) {
      new ExistingTables(types, connection, db, problems).map(types, columns);
    } catch (SqlFailure e) {
      throw e.toOrmException("reading the definitions of the existing tables");
    }
  }

  private void map(List<EntityType> types, Columns columns) {
    List<ExistingEntityTable> found = new ArrayList<>();
    for (EntityType type : types) {
      ExistingTable table = find(type.table, type, "@Table(name = ...)");
      if (table != null && type.parent() == null) {
        type.table = table.name();
        ExistingEntityTable mapping = new ExistingEntityTable(type, table, columns, problems);
        mapping.mapKey();
        found.add(mapping);
      }
    }
    for (ExistingEntityTable mapping : found) {
      mapping.mapFields();
    }
    for (EntityType type : types) {
      for (Property property : type.declared) {
        String name = junctionName(property);
        if (name != null) {
          ExistingTable table = find(name, property, "@Junction(table = ...)");
          if (table != null) {
            new ExistingJunction(property, table, columns, problems).map();
          }
        } else if (property.kind() == Kind.TO_MANY) {
          columns.mapJunction(property);
        }
      }
    }
  }

  /** The existing junction that a field names. A to-many that names none gets one of Tacit's. */
  private static @Nullable String junctionName(Property property) {
    Junction junction = property.field().getAnnotation(Junction.class);
    return property.kind() != Kind.TO_MANY || junction == null || junction.table().isEmpty()
        ? null
        : junction.table();
  }

  private void want(String name, Set<String> wanted) {
    wanted.add(name);
    wanted.addAll(ExistingNames.matches(name, tableNames));
  }

  private @Nullable ExistingTable find(String name, Object culprit, String annotation) {
    List<String> matches = ExistingNames.matches(name, tableNames);
    CatalogueTable table = matches.size() == 1 ? catalogue.table(matches.get(0)) : null;
    if (table != null) {
      return new ExistingTable(table, this::firstColumn, problems);
    }
    String reason =
        matches.size() > 1
            ? "its table could be " + ExistingNames.quoted(matches, " or ") + "."
            : "the database has no table \""
                + name
                + "\", and Tacit does not create one that is marked as existing. "
                + ExistingNames.suggest(name, tableNames);
    problems.add(culprit, reason + " Give the exact name in " + annotation + ".");
    return null;
  }

  private List<@Nullable Object> firstColumn(String select) {
    return connection.query(new Sql().append(select), ExistingTables::readFirstColumn);
  }

  private static List<@Nullable Object> readFirstColumn(ResultSet rows) throws SQLException {
    List<@Nullable Object> values = new ArrayList<>();
    while (rows.next()) {
      values.add(rows.getObject(1));
    }
    return values;
  }
}

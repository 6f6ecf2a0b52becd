package dev.tacit.internal.model;

import dev.tacit.internal.db.ddl.CatalogueColumn;
import dev.tacit.internal.db.ddl.CatalogueIndex;
import dev.tacit.internal.db.ddl.CatalogueTable;
import dev.tacit.internal.model.Property.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Maps the key and the fields of one class to the columns of its existing table. */
final class ExistingEntityTable {
  private static final String COLUMN = "@Column(name = ...)";

  private final EntityType type;
  private final ExistingTable table;
  private final CatalogueTable definition;
  private final Columns columns;
  private final Problems problems;

  ExistingEntityTable(EntityType type, ExistingTable table, Columns columns, Problems problems) {
    this.type = type;
    this.table = table;
    this.definition = table.definition();
    this.columns = columns;
    this.problems = problems;
  }

  void mapKey() {
    Property field = Columns.keyField(type);
    if (field == null) {
      mapHiddenKey();
      return;
    }
    List<String> names = namesOf(field);
    if (field.name().equals(Names.ID)
        && Columns.givenName(field).isEmpty()
        && definition.primaryKey().size() == 1) {
      names.add(definition.primaryKey().get(0));
    }
    CatalogueColumn column = take(names, field);
    if (column == null) {
      return;
    }
    if (!definition.view() && !definition.isUnique(List.of(column.name()))) {
      problems.add(
          field,
          table.describe(column)
              + " is neither the primary key nor unique, so a change could reach several rows. Put"
              + " @Id on a unique column. Map a table that only links two others with @Junction.");
    }
    columns.mapKey(field, column.name(), table.declared(column));
  }

  private void mapHiddenKey() {
    if (definition.primaryKey().size() != 1) {
      problems.add(
          type,
          "table \""
              + table.name()
              + "\" has no primary key of one column. Put @Id on the field of a unique column. Map"
              + " a table that only links two others with @Junction.");
      return;
    }
    CatalogueColumn column = table.take(definition.primaryKey(), type, COLUMN);
    if (column == null) {
      return;
    }
    boolean uuid = column.type().toLowerCase(Locale.ROOT).equals("uuid");
    if (uuid || column.generation() != CatalogueColumn.Generation.NONE || isInteger(column)) {
      columns.mapHiddenKey(
          type, uuid ? UUID.class : Long.class, column.name(), table.declared(column));
    } else {
      problems.add(
          type,
          "Tacit cannot generate keys for "
              + table.describe(column)
              + ". Declare a field for it, marked @Id.");
    }
  }

  private static boolean isInteger(CatalogueColumn column) {
    String sqlType = column.type().toLowerCase(Locale.ROOT);
    return sqlType.equals("integer") || sqlType.equals("int") || sqlType.equals("bigint");
  }

  /** Runs once all keys are known. */
  void mapFields() {
    for (Property property : type.ownProperties) {
      if (property.kind() != Kind.VALUE && property.kind() != Kind.TO_ONE) {
        continue;
      }
      CatalogueColumn column = take(namesOf(property), property);
      if (column == null) {
        continue;
      }
      // Refuse null at the assignment, rather than leave it to the database at some later flush.
      property.required |= column.notNull();
      Key targetKey = Columns.keyOf(property.target);
      if (property.kind() == Kind.VALUE) {
        columns.mapValue(property, column.name(), table.declared(column));
      } else if (targetKey != null) {
        table.checkRefersTo(column, property.target, targetKey, property);
        columns.mapToOne(property, column.name(), table.declared(column));
      }
    }
    table.warnIfInsertsFail(type);
    warnOfUnenforcedUniqueKeys();
    adoptUniqueKeys();
  }

  private static List<String> namesOf(Property property) {
    List<String> names = new ArrayList<>();
    String given = Columns.givenName(property);
    if (!given.isEmpty()) {
      names.add(given);
      return names;
    }
    String snake = Names.snakeCase(property.name());
    if (property.kind() == Kind.TO_ONE) {
      names.add(snake + "_id");
    }
    names.add(snake);
    return names;
  }

  private @Nullable CatalogueColumn take(List<String> names, Property property) {
    CatalogueColumn column = table.take(names, property, COLUMN);
    if (column != null && column.generation() == CatalogueColumn.Generation.COMPUTED) {
      problems.add(
          property,
          table.describe(column)
              + " is computed by the database, so an assignment could not be saved. Make the field"
              + " transient, and fill it in onLoad().");
    }
    return column;
  }

  private void warnOfUnenforcedUniqueKeys() {
    for (List<Property> key : type.uniqueKeys) {
      List<String> names = new ArrayList<>();
      for (Property property : key) {
        if (property.column != null) {
          names.add(property.column.name());
        }
      }
      if (names.size() == key.size() && !definition.view() && !definition.isUnique(names)) {
        problems.warn(
            key.get(0),
            "nothing keeps "
                + ExistingNames.quoted(names, ", ")
                + " unique in table \""
                + table.name()
                + "\", and Tacit does not alter an existing table. Add a unique index yourself.");
      }
    }
  }

  /** The flusher orders its statements by unique keys, whether or not the class declares them. */
  private void adoptUniqueKeys() {
    for (CatalogueIndex index : definition.indexes()) {
      List<Property> covered = new ArrayList<>();
      for (Property property : type.ownProperties) {
        if (property.column != null
            && index
                .terms()
                .contains(property.column.form().dialect().quote(property.column.name()))) {
          covered.add(property);
        }
      }
      if (index.unique() && !covered.isEmpty() && covered.size() == index.terms().size()) {
        Indexes.addUniqueKey(type, covered);
      }
    }
  }
}

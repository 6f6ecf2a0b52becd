package dev.tacit.internal.schema;

import dev.tacit.internal.db.Column;
import dev.tacit.internal.db.ddl.ColumnDefinition;
import dev.tacit.internal.db.ddl.IndexDefinition;
import dev.tacit.internal.db.ddl.OnDelete;
import dev.tacit.internal.db.ddl.Reference;
import dev.tacit.internal.db.ddl.SchemaDialect;
import dev.tacit.internal.db.ddl.TableDefinition;
import dev.tacit.internal.model.EntityType;
import dev.tacit.internal.model.JunctionTable;
import dev.tacit.internal.model.Key;
import dev.tacit.internal.model.Model;
import dev.tacit.internal.model.Property;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The tables that a model needs. This class fixes how entities are laid out in tables. */
final class WantedSchema {
  /** The classes' tables, parents first, and then the junctions. Without the existing ones. */
  final Map<String, WantedTable> tables = new LinkedHashMap<>();

  /** The names of all tables that the model uses, the existing ones too. */
  final Set<String> used = new LinkedHashSet<>();

  final Model model;
  private final SchemaDialect dialect;
  private final StoredSchema stored;

  /** Lays out the model. The stored schema tells which existing tables can be referred to. */
  WantedSchema(Model model, SchemaDialect dialect, StoredSchema stored) {
    this.model = model;
    this.dialect = dialect;
    this.stored = stored;
    used.addAll(tableNames(model));
    for (EntityType type : model.types()) {
      if (!type.existing()) {
        tables.put(type.table(), table(type));
      }
    }
    for (EntityType type : model.types()) {
      for (Property property : type.ownProperties()) {
        if (property.kind() == Property.Kind.TO_MANY && !property.junction().existing()) {
          tables.put(property.junction().table(), junction(property));
        }
      }
    }
  }

  static List<String> tableNames(Model model) {
    List<String> names = new ArrayList<>();
    for (EntityType type : model.types()) {
      names.add(type.table());
      for (Property property : type.ownProperties()) {
        if (property.kind() == Property.Kind.TO_MANY) {
          names.add(property.junction().table());
        }
      }
    }
    return names;
  }

  private WantedTable table(EntityType type) {
    List<WantedColumn> columns = new ArrayList<>();
    ColumnDefinition key = keyColumn(type);
    columns.add(own(key, type.name(), WantedColumn.KEY));
    for (Property property : type.ownProperties()) {
      if (property.kind() == Property.Kind.VALUE || property.kind() == Property.Kind.TO_ONE) {
        ColumnDefinition column = column(property);
        columns.add(
            new WantedColumn(
                column, type.name(), property.name(), Signatures.of(property), property));
      }
    }
    boolean root = type.parent() == null;
    if (root) {
      addBookkeepingColumns(type, columns);
    }
    // Also where the user assigns the keys, so that a class can change its mind without DDL.
    boolean numbered =
        root && Signatures.isInteger(key.form().storedType()) && !type.key().valueType().encoded();
    List<IndexDefinition> indexes = indexes(type);
    return new WantedTable(
        new TableDefinition(
            type.table(), definitions(columns), List.of(key.name()), numbered, indexes),
        columns,
        type,
        null);
  }

  private ColumnDefinition keyColumn(EntityType type) {
    Key key = type.key();
    EntityType parent = type.parent();
    if (parent != null) {
      return referring(key.column(), true, parent, OnDelete.CASCADE);
    }
    ColumnDefinition column = required(key.column());
    return key.generation() == Key.Generation.UUID
        ? column.withDefault(dialect.randomUuid())
        : column;
  }

  /** These all have defaults, so that an INSERT written by hand can leave them out. */
  private void addBookkeepingColumns(EntityType type, List<WantedColumn> columns) {
    Column updatedAt = type.updatedAtColumn();
    if (updatedAt != null) {
      ColumnDefinition column = required(updatedAt).withDefault(dialect.now());
      columns.add(own(column, type.name(), "(updated at)"));
    }
    Column version = type.versionColumn();
    if (version != null) {
      columns.add(own(required(version).withDefault("1"), type.name(), "(version)"));
    }
    Column discriminator = type.typeColumn();
    if (discriminator != null) {
      String ownRows = discriminator.form().literal(type.discriminator());
      columns.add(own(required(discriminator).withDefault(ownRows), type.name(), "(type)"));
    }
  }

  private ColumnDefinition column(Property property) {
    Column column = property.column();
    if (property.kind() == Property.Kind.TO_ONE) {
      OnDelete onDelete = property.required() ? OnDelete.NO_ACTION : OnDelete.SET_NULL;
      return referring(column, property.required(), property.target(), onDelete);
    }
    return new ColumnDefinition(column.name(), column.form(), property.required(), null, null);
  }

  private static List<IndexDefinition> indexes(EntityType type) {
    List<IndexDefinition> indexes = new ArrayList<>();
    for (List<Property> uniqueKey : type.uniqueKeys()) {
      indexes.add(index(uniqueKey, true));
    }
    List<List<Property>> covered = new ArrayList<>(type.uniqueKeys());
    for (List<Property> index : type.indexes()) {
      if (!covered.contains(index)) {
        indexes.add(index(index, false));
        covered.add(index);
      }
    }
    for (Property property : type.ownProperties()) {
      if (property.kind() == Property.Kind.TO_ONE && !leadsAny(property, covered)) {
        indexes.add(index(List.of(property), false));
      }
    }
    return indexes;
  }

  private static boolean leadsAny(Property property, List<List<Property>> indexes) {
    for (List<Property> index : indexes) {
      if (index.get(0).equals(property)) {
        return true;
      }
    }
    return false;
  }

  private static IndexDefinition index(List<Property> properties, boolean unique) {
    List<ColumnDefinition> columns = new ArrayList<>();
    for (Property property : properties) {
      columns.add(required(property.column()));
    }
    return new IndexDefinition(columns, unique);
  }

  private WantedTable junction(Property property) {
    JunctionTable junction = property.junction();
    String label = property.toString();
    ColumnDefinition target =
        referring(junction.target(), true, property.target(), OnDelete.CASCADE);
    List<WantedColumn> columns = new ArrayList<>();
    columns.add(
        own(
            referring(junction.owner(), true, property.owner(), OnDelete.CASCADE),
            label,
            "(owner)"));
    Column position = junction.position();
    if (position != null) {
      // The default lets the column stay when the List becomes a Set.
      columns.add(own(required(position).withDefault("0"), label, "(position)"));
    }
    columns.add(own(target, label, "(target)"));
    List<String> primaryKey = new ArrayList<>();
    for (WantedColumn column : columns) {
      primaryKey.add(column.name());
    }
    List<IndexDefinition> indexes = List.of(new IndexDefinition(List.of(target), false));
    return new WantedTable(
        new TableDefinition(junction.table(), definitions(columns), primaryKey, false, indexes),
        columns,
        property.owner(),
        property);
  }

  private ColumnDefinition referring(
      Column column, boolean notNull, EntityType target, OnDelete onDelete) {
    return new ColumnDefinition(
        column.name(), column.form(), notNull, null, reference(target, onDelete));
  }

  /** Returns null for a view, or an existing table whose key is not declared unique. */
  private @Nullable Reference reference(EntityType target, OnDelete onDelete) {
    String key = target.key().column().name();
    if (target.existing()) {
      StoredTable table = stored.table(target.table());
      if (table == null || table.catalogue == null || !table.catalogue.isUnique(List.of(key))) {
        return null;
      }
    }
    return new Reference(target.table(), key, onDelete);
  }

  private static ColumnDefinition required(Column column) {
    return ColumnDefinition.required(column.name(), column.form());
  }

  private static WantedColumn own(ColumnDefinition column, String owner, String role) {
    return new WantedColumn(column, owner, role, column.form().storedType().name(), null);
  }

  private static List<ColumnDefinition> definitions(List<WantedColumn> columns) {
    List<ColumnDefinition> definitions = new ArrayList<>(columns.size());
    for (WantedColumn column : columns) {
      definitions.add(column.definition());
    }
    return definitions;
  }
}

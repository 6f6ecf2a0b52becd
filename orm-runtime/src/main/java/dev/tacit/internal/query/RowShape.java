package dev.tacit.internal.query;

import dev.tacit.internal.db.Column;
import dev.tacit.internal.db.Dialect;
import dev.tacit.internal.model.EntityType;
import dev.tacit.internal.model.Property;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** The columns from which any object of one type, or of a subtype, is built: all in one row. */
public final class RowShape {
  final EntityType type;

  /** Offsets from the shape's first column, where the key is; -1 for a column that is absent. */
  final int typeAt;

  final int versionAt;
  final int updatedAt;

  private final Dialect dialect;
  private final List<EntityType> tables = new ArrayList<>();
  private final List<Column> columns = new ArrayList<>();
  private final Map<EntityType, Layout> layouts = new HashMap<>();

  /**
   * Where one class finds its fields.
   *
   * @param keyAt the key of its own table, which is null if an outer join found no row there
   */
  @SuppressWarnings("ArrayRecordComponent") // Read for every row; never compared.
  record Layout(EntityType type, int keyAt, Property[] properties, int[] offsets) {}

  RowShape(EntityType type, Dialect dialect) {
    this.type = type;
    this.dialect = dialect;
    EntityType root = type.root();
    add(type, type.key().column());
    typeAt = add(root, root.typeColumn());
    versionAt = add(root, root.versionColumn());
    updatedAt = add(root, root.updatedAtColumn());
    Map<Property, Integer> offsets = new HashMap<>();
    type.chain().forEach(table -> addFields(table, offsets));
    layOut(type, 0, offsets);
    for (EntityType subtype : type.descendants()) {
      addFields(subtype, offsets);
    }
    for (EntityType subtype : type.descendants()) {
      layOut(subtype, add(subtype, type.key().column()), offsets);
    }
  }

  private int add(EntityType table, @Nullable Column column) {
    if (column == null) {
      return -1;
    }
    tables.add(table);
    columns.add(column);
    return columns.size() - 1;
  }

  private void addFields(EntityType table, Map<Property, Integer> offsets) {
    for (Property property : table.ownProperties()) {
      if (property.kind() == Property.Kind.VALUE || property.kind() == Property.Kind.TO_ONE) {
        offsets.put(property, add(table, property.column()));
      }
    }
  }

  private void layOut(EntityType stored, int keyAt, Map<Property, Integer> offsets) {
    List<Property> properties = new ArrayList<>(stored.properties());
    properties.retainAll(offsets.keySet());
    int[] at = new int[properties.size()];
    for (int i = 0; i < at.length; i++) {
      at[i] = offsets.getOrDefault(properties.get(i), -1);
    }
    layouts.put(stored, new Layout(stored, keyAt, properties.toArray(new Property[0]), at));
  }

  @Nullable Layout layout(EntityType stored) {
    return layouts.get(stored);
  }

  Column column(int offset) {
    return columns.get(offset);
  }

  EntityType table(int offset) {
    return tables.get(offset);
  }

  public int width() {
    return columns.size();
  }

  /** The select list, for tables that {@link #from} named with this alias. */
  public String columns(String alias) {
    StringJoiner list = new StringJoiner(", ");
    for (int i = 0; i < columns.size(); i++) {
      list.add(tableAlias(alias, tables.get(i)) + "." + dialect.quote(columns.get(i).name()));
    }
    return list.toString();
  }

  /** The type's table, with its ancestors' inner-joined and its descendants' left-joined. */
  public String from(String alias) {
    return from(alias, "", " join ");
  }

  /** As {@link #from}, to follow another table, whose rows it keeps even if nothing matches. */
  String leftJoin(String alias, String condition) {
    return " left join " + from(alias, " on " + condition, " left join ");
  }

  private String from(String alias, String on, String ancestorJoin) {
    StringBuilder from = new StringBuilder(dialect.quote(type.table()));
    from.append(' ').append(alias).append(on);
    for (EntityType ancestor : type.chain()) {
      if (ancestor != type) {
        join(from, ancestorJoin, alias, ancestor);
      }
    }
    for (EntityType descendant : type.descendants()) {
      join(from, " left join ", alias, descendant);
    }
    return from.toString();
  }

  private void join(StringBuilder from, String kind, String alias, EntityType table) {
    String joined = tableAlias(alias, table);
    String key = "." + dialect.quote(type.key().column().name());
    from.append(kind).append(dialect.quote(table.table())).append(' ').append(joined);
    from.append(" on ").append(joined).append(key).append(" = ").append(alias).append(key);
  }

  public String tableAlias(String alias, EntityType tableOwner) {
    return tableOwner == type ? alias : alias + "_" + tableOwner.index();
  }
}

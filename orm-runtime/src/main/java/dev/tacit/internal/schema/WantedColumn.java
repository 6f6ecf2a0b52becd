package dev.tacit.internal.schema;

import dev.tacit.Column;
import dev.tacit.internal.db.ddl.ColumnDefinition;
import dev.tacit.internal.model.Property;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A column that the classes need.
 *
 * @param owner the label of its table
 * @param javaName the field; for Tacit's own columns, their role in parentheses
 * @param property null for keys, for Tacit's own columns and in junctions
 */
record WantedColumn(
    ColumnDefinition definition,
    String owner,
    String javaName,
    String signature,
    @Nullable Property property)
    implements Wanted {

  static final String KEY = "(key)";

  @Override
  public String name() {
    return definition.name();
  }

  @Override
  public List<String> formerNames() {
    return property == null ? List.of() : property.renamedFrom();
  }

  @Override
  public String label() {
    return property == null ? owner + " (column " + name() + ")" : property.toString();
  }

  boolean key() {
    return javaName.equals(KEY);
  }

  /** Returns true if the user may have chosen the SQL type, and so its spelling. */
  boolean typedByUser() {
    Column column = property == null ? null : property.field().getAnnotation(Column.class);
    return column != null && !(column.sqlite().isEmpty() && column.postgres().isEmpty());
  }
}

package dev.tacit.internal.schema;

import dev.tacit.internal.db.ddl.TableDefinition;
import dev.tacit.internal.model.EntityType;
import dev.tacit.internal.model.Property;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The table of a class, or the junction of one of its fields.
 *
 * @param toMany the field; null unless this is a junction
 */
record WantedTable(
    TableDefinition definition,
    List<WantedColumn> columns,
    EntityType type,
    @Nullable Property toMany)
    implements Wanted {

  @Override
  public String name() {
    return definition.name();
  }

  @Override
  public String javaName() {
    return toMany == null ? type.javaClass().getName() : toMany.name();
  }

  @Override
  public List<String> formerNames() {
    return toMany == null ? type.renamedFrom() : toMany.renamedFrom();
  }

  @Override
  public String label() {
    return toMany == null ? type.name() : toMany.toString();
  }

  boolean junction() {
    return toMany != null;
  }

  boolean has(String column) {
    for (WantedColumn wanted : columns) {
      if (wanted.name().equals(column)) {
        return true;
      }
    }
    return false;
  }
}

package dev.tacit.internal.model;

import dev.tacit.Junction;
import dev.tacit.internal.db.Column;
import dev.tacit.internal.db.ddl.CatalogueColumn;
import dev.tacit.internal.value.ValueType;
import dev.tacit.internal.value.ValueTypes.Role;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Maps a to-many relation to a junction table that Tacit did not make. */
final class ExistingJunction {
  private final Property toMany;
  private final ExistingTable table;
  private final Columns columns;
  private final Problems problems;

  ExistingJunction(Property toMany, ExistingTable table, Columns columns, Problems problems) {
    this.toMany = toMany;
    this.table = table;
    this.columns = columns;
    this.problems = problems;
  }

  void map() {
    if (toMany.target == null) {
      return;
    }
    Junction given = toMany.field().getAnnotation(Junction.class);
    Column owner = column(given.owner(), "owner", toMany.owner());
    Column target = column(given.target(), "target", toMany.target);
    if (owner != null && target != null) {
      toMany.junction = new JunctionTable(table.name(), owner, target, null, true);
      table.warnIfInsertsFail(toMany);
    }
  }

  /** Finds the column by its given name, or else by its foreign key, or else by a usual name. */
  private @Nullable Column column(String given, String side, EntityType type) {
    Key key = Columns.keyOf(type);
    if (key == null) {
      return null;
    }
    String annotation = "@Junction(" + side + " = ...)";
    List<String> names = new ArrayList<>();
    List<String> referring = table.columnsReferringTo(type.table);
    if (!given.isEmpty()) {
      names.add(given);
    } else if (referring.size() == 1) {
      names.add(referring.get(0));
    } else if (referring.isEmpty()) {
      names.add(Names.snakeCase(type.table) + "_id");
      names.add(side + "_id");
    } else {
      problems.add(
          toMany,
          "in table \""
              + table.name()
              + "\", the "
              + side
              + " could be "
              + ExistingNames.quoted(referring, " or ")
              + ". Say which in "
              + annotation
              + ".");
      return null;
    }
    CatalogueColumn column = table.take(names, toMany, annotation);
    if (column == null) {
      return null;
    }
    table.checkRefersTo(column, type, key, toMany);
    ValueType valueType =
        columns.valueType(toMany, key.valueType().javaType(), Role.KEY, table.declared(column));
    return valueType == null ? null : new Column(column.name(), valueType.form());
  }
}

package dev.tacit.internal.query.sql;

import dev.tacit.internal.model.EntityType;

/** The SQL that reads whole objects, as the loader wants them. */
public interface RowColumns {
  String columns(EntityType type, String alias);

  String from(EntityType type, String alias);

  /** Returns the alias that {@link #from} gives the table of an ancestor or descendant. */
  String tableAlias(EntityType type, String alias, EntityType tableOwner);
}

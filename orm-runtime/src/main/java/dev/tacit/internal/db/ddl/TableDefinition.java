package dev.tacit.internal.db.ddl;

import java.util.List;

/**
 * A table for Tacit to create.
 *
 * @param numbered whether the database numbers the rows; the key is then one integer column
 */
public record TableDefinition(
    String name,
    List<ColumnDefinition> columns,
    List<String> primaryKey,
    boolean numbered,
    List<IndexDefinition> indexes) {}

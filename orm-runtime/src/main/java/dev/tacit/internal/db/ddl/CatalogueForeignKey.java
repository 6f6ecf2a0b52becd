package dev.tacit.internal.db.ddl;

import java.util.List;

/**
 * A foreign key as the database describes it.
 *
 * @param name the constraint's name; on SQLite, only a number
 * @param targetColumns empty if the key points at the target's primary key without naming it
 */
public record CatalogueForeignKey(
    String name,
    List<String> columns,
    String targetTable,
    List<String> targetColumns,
    OnDelete onDelete) {}

package dev.tacit.internal.model;

import dev.tacit.internal.db.Column;
import org.jspecify.annotations.Nullable;

/**
 * The table that stores a to-many relation.
 *
 * @param position keeps the order of a List; null for a Set, and in a table that Tacit did not make
 * @param existing whether the table belongs to someone else
 */
public record JunctionTable(
    String table, Column owner, Column target, @Nullable Column position, boolean existing) {}

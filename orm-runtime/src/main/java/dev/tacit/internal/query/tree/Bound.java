package dev.tacit.internal.query.tree;

import org.jspecify.annotations.Nullable;

/**
 * A tree, with the arguments of one call by slot.
 *
 * @param arguments an array that the receiver may keep and change
 * @param shared whether this very tree instance will come again, so that its SQL is worth keeping.
 *     It may then stay reachable until the Orm closes.
 */
@SuppressWarnings("ArrayRecordComponent")
public record Bound<T>(T tree, @Nullable Object[] arguments, boolean shared) {}

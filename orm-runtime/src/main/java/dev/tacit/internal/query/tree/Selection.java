package dev.tacit.internal.query.tree;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What {@code select} fetches, and how a result is built from it.
 *
 * @param builder takes one row's values, entities and plain JSON copies. It runs after the
 *     connection has been given back.
 */
public record Selection(
    Bound<List<Expr>> columns, Function<@Nullable Object[], @Nullable Object> builder) {}

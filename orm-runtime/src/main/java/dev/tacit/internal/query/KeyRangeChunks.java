package dev.tacit.internal.query;

import static dev.tacit.internal.query.ChunkedResults.CHUNK;

import dev.tacit.Entity;
import dev.tacit.internal.query.sql.Select;
import dev.tacit.internal.query.sql.Select.Form;
import dev.tacit.internal.query.sql.Select.SortKey;
import dev.tacit.internal.value.ValueType;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Reads results that are in key order, each chunk after the last key of the one before. Results
 * whose limit fits one chunk may be in any order.
 */
final class KeyRangeChunks implements ChunkedResults.Chunks {
  private final Queries queries;
  private final QuerySpec spec;
  private long remaining;
  private @Nullable Object after;

  /** The last key of the table when the stream began, lest a loop chase its own inserts. */
  private @Nullable Object last;

  KeyRangeChunks(Queries queries, QuerySpec spec) {
    this.queries = queries;
    this.spec = spec;
    this.remaining = spec.limit() == Select.NO_LIMIT ? Long.MAX_VALUE : spec.limit();
  }

  @Override
  public @Nullable List<Entity> next() {
    if (remaining == 0) {
      return null;
    }
    long wanted = Math.min(remaining, CHUNK);
    Run run =
        after == null || last == null
            ? Run.of(queries, spec.atMost(wanted), Form.ENTITIES)
            : Run.keyRange(queries, spec, after, last, wanted);
    List<Entity> chunk = run.entities();
    long left = chunk.size() < wanted ? 0 : remaining - wanted;
    if (left > 0) {
      last = last == null ? lastKey() : last;
      after = Objects.requireNonNull(queries.loader.keyOf(chunk.get(chunk.size() - 1)));
    }
    remaining = last == null ? 0 : left;
    return chunk;
  }

  private @Nullable Object lastKey() {
    boolean descending = !spec.order().isEmpty() && spec.order().get(0).descending();
    SortKey reversed = new SortKey(queries.paths.keyOrder(spec.type()), !descending);
    QuerySpec end = QuerySpec.all(spec.type()).sortedBy(reversed).atMost(1);
    ValueType keyType = spec.type().key().valueType();
    List<Object> stored =
        Run.of(queries, end, Form.KEYS)
            .read(
                (result, rows) ->
                    result.next() ? List.of(SortedChunks.key(spec, result)) : List.of());
    return stored.isEmpty() ? null : keyType.fromStored(stored.get(0));
  }
}

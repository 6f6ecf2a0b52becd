package dev.tacit.internal.query;

import dev.tacit.Entity;
import dev.tacit.internal.query.sql.SelectWriter;
import dev.tacit.internal.tracking.EntityState;
import dev.tacit.internal.tracking.Origin;
import java.util.List;
import java.util.Spliterator;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/** Streams a query's results, holding one chunk at a time and no connection in between. */
final class ChunkedResults implements Spliterator<Entity> {
  static final int CHUNK = 1024;

  /** Where the chunks come from. */
  interface Chunks {
    /** Returns the next chunk, which may be empty; null after the last. */
    @Nullable List<Entity> next();

    default void close() {}
  }

  private final Loader loader;
  private final Chunks chunks;

  /** Kept whole while it is consumed: lazy loads are batched over it. Null at the end. */
  private @Nullable List<Entity> chunk = List.of();

  private @Nullable Origin lastOrigin;
  private int position;
  private boolean closed;

  private ChunkedResults(Loader loader, Chunks chunks) {
    this.loader = loader;
    this.chunks = chunks;
  }

  static Stream<Entity> stream(Queries queries, QuerySpec spec) {
    boolean byKey =
        spec.order().isEmpty() || SelectWriter.isRootKey(spec.order().get(0).key().tree());
    Chunks chunks =
        byKey || spec.isWithin(CHUNK)
            ? new KeyRangeChunks(queries, spec)
            : new SortedChunks(queries, spec);
    ChunkedResults results = new ChunkedResults(queries.loader, chunks);
    return StreamSupport.stream(results, false).onClose(results::close);
  }

  @Override
  public boolean tryAdvance(Consumer<? super Entity> action) {
    if (closed) {
      throw new IllegalStateException("The stream is closed. Consume it before closing it.");
    }
    while (chunk != null) {
      if (position == chunk.size()) {
        chunk = List.of();
        position = 0;
        chunk = chunks.next();
        continueBatches();
      } else {
        Entity entity = chunk.get(position++);
        if (!loader.isDeleted(entity)) {
          action.accept(entity);
          return true;
        }
      }
    }
    return false;
  }

  private void continueBatches() {
    EntityState first = chunk == null || chunk.isEmpty() ? null : EntityState.of(chunk.get(0));
    if (first != null) {
      if (lastOrigin != null) {
        first.origin().continueBatchesOf(lastOrigin);
      }
      lastOrigin = first.origin();
    }
  }

  private void close() {
    closed = true;
    chunk = null;
    chunks.close();
  }

  /** Never splits: a parallel stream would pile chunks up, and load them on other threads. */
  @Override
  public @Nullable Spliterator<Entity> trySplit() {
    return null;
  }

  @Override
  public long estimateSize() {
    return Long.MAX_VALUE;
  }

  @Override
  public int characteristics() {
    return ORDERED | NONNULL;
  }
}

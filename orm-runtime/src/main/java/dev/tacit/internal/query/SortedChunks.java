package dev.tacit.internal.query;

import static dev.tacit.internal.query.ChunkedResults.CHUNK;

import dev.tacit.Entity;
import dev.tacit.OrmException;
import dev.tacit.internal.db.ValueException;
import dev.tacit.internal.query.sql.Select.Form;
import dev.tacit.internal.value.ValueType;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Reads sorted results by first taking down their keys in order. Going on after the last sort value
 * instead would sort the table again for each chunk, and would meet an object again once the
 * consumer had changed that value.
 */
final class SortedChunks implements ChunkedResults.Chunks {
  private final Queries queries;
  private final QuerySpec spec;
  private @Nullable KeySpool spool;

  SortedChunks(Queries queries, QuerySpec spec) {
    this.queries = queries;
    this.spec = spec;
  }

  /** Returns the stored key in the first column. */
  static Object key(QuerySpec spec, ResultSet result) throws SQLException {
    String reason = "it is null; give the row a key";
    try {
      Object stored = spec.type().key().column().form().read(result, 1);
      if (stored != null) {
        return stored;
      }
    } catch (ValueException e) {
      reason = e.getMessage();
    }
    throw new OrmException("Cannot read a key of table " + spec.type().table() + ": " + reason);
  }

  @Override
  public @Nullable List<Entity> next() {
    if (spool == null) {
      spool = readKeys();
    }
    List<Object> stored = spool.take(CHUNK);
    if (stored.isEmpty()) {
      close();
      return null;
    }
    ValueType keyType = spec.type().key().valueType();
    List<Object> keys = new ArrayList<>(stored.size());
    for (Object key : stored) {
      keys.add(keyType.fromStored(key));
    }
    Map<Object, Entity> found = new HashMap<>();
    for (Entity entity : Run.keyList(queries, spec, keys).entities()) {
      found.put(keyType.toStored(Objects.requireNonNull(queries.loader.keyOf(entity))), entity);
    }
    List<Entity> chunk = new ArrayList<>(found.size());
    for (Object key : stored) {
      Entity entity = found.get(key);
      if (entity != null) {
        chunk.add(entity);
      }
    }
    return chunk;
  }

  private KeySpool readKeys() {
    Class<?> storedClass = spec.type().key().column().form().storedType().storedClass();
    KeySpool keys = new KeySpool(queries.loader.model().valueTypes().of(storedClass));
    Run run = Run.of(queries, spec, Form.KEYS);
    try {
      return queries.loader.read(
          run.plan.bind(run).inPieces(),
          run.plan.reads(),
          (result, rows) -> {
            while (result.next()) {
              keys.add(key(spec, result));
            }
            return keys;
          });
    } catch (RuntimeException | Error e) {
      keys.close();
      throw e;
    }
  }

  @Override
  public void close() {
    if (spool != null) {
      spool.close();
    }
  }
}

package dev.tacit.internal.cache;

import static java.util.Objects.requireNonNull;

import dev.tacit.Cache;
import dev.tacit.Entity;
import dev.tacit.OrmException;
import dev.tacit.internal.db.Database;
import dev.tacit.internal.flush.WriteBehind;
import dev.tacit.internal.schema.SchemaManager;
import dev.tacit.internal.tracking.ThreadContext;
import dev.tacit.internal.tracking.Tracker;
import dev.tacit.internal.tracking.UnitOfWork;
import java.lang.System.Logger.Level;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The cache as users see it, inside and outside transactions. */
public final class TwoLevelCache implements Cache {
  private final Tracker tracker;
  private final ByKeys loader;
  private final Levels levels;
  private final Lookups lookups;
  private final Map<Class<?>, Encoding> encodings = new ConcurrentHashMap<>();

  public TwoLevelCache(
      Tracker tracker, Database database, SchemaManager schema, WriteBehind behind, ByKeys loader) {
    this.tracker = tracker;
    this.loader = loader;
    levels =
        new Levels(tracker, behind, new SharedLevel(tracker, database, schema, behind.notices()));
    lookups = new Lookups(tracker, levels, loader);
  }

  @Override
  public <T> Item<T> item(String key, Class<T> type, Supplier<T> builder) {
    return describe(key, type, false, builder);
  }

  @Override
  public <T> Item<List<T>> list(String key, Class<T> element, Supplier<List<T>> builder) {
    return describe(key, element, true, builder);
  }

  private <T> Item<T> describe(String key, Class<?> type, boolean many, Supplier<T> builder) {
    requireNonNull(key, "key");
    requireNonNull(builder, "builder");
    requireOpen();
    Encoding encoding = encodings.get(requireNonNull(type, "type"));
    if (encoding == null) {
      encoding =
          Entity.class.isAssignableFrom(type)
              ? new KeyEncoding(tracker.model().require(type), loader)
              : new ValueEncoding(type, tracker.model().valueTypes());
      encodings.put(type, encoding);
    }
    levels.shared.prepare();
    return new CachedItem<>(new Spec(key, encoding, many, builder, Content.NEVER));
  }

  @Override
  public void clear() {
    submit(new Revision(null, null, null));
  }

  public long hits() {
    return lookups.hits.sum();
  }

  public long builds() {
    return lookups.builds.sum();
  }

  public long memoryBytes() {
    return levels.memory.bytes();
  }

  public void close() {
    levels.shared.close();
    levels.memory.clear();
  }

  private void requireOpen() {
    if (tracker.log().isClosed()) {
      throw new OrmException("Cannot use the cache: its Orm is closed.");
    }
  }

  /** Returns the calling thread's transaction, once all changes so far have been noticed. */
  private @Nullable UnitOfWork enter() {
    requireOpen();
    ThreadContext context = tracker.context();
    UnitOfWork unit = context.unit();
    if (unit != null) {
      unit.requireActive();
    }
    tracker.watchers().compare(context);
    return unit;
  }

  /**
   * A serializable transaction must make its own reads, for the database to check them. One that
   * has revised an item must not see those that were built from it.
   */
  private boolean isUsableIn(@Nullable UnitOfWork unit) {
    return (unit == null || (!unit.isSerializable() && unit.afterEnd.isEmpty()))
        && levels.shared.prepare();
  }

  private void submit(Revision revision) {
    UnitOfWork unit = enter();
    if (unit == null) {
      revision.apply();
      return;
    }
    unit.afterEnd.add(revision);
    // An invalidation may have a cause outside the database, so it outlives a rollback.
    if (revision.json != null) {
      unit.onRollback(() -> unit.afterEnd.removeIf(revision::equals));
    }
  }

  /** The transaction's latest word on a key, which no other thread knows of yet. */
  private static @Nullable Revision pending(@Nullable UnitOfWork unit, String key) {
    List<Runnable> revisions = unit == null ? List.of() : unit.afterEnd;
    for (int i = revisions.size() - 1; i >= 0; i--) {
      if (revisions.get(i) instanceof Revision revision
          && (revision.item == null || revision.item.key().equals(key))) {
        return revision;
      }
    }
    return null;
  }

  /** A {@code set}; with no JSON an {@code invalidate}; and with no item a {@code clear}. */
  private final class Revision implements Runnable {
    final @Nullable Spec item;
    final @Nullable String json;
    final @Nullable Object value;

    Revision(@Nullable Spec item, @Nullable String json, @Nullable Object value) {
      this.item = item;
      this.json = json;
      this.value = value;
    }

    void apply() {
      if (item == null) {
        levels.clear();
      } else if (json == null) {
        levels.revise(item.key(), null);
      } else {
        levels.set(item, json);
      }
    }

    /** After a transaction, whose caller would take an exception for a rollback. */
    @Override
    public void run() {
      try {
        apply();
      } catch (RuntimeException e) {
        System.getLogger("dev.tacit")
            .log(Level.ERROR, "A transaction's change to the cache failed. " + e.getMessage(), e);
      }
    }

    boolean sets(Spec other) {
      return item != null && json != null && item.shape().equals(other.shape());
    }
  }

  private final class CachedItem<T> implements Item<T> {
    private final Spec spec;

    CachedItem(Spec spec) {
      this.spec = spec;
    }

    @Override
    @SuppressWarnings({"unchecked", "NullAway"}) // It is null only if the builder's value was.
    public T get() {
      UnitOfWork unit = enter();
      Revision pending = pending(unit, spec.key());
      if (pending != null && pending.sets(spec)) {
        return (T) lookups.uncached(spec, requireNonNull(pending.json), pending.value).get();
      }
      if (!isUsableIn(unit)) {
        return (T) lookups.bypass(spec).get();
      }
      return (T) lookups.get(spec).get();
    }

    @Override
    public boolean exists() {
      UnitOfWork unit = enter();
      Revision pending = pending(unit, spec.key());
      return pending != null ? pending.sets(spec) : isUsableIn(unit) && lookups.exists(spec);
    }

    @Override
    public void set(T value) {
      submit(new Revision(spec, spec.encode(value), value));
    }

    @Override
    public void invalidate() {
      submit(new Revision(spec, null, null));
    }

    @Override
    public Item<T> ttl(Duration ttl) {
      if (ttl.isNegative() || ttl.isZero()) {
        throw new IllegalArgumentException("The ttl must be positive, but is " + ttl);
      }
      long millis = Math.max(1, TimeUnit.MILLISECONDS.convert(ttl));
      return new CachedItem<>(
          new Spec(spec.key(), spec.encoding(), spec.many(), spec.builder(), millis));
    }
  }
}

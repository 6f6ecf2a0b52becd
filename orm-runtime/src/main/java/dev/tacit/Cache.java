package dev.tacit;

import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;

/**
 * Keeps what is costly to compute, until the tables that it was computed from change. It has two
 * bounded levels: memory, over a table that all JVMs share. Anything in it can be dropped at any
 * time, and is then built again. It is safe for any number of threads.
 *
 * <pre>{@code
 * long users = orm.cache().item("users", Long.class, () -> orm.find(User.class).count()).get();
 * }</pre>
 */
public interface Cache {
  /**
   * Describes an item, and builds nothing yet. Equal keys mean the same item, in every JVM.
   *
   * @param type an entity class, or any type that a field can hold
   * @param builder computes the value, on the thread that asks for it
   * @throws MappingException if no field could hold the type
   * @throws SchemaException if the cache's tables are missing, and the schema mode creates none
   */
  <T> Item<T> item(String key, Class<T> type, Supplier<T> builder);

  /** As {@link #item}, for a list. */
  <T> Item<List<T>> list(String key, Class<T> element, Supplier<List<T>> builder);

  /** Invalidates every item. */
  void clear();

  /** A key with its builder. Immutable, and cheap to make for each use. */
  interface Item<T> {
    /**
     * Returns the value, and runs the builder if there is none. The value reflects every earlier
     * change in this JVM, and other JVMs' within a second.
     *
     * <p>A value is a copy that the caller may change. Entities are the calling thread's own
     * objects, which one query reads by their keys. What the builder throws passes through.
     */
    T get();

    /** Returns whether a current value is cached. It never runs the builder. */
    boolean exists();

    /**
     * Stores a value in place of the builder's; inside a transaction, once that has committed. The
     * value follows the tables that the builder last read, or all tables if those are unknown.
     */
    void set(T value);

    /** Drops the value, and those of the items that were built from it. */
    void invalidate();

    /**
     * Returns this item with a limit on the age of its value. By default there is none.
     *
     * @throws IllegalArgumentException unless the duration is positive
     */
    Item<T> ttl(Duration ttl);
  }
}

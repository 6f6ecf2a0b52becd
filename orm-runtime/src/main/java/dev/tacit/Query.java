package dev.tacit;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An immutable query for the objects of one entity class and its subclasses, from {@code
 * orm.find(type)}. It may be kept, shared between threads and run many times.
 *
 * <pre>{@code
 * List<User> page = orm.find(User.class)
 *     .where(u -> u.age >= min)
 *     .where("chats.name", like("Team %"))
 *     .orderBy("name").limit(20).list();
 * }</pre>
 *
 * <p>Each object comes once. Results are sorted by the {@code orderBy} keys and then by ascending
 * id, alike on both databases. A run sees earlier changes, flushed or not, and refreshes the
 * objects it returns, except for their unsaved changes.
 *
 * <p>A wrong path, value or lambda throws {@link QueryException} from the method that takes it,
 * before any SQL is sent. This interface is not for implementing: it may gain methods.
 *
 * @param <E> the entity class
 */
public interface Query<E extends Entity> {

  /**
   * Keeps the objects whose value at a path equals a value or meets a {@link Where}.
   *
   * @param path field names joined by dots, through relations and into JSON values. Through a
   *     to-many, some element must match.
   * @param valueOrWhere a value, an entity, a key, a {@code Where}, or null for "is null"
   */
  Query<E> where(String path, @Nullable Object valueOrWhere);

  /** Keeps the objects that meet a condition. */
  Query<E> where(Where condition);

  /**
   * Keeps the objects for which the lambda would return true. It is translated to SQL; what it
   * captures is read now.
   */
  Query<E> where(QueryPredicate<? super E> condition);

  /**
   * Loads relations, whole, along with the results. Each distinct step of the paths costs one
   * statement.
   */
  Query<E> with(String... paths);

  /**
   * Sorts by a path through to-one relations and JSON values, after any earlier sort keys. Text
   * sorts by code point, an entity by its id, and null comes last.
   */
  Query<E> orderBy(String path);

  /** Sorts by a lambda's value, as {@link #orderBy(String)} does by a path's. */
  Query<E> orderBy(QueryFunction<? super E, ?> key);

  /** Sorts in the reverse of {@link #orderBy(String)}, so null comes first. */
  Query<E> orderByDescending(String path);

  /** Sorts by a lambda's value, as {@link #orderByDescending(String)} does by a path's. */
  Query<E> orderByDescending(QueryFunction<? super E, ?> key);

  /** Returns at most this many objects, counted after the offset. It replaces an earlier limit. */
  Query<E> limit(long count);

  /** Skips this many objects. It replaces an earlier offset. */
  Query<E> offset(long count);

  /** Returns the results in a new list, which the caller may change. */
  List<E> list();

  /** Returns the first result, fetching no other. */
  Optional<E> first();

  /**
   * Returns the only result, or empty if there is none.
   *
   * @throws QueryException if there are several
   */
  Optional<E> one();

  /** Returns the size that {@link #list} would have, limit and offset included. Loads nothing. */
  long count();

  /** Returns whether {@link #list} would have an element. Loads nothing. */
  boolean exists();

  /**
   * Returns the results, fetched in chunks as they are consumed, so that any number fits in memory.
   *
   * <p>No connection is held between chunks. The consumer may load, write and delete freely, and
   * meets no object twice. A long sorted stream keeps its ids in a temporary file until it is
   * drained or closed.
   */
  Stream<E> stream();

  /**
   * Returns a value, an entity or a record for each result, fetching only the columns it needs.
   * Changing a selected JSON value or array saves nothing: it is a copy.
   */
  <R extends @Nullable Object> List<R> select(QueryFunction<? super E, ? extends R> value);

  /**
   * Deletes the results by the rules of {@code Entity.delete()}, all or none, in a transaction.
   *
   * @return how many results there were; objects deleted by cascade are not counted
   */
  long delete();

  /** Returns the statement that {@link #list} would send, with a {@code ?} for each value. */
  String toSql();
}

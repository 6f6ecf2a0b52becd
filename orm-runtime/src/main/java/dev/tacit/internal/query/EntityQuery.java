package dev.tacit.internal.query;

import dev.tacit.Entity;
import dev.tacit.Query;
import dev.tacit.QueryException;
import dev.tacit.QueryFunction;
import dev.tacit.QueryPredicate;
import dev.tacit.Where;
import dev.tacit.internal.query.path.Criterion;
import dev.tacit.internal.query.sql.Select.Form;
import dev.tacit.internal.query.sql.Select.SortKey;
import dev.tacit.internal.query.tree.Bound;
import dev.tacit.internal.query.tree.Expr;
import dev.tacit.internal.query.tree.ExprType;
import dev.tacit.internal.query.tree.Selection;
import dev.tacit.internal.value.JsonShape;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Date;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Checks each clause as it is added, and picks the statement for each way to ask for results. */
final class EntityQuery<E extends Entity> implements Query<E> {
  private final Queries queries;
  private final QuerySpec spec;

  EntityQuery(Queries queries, QuerySpec spec) {
    this.queries = queries;
    this.spec = spec;
  }

  @Override
  public Query<E> where(String path, @Nullable Object valueOrWhere) {
    return where(Criterion.is(path, valueOrWhere));
  }

  @Override
  public Query<E> where(Where condition) {
    Criterion criterion = Criterion.of(required(condition, "where"));
    return changed(spec.filteredBy(queries.paths.condition(spec.type(), criterion)));
  }

  @Override
  public Query<E> where(QueryPredicate<? super E> condition) {
    return changed(
        spec.filteredBy(
            frozen(queries.lambdas.condition(spec.type(), required(condition, "where")))));
  }

  @Override
  public Query<E> with(String... paths) {
    FetchTree fetches = spec.fetches();
    for (String path : required(paths, "with")) {
      fetches = fetches.plus(queries.paths.relations(spec.type(), path));
    }
    return changed(spec.fetching(fetches));
  }

  @Override
  public Query<E> orderBy(String path) {
    return sorted(queries.paths.sortKey(spec.type(), path), false);
  }

  @Override
  public Query<E> orderBy(QueryFunction<? super E, ?> key) {
    return sorted(translate(key), false);
  }

  @Override
  public Query<E> orderByDescending(String path) {
    return sorted(queries.paths.sortKey(spec.type(), path), true);
  }

  @Override
  public Query<E> orderByDescending(QueryFunction<? super E, ?> key) {
    return sorted(translate(key), true);
  }

  @Override
  public Query<E> limit(long count) {
    return changed(spec.window(notNegative(count, "limit"), spec.offset()));
  }

  @Override
  public Query<E> offset(long count) {
    return changed(spec.window(spec.limit(), notNegative(count, "offset")));
  }

  @Override
  @SuppressWarnings("unchecked")
  public List<E> list() {
    return (List<E>) Run.of(queries, spec, Form.ENTITIES).entities();
  }

  @Override
  public Optional<E> first() {
    List<E> found = changed(spec.atMost(1)).list();
    return found.isEmpty() ? Optional.empty() : Optional.of(found.get(0));
  }

  @Override
  public Optional<E> one() {
    List<E> found = changed(spec.atMost(2)).list();
    if (found.size() > 1) {
      throw new QueryException(
          "one() found more than one "
              + spec.type().name()
              + ". Narrow the query, or call first() or list(). The query: "
              + toSql());
    }
    return found.isEmpty() ? Optional.empty() : Optional.of(found.get(0));
  }

  @Override
  public long count() {
    return Run.of(queries, spec, Form.COUNT)
        .read((result, rows) -> result.next() ? result.getLong(1) : 0L);
  }

  @Override
  public boolean exists() {
    return Run.of(queries, spec.atMost(1), Form.ANY).read((result, rows) -> result.next());
  }

  @Override
  @SuppressWarnings("unchecked")
  public Stream<E> stream() {
    return (Stream<E>) ChunkedResults.stream(queries, spec);
  }

  @Override
  @SuppressWarnings("unchecked")
  public <R extends @Nullable Object> List<R> select(QueryFunction<? super E, ? extends R> value) {
    Selection selection = queries.lambdas.selection(spec.type(), required(value, "select"));
    return (List<R>) Projection.run(queries, spec, selection);
  }

  @Override
  public long delete() {
    Run run = Run.of(queries, spec.fetching(FetchTree.NONE), Form.ENTITIES);
    return queries.loader.atomically(
        () -> {
          List<Entity> found = run.entities();
          queries.loader.delete(found);
          return (long) found.size();
        });
  }

  @Override
  public String toSql() {
    return Run.of(queries, spec, Form.ENTITIES).plan.text();
  }

  @Override
  public String toString() {
    return "Query<" + spec.type().name() + ">";
  }

  private EntityQuery<E> changed(QuerySpec newSpec) {
    return new EntityQuery<>(queries, newSpec);
  }

  private Bound<Expr> translate(QueryFunction<?, ?> key) {
    return frozen(queries.lambdas.sortKey(spec.type(), required(key, "orderBy")));
  }

  private Query<E> sorted(Bound<Expr> key, boolean descending) {
    ExprType type = key.tree().type();
    if (type instanceof ExprType.Relation
        || (type instanceof ExprType.Json json && !(json.shape() instanceof JsonShape.Untyped))) {
      throw new QueryException(
          "Cannot sort "
              + spec.type().name()
              + " by a whole collection or JSON object, which has no order. Sort by a value in it.");
    }
    return changed(spec.sortedBy(new SortKey(key, descending)));
  }

  /** Copies what a lambda captured, so that the query stays as it is when the originals change. */
  @SuppressWarnings("JavaUtilDate")
  private static <T> Bound<T> frozen(Bound<T> bound) {
    @Nullable Object[] arguments = bound.arguments();
    for (int i = 0; i < arguments.length; i++) {
      Object argument = arguments[i];
      if (argument instanceof Collection<?> collection) {
        List<?> copy = new ArrayList<>(collection);
        // A JSON Set must stay one, but hashing entities would call the user's hashCode.
        boolean hashed =
            argument instanceof Set && copy.stream().noneMatch(Entity.class::isInstance);
        arguments[i] = hashed ? new LinkedHashSet<>(copy) : copy;
      } else if (argument instanceof Date date) {
        arguments[i] = date.clone();
      } else if (argument instanceof byte[] bytes) {
        arguments[i] = bytes.clone();
      }
    }
    return bound;
  }

  private static <T> T required(@Nullable T argument, String method) {
    if (argument == null) {
      throw new QueryException(method + "(...) needs an argument, not null.");
    }
    return argument;
  }

  private long notNegative(long count, String method) {
    if (count < 0) {
      throw new QueryException(
          "The "
              + method
              + " of a query for "
              + spec.type().name()
              + " cannot be "
              + count
              + ". Pass 0 or more, or leave it out.");
    }
    return count;
  }
}

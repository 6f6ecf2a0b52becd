package dev.tacit.internal.query;

import dev.tacit.Entity;
import dev.tacit.internal.query.sql.Arguments;
import dev.tacit.internal.query.sql.Plan;
import dev.tacit.internal.query.sql.Select;
import dev.tacit.internal.query.sql.Select.Form;
import dev.tacit.internal.query.tree.Bound;
import dev.tacit.internal.query.tree.Expr;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One statement of a query, with its arguments. */
final class Run implements Arguments {
  private static final Object[] NO_WINDOW = {};

  private final Loader loader;
  private final QuerySpec spec;
  private final @Nullable Bound<List<Expr>> columns;
  private final Object[] window;
  final Plan plan;

  private Run(
      Queries queries,
      QuerySpec spec,
      Form form,
      @Nullable Bound<List<Expr>> columns,
      Object[] window) {
    this.loader = queries.loader;
    this.spec = spec;
    this.columns = columns;
    this.window = window;
    this.plan =
        queries.plans.of(
            new Select(
                form,
                spec.type(),
                spec.filters(),
                spec.order(),
                columns,
                spec.limit(),
                spec.offset() > 0));
  }

  static Run of(Queries queries, QuerySpec spec, Form form) {
    return new Run(queries, spec, form, null, offset(spec));
  }

  static Run projection(Queries queries, QuerySpec spec, Bound<List<Expr>> columns) {
    return new Run(queries, spec, Form.PROJECTION, columns, offset(spec));
  }

  /** Returns the run for up to {@code limit} results after one key and up to another. */
  static Run keyRange(Queries queries, QuerySpec spec, Object after, Object last, long limit) {
    return new Run(
        queries, spec.window(limit, 0), Form.KEY_RANGE, null, new Object[] {after, last});
  }

  static Run keyList(Queries queries, QuerySpec spec, List<Object> keys) {
    QuerySpec all = spec.window(Select.NO_LIMIT, 0);
    return new Run(queries, all, Form.KEY_LIST, null, new Object[] {keys});
  }

  private static Object[] offset(QuerySpec spec) {
    return spec.offset() > 0 ? new Object[] {spec.offset()} : NO_WINDOW;
  }

  /** Loads the objects, and the relations that the query fetches with them. */
  List<Entity> entities() {
    List<Entity> entities = loader.entities(spec.type(), plan.bind(this), plan.reads());
    spec.fetches().load(loader, entities);
    return entities;
  }

  <R> R read(RowsReader<R> reader) {
    return loader.read(plan.bind(this), plan.reads(), reader);
  }

  @Override
  public @Nullable Object get(int clause, int slot) {
    int filters = spec.filters().size();
    if (clause == Select.WINDOW) {
      return window[slot];
    } else if (clause == Select.COLUMNS) {
      return Objects.requireNonNull(columns).arguments()[slot];
    }
    return clause < filters
        ? spec.filters().get(clause).arguments()[slot]
        : spec.order().get(clause - filters).key().arguments()[slot];
  }

  @Override
  public @Nullable Object keyOf(Entity entity) {
    return loader.keyOf(entity);
  }
}

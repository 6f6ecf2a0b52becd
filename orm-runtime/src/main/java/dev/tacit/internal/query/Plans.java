package dev.tacit.internal.query;

import dev.tacit.internal.model.EntityType;
import dev.tacit.internal.query.sql.Plan;
import dev.tacit.internal.query.sql.RowColumns;
import dev.tacit.internal.query.sql.Select;
import dev.tacit.internal.query.sql.Select.SortKey;
import dev.tacit.internal.query.sql.SelectWriter;
import dev.tacit.internal.query.tree.Bound;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Compiles the statements of one Orm, and keeps those whose trees will come again. */
final class Plans implements RowColumns {
  private static final int MOST_PLANS = 2048;

  private final Loader loader;
  private final Map<Key, Plan> plans = new ConcurrentHashMap<>();

  Plans(Loader loader) {
    this.loader = loader;
  }

  Plan of(Select select) {
    Key key = Key.of(select);
    Plan plan = key == null ? null : plans.get(key);
    if (plan == null) {
      plan = SelectWriter.compile(loader.model(), this, select);
      if (key != null) {
        // Starting over is rare, and spares every hit the bookkeeping of an eviction order.
        if (plans.size() >= MOST_PLANS) {
          plans.clear();
        }
        plans.put(key, plan);
      }
    }
    return plan;
  }

  @Override
  public String columns(EntityType type, String alias) {
    return loader.shape(type).columns(alias);
  }

  @Override
  public String from(EntityType type, String alias) {
    return loader.shape(type).from(alias);
  }

  @Override
  public String tableAlias(EntityType type, String alias, EntityType tableOwner) {
    return loader.shape(type).tableAlias(alias, tableOwner);
  }

  /** All of a select but its arguments. Trees count by identity, so their size costs nothing. */
  private static final class Key {
    private final @Nullable Object[] parts;
    private final long limit;
    private final int hash;

    private Key(@Nullable Object[] parts, long limit) {
      this.parts = parts;
      this.limit = limit;
      int sum = Long.hashCode(limit);
      for (Object part : parts) {
        sum = sum * 31 + System.identityHashCode(part);
      }
      this.hash = sum;
    }

    /** Returns null if a tree will not come again. */
    static @Nullable Key of(Select select) {
      @Nullable Object[] parts =
          new Object[4 + select.filters().size() + 2 * select.order().size()];
      Bound<?> columns = select.columns();
      boolean shared = columns == null || columns.shared();
      int next = 0;
      parts[next++] = select.form();
      parts[next++] = select.type();
      parts[next++] = select.hasOffset();
      parts[next++] = columns == null ? null : columns.tree();
      for (Bound<?> filter : select.filters()) {
        shared &= filter.shared();
        parts[next++] = filter.tree();
      }
      for (SortKey sortKey : select.order()) {
        shared &= sortKey.key().shared();
        parts[next++] = sortKey.key().tree();
        parts[next++] = sortKey.descending();
      }
      return shared ? new Key(parts, select.limit()) : null;
    }

    @Override
    @SuppressWarnings("ReferenceEquality")
    public boolean equals(@Nullable Object other) {
      if (!(other instanceof Key key) || key.limit != limit || key.parts.length != parts.length) {
        return false;
      }
      for (int i = 0; i < parts.length; i++) {
        if (parts[i] != key.parts[i]) {
          return false;
        }
      }
      return true;
    }

    @Override
    public int hashCode() {
      return hash;
    }
  }
}

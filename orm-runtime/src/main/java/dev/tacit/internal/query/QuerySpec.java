package dev.tacit.internal.query;

import dev.tacit.internal.model.EntityType;
import dev.tacit.internal.query.sql.Select;
import dev.tacit.internal.query.sql.Select.SortKey;
import dev.tacit.internal.query.tree.Bound;
import dev.tacit.internal.query.tree.Condition;
import java.util.ArrayList;
import java.util.List;

/**
 * What a query asks for. Its lists never change.
 *
 * @param limit or {@link Select#NO_LIMIT}
 */
record QuerySpec(
    EntityType type,
    List<Bound<Condition>> filters,
    List<SortKey> order,
    FetchTree fetches,
    long limit,
    long offset) {

  static QuerySpec all(EntityType type) {
    return new QuerySpec(type, List.of(), List.of(), FetchTree.NONE, Select.NO_LIMIT, 0);
  }

  QuerySpec filteredBy(Bound<Condition> filter) {
    return new QuerySpec(type, plus(filters, filter), order, fetches, limit, offset);
  }

  QuerySpec sortedBy(SortKey key) {
    return new QuerySpec(type, filters, plus(order, key), fetches, limit, offset);
  }

  QuerySpec fetching(FetchTree relations) {
    return new QuerySpec(type, filters, order, relations, limit, offset);
  }

  QuerySpec window(long newLimit, long newOffset) {
    return new QuerySpec(type, filters, order, fetches, newLimit, newOffset);
  }

  /** Returns the query for no more than the first few of these results. */
  QuerySpec atMost(long count) {
    return isWithin(count) ? this : window(count, offset);
  }

  boolean isWithin(long count) {
    return limit != Select.NO_LIMIT && limit <= count;
  }

  private static <T> List<T> plus(List<T> list, T element) {
    if (list.isEmpty()) {
      return List.of(element);
    }
    List<T> longer = new ArrayList<>(list.size() + 1);
    longer.addAll(list);
    longer.add(element);
    return longer;
  }
}

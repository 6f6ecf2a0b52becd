package dev.tacit.internal.tracking.inplace;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The places in which one node stands: a multiset that nearly always has a single entry. */
final class Holders {
  private @Nullable Link only;
  private @Nullable Map<Link, Integer> many;

  synchronized void add(Link link) {
    if (only == null && many == null) {
      only = link;
      return;
    }
    if (many == null) {
      many = new LinkedHashMap<>(4);
      many.put(Objects.requireNonNull(only), 1);
      only = null;
    }
    many.merge(link, 1, Integer::sum);
  }

  /** Takes away one occurrence, if there is any. */
  synchronized void remove(Link link) {
    if (many == null) {
      only = link.equals(only) ? null : only;
      return;
    }
    many.computeIfPresent(link, (same, count) -> count == 1 ? null : count - 1);
    if (many.size() == 1 && many.containsValue(1)) {
      only = many.keySet().iterator().next();
      many = null;
    }
  }

  synchronized boolean contains(Link link) {
    return many == null ? link.equals(only) : many.containsKey(link);
  }

  synchronized boolean isEmpty() {
    return only == null && many == null;
  }

  synchronized boolean isShared() {
    return many != null;
  }

  synchronized List<Link> distinct() {
    if (many != null) {
      return new ArrayList<>(many.keySet());
    }
    return only == null ? List.of() : List.of(only);
  }

  /** Empties this, and returns every occurrence that it had. */
  synchronized List<Link> drain() {
    List<Link> all = new ArrayList<>();
    if (many != null) {
      many.forEach((link, count) -> all.addAll(Collections.nCopies(count, link)));
    } else if (only != null) {
      all.add(only);
    }
    only = null;
    many = null;
    return all;
  }
}

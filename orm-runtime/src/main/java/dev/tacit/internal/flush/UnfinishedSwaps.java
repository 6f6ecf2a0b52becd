package dev.tacit.internal.flush;

import dev.tacit.internal.tracking.Rejection;
import dev.tacit.internal.tracking.RowChange;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Refused updates of unique values, each of which may be half of a swap. When the other half comes,
 * however late, both are tried together; apart, each would be refused because of the other.
 */
final class UnfinishedSwaps {
  private static final int KEPT = 10_000;

  private record Half(Rejection rejection, List<List<Object>> takes) {}

  private final Map<List<Object>, Half> byValueGivenUp = new LinkedHashMap<>();

  void note(List<RowChange> refused, Rejection rejection) {
    Half half = new Half(rejection, values(refused, false));
    for (List<Object> value : values(refused, true)) {
      if (byValueGivenUp.size() == KEPT) {
        byValueGivenUp.remove(byValueGivenUp.keySet().iterator().next());
      }
      byValueGivenUp.put(value, half);
    }
  }

  /** Queues the earlier halves again, and returns true, if these changes complete a swap. */
  boolean revive(List<RowChange> refused) {
    Set<List<Object>> givenUp = new HashSet<>(values(refused, true));
    Deque<List<Object>> wanted = new ArrayDeque<>(values(refused, false));
    Set<Rejection> inTheWay = new HashSet<>();
    boolean closesCycle = false;
    while (!wanted.isEmpty()) {
      Half half = byValueGivenUp.get(wanted.remove());
      if (half != null && half.rejection.stands() && inTheWay.add(half.rejection)) {
        closesCycle |= half.takes.stream().anyMatch(givenUp::contains);
        wanted.addAll(half.takes);
      }
    }
    if (closesCycle) {
      inTheWay.forEach(Rejection::withdraw);
    }
    return closesCycle;
  }

  private static List<List<Object>> values(List<RowChange> changes, boolean before) {
    List<List<Object>> values = new ArrayList<>();
    changes.forEach(change -> values.addAll(Dependencies.uniqueValues(change, before)));
    return values;
  }
}

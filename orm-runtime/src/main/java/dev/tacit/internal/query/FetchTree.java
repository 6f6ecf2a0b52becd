package dev.tacit.internal.query;

import dev.tacit.Entity;
import dev.tacit.internal.model.Property;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The immutable paths of {@code with}, in which a common prefix is one step. */
final class FetchTree {
  static final FetchTree NONE = new FetchTree(Map.of());

  private final Map<Property, FetchTree> steps;

  private FetchTree(Map<Property, FetchTree> steps) {
    this.steps = steps;
  }

  FetchTree plus(List<Property> path) {
    if (path.isEmpty()) {
      return this;
    }
    Map<Property, FetchTree> more = new LinkedHashMap<>(steps);
    Property first = path.get(0);
    more.put(first, steps.getOrDefault(first, NONE).plus(path.subList(1, path.size())));
    return new FetchTree(more);
  }

  void load(Loader loader, List<Entity> owners) {
    if (steps.isEmpty() || owners.isEmpty()) {
      return;
    }
    for (Map.Entry<Property, FetchTree> step : steps.entrySet()) {
      step.getValue().load(loader, loader.fetch(owners, step.getKey()));
    }
  }
}

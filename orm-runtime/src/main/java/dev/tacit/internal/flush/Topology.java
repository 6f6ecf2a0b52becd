package dev.tacit.internal.flush;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;

/** Tarjan's strongly connected components, without recursion: chains can be very long. */
final class Topology {
  private Topology() {}

  private static final class Visit<T> {
    final T node;
    final Iterator<T> edges;
    final int index;
    int lowest;
    boolean placed;

    Visit(T node, Iterator<T> edges, int index) {
      this.node = node;
      this.edges = edges;
      this.index = index;
      lowest = index;
    }
  }

  /** Groups the nodes that need each other. Each group comes after those that it needs. */
  static <T> List<List<T>> components(List<T> nodes, Function<T, List<T>> needs) {
    List<List<T>> components = new ArrayList<>();
    IdentityHashMap<T, Visit<T>> visits = new IdentityHashMap<>();
    Deque<Visit<T>> path = new ArrayDeque<>();
    Deque<Visit<T>> unplaced = new ArrayDeque<>();
    Iterator<T> roots = nodes.iterator();
    while (roots.hasNext() || !path.isEmpty()) {
      Visit<T> current = path.peek();
      Iterator<T> edges = current == null ? roots : current.edges;
      if (edges.hasNext()) {
        T node = edges.next();
        Visit<T> seen = visits.get(node);
        if (seen == null) {
          Visit<T> visit = new Visit<>(node, needs.apply(node).iterator(), visits.size());
          visits.put(node, visit);
          path.push(visit);
          unplaced.push(visit);
        } else if (current != null && !seen.placed) {
          current.lowest = Math.min(current.lowest, seen.index);
        }
        continue;
      }
      Visit<T> done = path.pop();
      if (done.lowest < done.index) {
        path.element().lowest = Math.min(path.element().lowest, done.lowest);
        continue;
      }
      List<T> component = new ArrayList<>(1);
      while (!done.placed) {
        Visit<T> member = unplaced.pop();
        member.placed = true;
        component.add(member.node);
      }
      components.add(component);
    }
    return components;
  }
}

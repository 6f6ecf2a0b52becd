package dev.tacit.internal.model;

import dev.tacit.internal.model.Property.Kind;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Works out what depends on the model as a whole: descendants, referrers and the order of types.
 */
final class TypeGraph {
  private TypeGraph() {}

  /** Takes the types with parents first. */
  static void linkDescendants(List<EntityType> types) {
    Map<EntityType, List<EntityType>> below = new HashMap<>();
    for (EntityType type : types) {
      for (EntityType above = type.parent(); above != null; above = above.parent()) {
        listFor(below, above).add(type);
      }
    }
    for (EntityType type : types) {
      type.descendants = List.copyOf(listFor(below, type));
    }
  }

  /** Completes the types of a model without problems, and returns them in their final order. */
  static List<EntityType> finish(List<EntityType> types) {
    List<EntityType> ordered = order(types);
    Map<EntityType, List<Property>> direct = new HashMap<>();
    for (int i = 0; i < ordered.size(); i++) {
      EntityType type = ordered.get(i);
      type.index = i;
      if (type.parent() == null) {
        type.footprint = Footprint.ofRoot(i);
        type.byDiscriminator = new HashMap<>();
      }
      type.root().byDiscriminator.put(type.discriminator(), type);
      for (Property property : type.ownProperties) {
        if (property.kind() == Kind.TO_ONE || property.kind() == Kind.TO_MANY) {
          listFor(direct, property.target).add(property);
        }
      }
    }
    for (EntityType type : ordered) {
      List<Property> referrers = new ArrayList<>();
      for (EntityType target : type.chain) {
        referrers.addAll(listFor(direct, target));
      }
      type.referrers = List.copyOf(referrers);
    }
    return ordered;
  }

  /** A hierarchy whose targets are being placed. */
  private record Visit(EntityType root, Iterator<EntityType> targets) {}

  /** Orders whole hierarchies depth first, without recursion, as a chain may be long. */
  private static List<EntityType> order(List<EntityType> types) {
    List<EntityType> ordered = new ArrayList<>(types.size());
    Set<EntityType> seen = new HashSet<>();
    Deque<Visit> path = new ArrayDeque<>();
    for (EntityType start : types) {
      if (seen.add(start.root())) {
        path.push(visit(start.root()));
      }
      while (!path.isEmpty()) {
        Visit current = path.element();
        if (current.targets.hasNext()) {
          EntityType target = current.targets.next();
          if (seen.add(target)) {
            path.push(visit(target));
          }
        } else {
          ordered.add(path.pop().root);
          ordered.addAll(current.root.descendants);
        }
      }
    }
    return ordered;
  }

  private static Visit visit(EntityType root) {
    List<EntityType> targets = new ArrayList<>();
    addTargets(root, targets);
    for (EntityType descendant : root.descendants) {
      addTargets(descendant, targets);
    }
    return new Visit(root, targets.iterator());
  }

  private static void addTargets(EntityType type, List<EntityType> targets) {
    for (Property property : type.ownProperties) {
      if (property.kind() == Kind.TO_ONE) {
        targets.add(property.target.root());
      }
    }
  }

  private static <T> List<T> listFor(Map<EntityType, List<T>> lists, EntityType type) {
    List<T> list = lists.get(type);
    if (list == null) {
      list = new ArrayList<>();
      lists.put(type, list);
    }
    return list;
  }
}

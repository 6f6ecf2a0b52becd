package dev.tacit.internal.tracking;

import dev.tacit.Entity;
import dev.tacit.internal.model.Property;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** The elements of a collection that its field no longer holds: an ordinary collection again. */
final class DetachedLinks extends Relation {
  DetachedLinks(EntityState owner, Property property, List<Link> elements) {
    super(owner, property);
    links.setAll(elements);
  }

  @Override
  boolean isCurrent() {
    return true;
  }

  @Override
  public boolean fill(List<Link> stored, long loadEpoch, long tick) {
    return true;
  }

  @Override
  boolean addAll(List<?> elements) {
    int before = links.size();
    for (Object element : elements) {
      if (property.list() || !contains(element)) {
        links.add(new Link((Entity) element));
      }
    }
    return links.size() > before;
  }

  @Override
  void splice(int from, int to, List<?> elements) {
    Objects.checkFromToIndex(from, to, links.size());
    List<Link> inserted = new ArrayList<>();
    elements.forEach(element -> inserted.add(new Link((Entity) element)));
    links.splice(from, to, inserted);
  }

  @Override
  void removeAll(List<Link> doomed) {
    Set<Link> all = Collections.newSetFromMap(new IdentityHashMap<>());
    all.addAll(doomed);
    links.removeIf(all::contains);
  }

  @Override
  void replace(List<?> elements) {
    links.setAll(List.of());
    addAll(elements);
  }
}

package dev.tacit.internal.tracking;

import dev.tacit.Entity;
import java.io.Serializable;
import java.util.AbstractCollection;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The collection in a relation field. It finds elements by row, never by their own equals. */
abstract class RelationView extends AbstractCollection<Entity> implements Serializable {
  private static final long serialVersionUID = 1L;

  transient volatile Relation relation;

  RelationView(Relation relation) {
    this.relation = relation;
  }

  void retarget(Relation other) {
    relation = other;
  }

  @Override
  public int size() {
    return relation.size();
  }

  @Override
  public boolean contains(@Nullable Object element) {
    return relation.contains(element);
  }

  @Override
  public Iterator<Entity> iterator() {
    return new Cursor();
  }

  @Override
  public Object[] toArray() {
    return relation.targets().toArray();
  }

  @Override
  public boolean add(Entity element) {
    relation.usedBlindly();
    return relation.addAll(Collections.singletonList(element));
  }

  @Override
  public boolean addAll(Collection<? extends Entity> elements) {
    relation.usedBlindly();
    return relation.addAll(Arrays.asList(elements.toArray()));
  }

  @Override
  public boolean remove(@Nullable Object element) {
    int index = relation.indexOf(element);
    if (index >= 0) {
      relation.splice(index, index + 1, List.of());
    }
    return index >= 0;
  }

  @Override
  public boolean removeIf(Predicate<? super Entity> filter) {
    return relation.removeIf(link -> filter.test(link.target));
  }

  @Override
  public boolean removeAll(Collection<?> elements) {
    return relation.removeIf(relation.among(elements));
  }

  @Override
  public boolean retainAll(Collection<?> elements) {
    return relation.removeIf(relation.among(elements).negate());
  }

  @Override
  public void clear() {
    relation.usedBlindly();
    relation.replace(List.of());
  }

  /** Java serialization writes the elements, as a plain collection. */
  Object writeReplace() {
    List<Entity> targets = relation.targets();
    return this instanceof List ? new ArrayList<>(targets) : new LinkedHashSet<>(targets);
  }

  /** Walks the elements as they were when it was made. */
  private final class Cursor implements Iterator<Entity> {
    private final List<Link> links = relation.snapshot();
    private int next;
    private @Nullable Link last;

    @Override
    public boolean hasNext() {
      return next < links.size();
    }

    @Override
    public Entity next() {
      if (!hasNext()) {
        throw new NoSuchElementException();
      }
      last = links.get(next++);
      return last.target;
    }

    @Override
    public void remove() {
      if (last == null) {
        throw new IllegalStateException("Call next() before each remove().");
      }
      relation.removeAll(List.of(last));
      last = null;
    }
  }
}

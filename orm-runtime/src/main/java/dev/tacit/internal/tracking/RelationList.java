package dev.tacit.internal.tracking;

import dev.tacit.Entity;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.ListIterator;
import java.util.RandomAccess;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A relation, seen as a List. */
final class RelationList extends RelationView implements List<Entity>, RandomAccess {
  private static final long serialVersionUID = 1L;

  RelationList(Relation relation) {
    super(relation);
  }

  @Override
  public Entity get(int index) {
    return relation.get(index);
  }

  @Override
  public Entity set(int index, Entity element) {
    Entity old = get(index);
    relation.splice(index, index + 1, Collections.singletonList(element));
    return old;
  }

  @Override
  public void add(int index, Entity element) {
    relation.splice(index, index, Collections.singletonList(element));
  }

  @Override
  public boolean addAll(int index, Collection<? extends Entity> elements) {
    relation.splice(index, index, Arrays.asList(elements.toArray()));
    return !elements.isEmpty();
  }

  @Override
  public Entity remove(int index) {
    Entity old = get(index);
    relation.splice(index, index + 1, List.of());
    return old;
  }

  @Override
  public int indexOf(@Nullable Object element) {
    return relation.indexOf(element);
  }

  @Override
  public int lastIndexOf(@Nullable Object element) {
    List<Link> links = relation.snapshot();
    Object key = relation.keyOf(element);
    int index = element == null ? -1 : links.size() - 1;
    while (element != null && index >= 0 && !links.get(index).leadsTo(element, key)) {
      index--;
    }
    return index;
  }

  @Override
  public void sort(@Nullable Comparator<? super Entity> order) {
    List<Entity> sorted = relation.targets();
    sorted.sort(order);
    relation.splice(0, sorted.size(), sorted);
  }

  @Override
  public void replaceAll(UnaryOperator<Entity> operator) {
    List<Entity> replaced = relation.targets();
    replaced.replaceAll(operator);
    relation.splice(0, replaced.size(), replaced);
  }

  @Override
  public Spliterator<Entity> spliterator() {
    return Spliterators.spliterator(toArray(), Spliterator.ORDERED);
  }

  @Override
  public ListIterator<Entity> listIterator() {
    return listIterator(0);
  }

  @Override
  public ListIterator<Entity> listIterator(int index) {
    return new ByIndex().listIterator(index);
  }

  @Override
  public List<Entity> subList(int from, int to) {
    return new ByIndex().subList(from, to);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof List && relation.targets().equals(other);
  }

  @Override
  public int hashCode() {
    return relation.targets().hashCode();
  }

  /** Borrows the JDK's list iterator and sublist. */
  private final class ByIndex extends AbstractList<Entity> implements RandomAccess {
    @Override
    public int size() {
      return relation.size();
    }

    @Override
    public Entity get(int index) {
      return relation.get(index);
    }

    @Override
    public Entity set(int index, Entity element) {
      return RelationList.this.set(index, element);
    }

    @Override
    public void add(int index, Entity element) {
      RelationList.this.add(index, element);
    }

    @Override
    public Entity remove(int index) {
      return RelationList.this.remove(index);
    }

    @Override
    protected void removeRange(int from, int to) {
      relation.splice(from, to, List.of());
    }
  }
}

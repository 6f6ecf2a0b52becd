package dev.tacit.internal.tracking;

import dev.tacit.Entity;
import java.util.Set;
import java.util.Spliterator;
import java.util.Spliterators;
import org.jspecify.annotations.Nullable;

/** A relation, seen as a Set. */
final class RelationSet extends RelationView implements Set<Entity> {
  private static final long serialVersionUID = 1L;

  RelationSet(Relation relation) {
    super(relation);
  }

  @Override
  public Spliterator<Entity> spliterator() {
    return Spliterators.spliterator(toArray(), Spliterator.DISTINCT | Spliterator.ORDERED);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Set<?> set && set.size() == size() && containsAll(set);
  }

  @Override
  public int hashCode() {
    int sum = 0;
    for (Entity element : this) {
      sum += element.hashCode();
    }
    return sum;
  }
}

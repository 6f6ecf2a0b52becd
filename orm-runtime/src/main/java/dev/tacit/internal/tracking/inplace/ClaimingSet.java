package dev.tacit.internal.tracking.inplace;

import java.util.AbstractSet;
import java.util.Collection;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A set whose bulk removals claim the owners even when they find nothing to remove. */
abstract class ClaimingSet<E extends @Nullable Object> extends AbstractSet<E> {
  abstract Node node();

  @Override
  public boolean removeIf(Predicate<? super E> filter) {
    Edit.begin(node());
    return super.removeIf(filter);
  }

  @Override
  public boolean removeAll(Collection<?> values) {
    Edit.begin(node());
    return super.removeAll(values);
  }

  @Override
  public boolean retainAll(Collection<?> values) {
    Edit.begin(node());
    return super.retainAll(values);
  }
}

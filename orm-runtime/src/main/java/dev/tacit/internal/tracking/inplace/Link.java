package dev.tacit.internal.tracking.inplace;

import org.jspecify.annotations.Nullable;

/**
 * Says where a node stands.
 *
 * @param holder a {@link Node} or a {@link ValueOwner}
 * @param levels how much deeper the node is nested than its holder; records in between count
 * @param element if the holder is a set, the element that is or contains the node; by identity
 */
record Link(Object holder, int levels, @Nullable Object element) {
  @Override
  @SuppressWarnings("ReferenceEquality")
  public boolean equals(@Nullable Object other) {
    return other instanceof Link link
        && levels == link.levels
        && element == link.element
        && holder.equals(link.holder);
  }

  @Override
  public int hashCode() {
    return 31 * holder.hashCode() + System.identityHashCode(element);
  }
}

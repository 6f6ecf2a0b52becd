package dev.tacit.internal.tracking;

import dev.tacit.internal.model.Property;
import java.util.List;

/**
 * What to write to a junction for one owner, in the order of the components.
 *
 * @param cleared whether all of the owner's rows go
 * @param appended whether the added links' positions are only floors, since the list is not loaded
 */
public record LinkChange(
    Property property, boolean cleared, List<Link> removed, List<Link> added, boolean appended) {
  /** The distance between neighbours, which leaves room for sixteen insertions at one spot. */
  public static final long STEP = 1 << 16;
}

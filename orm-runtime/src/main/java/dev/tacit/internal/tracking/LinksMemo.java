package dev.tacit.internal.tracking;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A to-many's links as one savepoint found them. Once a later savepoint has a copy of its own, this
 * keeps only what differs from that; else many nested calls would keep as many copies of the list.
 */
final class LinksMemo {
  final UnitOfWork unit;
  final @Nullable LinksMemo earlier;

  /** The array behind {@link #links}, while that is a snapshot. */
  private @Nullable Object storage;

  /** All links; once there is a next memo, those between its head and its tail. */
  private List<Link> links;

  private int head;
  private int tail;

  /** Only the latest memo of a transaction may be followed, or restored. */
  LinksMemo(UnitOfWork unit, Links current, @Nullable LinksMemo earlier) {
    this.unit = unit;
    this.earlier = earlier;
    links = current.snapshot();
    storage = current.storage();
    if (earlier != null) {
      earlier.trimAgainst(this);
    }
  }

  @SuppressWarnings("ReferenceEquality")
  private void trimAgainst(LinksMemo next) {
    int size = links.size();
    int common = Math.min(size, next.links.size());
    head = storage == next.storage ? common : 0; // Appends leave the rest where it was.
    tail = 0;
    while (head < common && links.get(head) == next.links.get(head)) {
      head++;
    }
    while (head + tail < common
        && links.get(size - 1 - tail) == next.links.get(next.links.size() - 1 - tail)) {
      tail++;
    }
    links = new ArrayList<>(links.subList(head, size - tail));
    storage = null;
  }

  void restore(Links current) {
    current.setAll(links);
    if (earlier != null) {
      List<Link> whole = new ArrayList<>(links.subList(0, earlier.head));
      whole.addAll(earlier.links);
      whole.addAll(links.subList(links.size() - earlier.tail, links.size()));
      earlier.links = whole;
    }
  }
}

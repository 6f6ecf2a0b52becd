package dev.tacit.internal.tracking;

import dev.tacit.ConstraintException;
import dev.tacit.Entity;
import dev.tacit.internal.model.Property;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The other side of a to-one or a to-many. Its edits are made on the owning side, which then calls
 * {@link #join} and {@link #leave}.
 */
final class InverseLinks extends Relation {
  /** A new parent that nobody asks for its children must not keep a million of them in memory. */
  private static final int UNREAD_LIMIT = 1024;

  private long readAt;
  private boolean everRead;

  /** A member joined before it had a key, so it may be out of order by now. */
  private boolean unsorted;

  private int pruneAt = UNREAD_LIMIT;

  InverseLinks(EntityState owner, Property property) {
    super(owner, property);
    // No query has returned this new object, and nothing has joined it, so it has no members.
    whole |= !owner.deleted && owner.origin == owner.origin.home.created;
    readAt = owner.stored ? 0 : owner.tracker().clock().now();
  }

  @Override
  boolean isCurrent() {
    return super.isCurrent() && (!owner.stored || readAt >= owner.origin.home.inversesExpiredAt);
  }

  @Override
  void load() {
    everRead = true;
    super.load();
    if (unsorted) {
      sort();
    }
  }

  private void sort() {
    owner.lock();
    try {
      List<Link> sorted = new ArrayList<>(links.snapshot());
      sorted.sort(Comparator.comparing(Link::id, Comparator.nullsLast(this::compareKeys)));
      links.setAll(sorted);
      unsorted = !sorted.isEmpty() && sorted.get(sorted.size() - 1).id() == null;
    } finally {
      owner.unlock();
    }
  }

  /** Notes what a new object's constructor put here, which it keeps if it is rolled back. */
  void begin(List<?> initial, ThreadContext context) {
    Editing.onRollback(
        owner,
        context,
        () -> {
          links.setAll(initial.stream().map(member -> new Link((Entity) member)).toList());
          showInField();
        });
  }

  @Override
  public boolean fill(List<Link> stored, long loadEpoch, long tick) {
    // The statement cannot have seen unwritten changes, so they are laid over its rows.
    List<Link> members = new ArrayList<>(stored.size());
    for (Link link : stored) {
      if (!Inverses.hasLeft(link.target, property.inverseOf(), owner, tick)) {
        members.add(link);
      }
    }
    owner.lock();
    try {
      List<Link> known = links.snapshot();
      UnitOfWork unit = owner.tracker().context().unit;
      if (unit != null && (!known.isEmpty() || members.size() < stored.size())) {
        unit.onRollback(this::expire);
      }
      links.setAll(members);
      for (Link link : known) {
        if (!isSettled(link, tick) && !links.contains(link.target, link.id())) {
          insert(link);
        }
      }
      whole = true;
      everRead = true;
      epoch = loadEpoch;
      readAt = tick;
      showInField();
      return true;
    } finally {
      owner.unlock();
    }
  }

  /** Whether a statement that began at this moment saw all changes to the link's target. */
  private static boolean isSettled(Link link, long tick) {
    EntityState state = EntityState.of(link.target);
    if (state == null) {
      return true;
    }
    Edits edits = state.edits;
    return edits == null
        || (edits.isSettled()
            && edits.settledAt < tick
            && (edits.claim == null || edits.claim == state.tracker().context().unit));
  }

  /** Returns false if the member was there already. */
  boolean join(EntityState member) {
    owner.lock();
    try {
      if (!isLast(member.id) && links.contains(member.entity, member.id)) {
        return false;
      }
      insert(new Link(member, 0));
      if (links.size() >= pruneAt && owner.stored && !(whole && everRead)) {
        whole = false;
        links.removeIf(link -> isSettled(link, Long.MAX_VALUE));
        pruneAt = Math.max(UNREAD_LIMIT, links.size() * 2);
      }
      showInField();
      return true;
    } finally {
      owner.unlock();
    }
  }

  /** Returns false if the member was not there. */
  boolean leave(EntityState member) {
    owner.lock();
    try {
      int index = member.id == null ? -1 : lowerBound(member.id);
      if (index < 0
          || index == links.size()
          || !links.get(index).leadsTo(member.entity, member.id)) {
        index = links.indexOf(member.entity, member.id);
      }
      if (index >= 0) {
        links.splice(index, index + 1, List.of());
        showInField();
      }
      return index >= 0;
    } finally {
      owner.unlock();
    }
  }

  /** Keys grow, so a new member nearly always sorts last, which proves it new with no search. */
  private boolean isLast(@Nullable Object id) {
    if (unsorted || !property.many()) {
      return false;
    }
    Object last = links.size() == 0 ? null : links.get(links.size() - 1).id();
    return links.size() == 0 || (id != null && last != null && compareKeys(last, id) < 0);
  }

  private void insert(Link link) {
    Object id = link.id();
    unsorted |= id == null && property.many();
    // A one-to-one has two members in the middle of a swap, and shows the later.
    int index = id == null || !property.many() || isLast(id) ? links.size() : lowerBound(id);
    links.splice(index, index, List.of(link));
  }

  private int lowerBound(Object id) {
    int low = 0;
    for (int high = links.size(); low < high; ) {
      int middle = (low + high) >>> 1;
      Object other = links.get(middle).id();
      if (other != null && compareKeys(other, id) < 0) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private int compareKeys(Object a, Object b) {
    return Keys.compare(property.target(), a, b);
  }

  /** A one-to-one has no collection: its field holds the member itself. */
  private void showInField() {
    if (!property.many()) {
      owner.set(property.slot(), links.size() == 0 ? null : links.get(links.size() - 1).target);
      owner.markUnready(property.slot());
    }
  }

  @Override
  boolean addAll(List<?> elements) {
    boolean changed = false;
    for (Entity member : admit(elements)) {
      changed |= owner.unsaved ? addPlainly(member) : Inverses.attach(owner, property, member);
    }
    return changed;
  }

  /** Checks all elements before the first is moved, so that a bad one changes nothing. */
  private List<Entity> admit(List<?> elements) {
    List<Entity> members = new ArrayList<>(elements.size());
    for (Object element : elements) {
      Entity member = References.element(property, element);
      References.check(owner.tracker(), property, EntityState.of(member));
      members.add(member);
    }
    return members;
  }

  /** The owner was rolled back, so this is an ordinary collection until it is saved again. */
  private boolean addPlainly(Entity member) {
    boolean absent = !contains(member);
    if (absent) {
      links.add(new Link(member));
    }
    return absent;
  }

  @Override
  void splice(int from, int to, List<?> elements) {
    List<Link> all = snapshot();
    Objects.checkFromToIndex(from, to, all.size());
    if (!elements.isEmpty() && from < all.size()) {
      throw new UnsupportedOperationException(
          "Cannot reorder "
              + property
              + ": an @Inverse is always ordered by key. Use add and remove, or sort a copy.");
    }
    List<Entity> members = admit(elements);
    removeAll(all.subList(from, to));
    addAll(members);
  }

  @Override
  void removeAll(List<Link> doomed) {
    if (owner.unsaved) {
      links.removeIf(new HashSet<>(doomed)::contains);
      return;
    }
    Property owning = property.inverseOf();
    if (!doomed.isEmpty() && owning.required()) {
      throw new ConstraintException(
          "Cannot remove an element from "
              + property
              + ": that would leave the required field "
              + owning
              + " null. Assign that field another object, or delete the element.");
    }
    for (int i = doomed.size() - 1; i >= 0; i--) {
      Inverses.detach(owner, property, doomed.get(i).target);
    }
  }

  @Override
  void replace(List<?> elements) {
    List<Entity> wanted = admit(elements);
    removeIf(among(wanted).negate());
    addAll(wanted);
  }
}

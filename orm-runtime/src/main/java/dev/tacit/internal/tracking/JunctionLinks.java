package dev.tacit.internal.tracking;

import dev.tacit.ConstraintException;
import dev.tacit.internal.model.Property;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A to-many that has a junction table, with the edits that the table has not seen yet. */
final class JunctionLinks extends Relation {
  static final int LINK_BYTES = 128;

  /** Every stored row is to go. */
  boolean cleared;

  /** Stored links that are to go. */
  List<Link> removed = new ArrayList<>(0);

  /** No link before this index is unsent, so a flush after an append does not scan the list. */
  int firstUnsent;

  /** When rows were last sent or settled; a load that began earlier may have missed them. */
  long sentAt;

  private @Nullable Object rememberedIn;

  /** Weak, so that it ends with the transaction, whose undo actions hold it. */
  private @Nullable WeakReference<LinksMemo> lastMemo;

  JunctionLinks(EntityState owner, Property property) {
    super(owner, property);
  }

  /** Takes the elements that a new object's constructor gave it. */
  void begin(List<Link> initial) {
    links.setAll(property.list() ? initial : absent(initial));
  }

  @Override
  boolean isCurrent() {
    // Edits that cannot be written yet are never overwritten, so there is nothing to read.
    return super.isCurrent() || (whole && isStuck());
  }

  private boolean isStuck() {
    Edits edits = owner.edits;
    return edits != null
        && (edits.rejection != null || edits.wait != null)
        && owner.isChanged(property.slot());
  }

  @Override
  public boolean fill(List<Link> stored, long loadEpoch, long tick) {
    owner.lock();
    try {
      Edits edits = owner.edits;
      boolean racing =
          sentAt >= tick
              || (edits != null && edits.sending != null && owner.isChanged(property.slot()));
      if (whole && (racing || owner.isChanged(property.slot()))) {
        epoch = Math.max(epoch, loadEpoch);
        return true;
      }
      if (racing) {
        return false;
      }
      List<Link> appended = whole ? List.of() : links.snapshot();
      links.setAll(stored);
      firstUnsent = links.size();
      appended.forEach(links::add);
      whole = true;
      epoch = loadEpoch;
      return true;
    } finally {
      owner.unlock();
    }
  }

  @Override
  boolean addAll(List<?> elements) {
    if (!property.list() || property.validated() || !isOrdered()) {
      load();
    }
    List<Link> added = References.links(owner, property, elements);
    return edit(
        () -> {
          List<Link> fresh = property.list() ? added : absent(added);
          return new Splice(links.size(), links.size(), fresh);
        });
  }

  private List<Link> absent(List<Link> candidates) {
    Links fresh = new Links();
    for (Link link : candidates) {
      if (!links.contains(link.target, link.id()) && !fresh.contains(link.target, link.id())) {
        fresh.add(link);
      }
    }
    return fresh.snapshot();
  }

  @Override
  void splice(int from, int to, List<?> elements) {
    Objects.checkFromToIndex(from, to, size());
    List<Link> inserted = References.links(owner, property, elements);
    edit(
        () -> {
          Objects.checkFromToIndex(from, to, links.size());
          Splice splice = narrow(from, to, inserted);
          if (!isOrdered() && !splice.inserted.isEmpty() && splice.from < links.size()) {
            throw new ConstraintException(
                "Cannot reorder "
                    + property
                    + ": its junction table has no position column, so the order would not be"
                    + " saved. Add at the end, remove, or sort a copy.");
          }
          return splice;
        });
  }

  /** Without a position, two links to one object could not be told apart, or removed singly. */
  private void requireDistinct(Links present, List<Link> added) {
    if (!property.list() || isOrdered()) {
      return;
    }
    Links seen = new Links();
    for (Link link : added) {
      if (present.contains(link.target, link.id()) || seen.contains(link.target, link.id())) {
        throw new ConstraintException(
            "Cannot put an object into "
                + property
                + " twice: its junction table has no position column. Declare the field as a Set.");
      }
      seen.add(link);
    }
  }

  private boolean isOrdered() {
    return property.junction().position() != null;
  }

  /** Leaves out the links at both ends that would be replaced by their like. */
  private Splice narrow(int from, int to, List<Link> inserted) {
    int head = 0;
    int tail = 0;
    int common = Math.min(to - from, inserted.size());
    while (head < common && isLike(links.get(from + head), inserted.get(head))) {
      head++;
    }
    while (head + tail < common
        && isLike(links.get(to - 1 - tail), inserted.get(inserted.size() - 1 - tail))) {
      tail++;
    }
    return new Splice(from + head, to - tail, inserted.subList(head, inserted.size() - tail));
  }

  private static boolean isLike(Link a, Link b) {
    return a.leadsTo(b.target, b.id());
  }

  @Override
  void removeAll(List<Link> doomed) {
    load();
    if (doomed.size() == 1) {
      edit(
          () -> {
            int index = locate(doomed.get(0));
            return index < 0
                ? new Splice(0, 0, List.of())
                : new Splice(index, index + 1, List.of());
          });
      return;
    }
    Set<Link> all = new HashSet<>(doomed);
    List<Link> gone = new ArrayList<>();
    ThreadContext context = beginEdit();
    try {
      logChange(context, 0);
      links.removeIf(link -> all.contains(link) && gone.add(link));
      gone.forEach(this::noteRemoved);
      firstUnsent = 0;
    } finally {
      Editing.end(owner, context);
    }
    Inverses.relinked(owner, property, gone, List.of());
    gone.forEach(all::remove);
    for (Link reloaded : all) {
      removeAll(List.of(reloaded));
    }
  }

  /** Finds a link from a snapshot, also if the list has been read again since. */
  private int locate(Link wanted) {
    for (int i = 0; i < links.size(); i++) {
      if (links.get(i) == wanted) {
        return i;
      }
    }
    int like = links.size() - 1;
    while (like >= 0
        && !(links.get(like).position == wanted.position && isLike(links.get(like), wanted))) {
      like--;
    }
    return like;
  }

  @Override
  void replace(List<?> elements) {
    if (property.validated()) {
      property.validate(
          property.list() ? elements : Collections.unmodifiableSet(identitySet(elements)));
    }
    List<Link> wanted = References.links(owner, property, elements);
    requireDistinct(new Links(), wanted);
    if (isCurrent() && !property.list() && !wanted.isEmpty()) {
      removeIf(among(elements).negate());
      addAll(elements);
      return;
    }
    if (isCurrent() && !wanted.isEmpty() && isOrdered()) {
      edit(() -> narrow(0, links.size(), wanted));
      return;
    }
    List<Link> gone;
    List<Link> added;
    boolean knewAll;
    ThreadContext context = beginEdit();
    try {
      knewAll = isCurrent();
      if (knewAll && links.size() == 0 && wanted.isEmpty()) {
        return;
      }
      logChange(context, wanted.size());
      gone = links.snapshot();
      links.setAll(List.of());
      added = property.list() ? wanted : absent(wanted);
      links.setAll(added);
      cleared = true;
      removed = new ArrayList<>(0);
      firstUnsent = 0;
      whole = true;
      epoch = owner.origin.epoch;
    } finally {
      Editing.end(owner, context);
    }
    if (!knewAll && !property.inverses().isEmpty()) {
      owner.origin.home.inversesExpiredAt = owner.tracker().clock().tick();
    }
    Inverses.relinked(owner, property, gone, added);
  }

  private static Set<Object> identitySet(List<?> elements) {
    Set<Object> set = Collections.newSetFromMap(new IdentityHashMap<>());
    set.addAll(elements);
    return set;
  }

  private record Splice(int from, int to, List<Link> inserted) {}

  /** Plans an edit under the lock, applies it, and then tells the inverse sides. */
  private boolean edit(Supplier<Splice> plan) {
    Splice splice;
    List<Link> gone = new ArrayList<>(0);
    ThreadContext context = beginEdit();
    try {
      splice = plan.get();
      if (splice.from == splice.to && splice.inserted.isEmpty()) {
        return false;
      }
      requireDistinct(links, splice.inserted);
      logChange(context, splice.inserted.size());
      for (int i = splice.from; i < splice.to; i++) {
        gone.add(links.get(i));
        noteRemoved(links.get(i));
      }
      links.splice(splice.from, splice.to, splice.inserted);
      firstUnsent = Math.min(firstUnsent, splice.from);
    } finally {
      Editing.end(owner, context);
    }
    Inverses.relinked(owner, property, gone, splice.inserted);
    return true;
  }

  private void noteRemoved(Link link) {
    if (link.sent) {
      removed.add(link);
    }
  }

  /** Drops the links to a deleted object, whose rows go with it. */
  void forget(Predicate<Link> leadsToDeleted) {
    ThreadContext context = Editing.acquire(owner);
    try {
      remember(context);
      links.removeIf(leadsToDeleted);
      firstUnsent = 0;
    } finally {
      owner.unlock();
    }
  }

  /** Drops the edits that were not written. Called under the lock. */
  void discard() {
    links.setAll(List.of());
    removed = new ArrayList<>(0);
    cleared = false;
    whole = false;
    firstUnsent = 0;
  }

  private ThreadContext beginEdit() {
    if (owner.unsaved) {
      owner.lock();
      return owner.tracker().context();
    }
    return Editing.begin(owner);
  }

  private void logChange(ThreadContext context, int added) {
    if (!owner.unsaved) {
      Editing.changed(owner, context, property, (long) added * LINK_BYTES);
      remember(context);
    }
  }

  /** Notes, once per savepoint, how to put this relation back. */
  @SuppressWarnings("ReferenceEquality")
  void remember(ThreadContext context) {
    UnitOfWork unit = context.unit;
    if (unit == null || rememberedIn == context.scope) {
      return;
    }
    rememberedIn = context.scope;
    LinksMemo last = lastMemo == null ? null : lastMemo.get();
    LinksMemo memo = new LinksMemo(unit, links, last != null && last.unit == unit ? last : null);
    lastMemo = new WeakReference<>(memo);
    List<Link> oldRemoved = new ArrayList<>(removed);
    boolean wasCleared = cleared;
    boolean wasWhole = whole;
    long oldEpoch = epoch;
    Editing.onRollback(
        owner,
        context,
        () -> {
          memo.restore(links);
          lastMemo = new WeakReference<>(memo.earlier);
          removed = oldRemoved;
          cleared = wasCleared;
          whole = wasWhole;
          epoch = oldEpoch;
          firstUnsent = 0;
        });
  }
}

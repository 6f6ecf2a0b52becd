package dev.tacit.internal.tracking;

import static java.util.Objects.requireNonNull;

import dev.tacit.Entity;
import dev.tacit.internal.model.Property;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The elements of one object's to-many or inverse relation, loaded when they are first needed.
 * Guarded by the owner's lock. Users reach it through {@link RelationList} or {@link RelationSet}.
 */
public abstract class Relation {
  final EntityState owner;
  final Property property;

  /** All elements if {@link #whole}; otherwise only those added since. */
  final Links links = new Links();

  boolean whole;

  /** The owner's epoch when the elements were read. */
  long epoch;

  /** Reads of the field, less the changes that needed no load: is someone holding the view? */
  int handedOut;

  Relation(EntityState owner, Property property) {
    this.owner = owner;
    this.property = property;
    whole = !owner.stored && !owner.deleted;
  }

  /** Returns the owner's relation, making it, and its view, on first use. */
  public static Relation of(EntityState owner, Property property) {
    owner.lock();
    try {
      return locked(owner, property);
    } finally {
      owner.unlock();
    }
  }

  /** The object whose relation field holds this collection, or null for any other value. */
  public static @Nullable EntityState ownerOf(Object value) {
    return value instanceof RelationView view ? view.relation.owner : null;
  }

  static Relation locked(EntityState owner, Property property) {
    if (owner.related(property.slot()) instanceof Relation existing) {
      return existing;
    }
    Relation relation =
        property.kind() == Property.Kind.TO_MANY
            ? new JunctionLinks(owner, property)
            : new InverseLinks(owner, property);
    owner.related(property.slot(), relation);
    if (property.many()) {
      owner.set(property.slot(), relation.newView());
    }
    return relation;
  }

  /** Whether the owner's relation would have to be read before its next use. */
  public static boolean needsLoad(EntityState owner, Property property) {
    return owner.stored
        && !(owner.related(property.slot()) instanceof Relation relation && relation.isCurrent());
  }

  RelationView newView() {
    return property.list() ? new RelationList(this) : new RelationSet(this);
  }

  boolean isCurrent() {
    return owner.unsaved || (whole && (epoch >= owner.origin.epoch || !owner.stored));
  }

  void load() {
    if (!isCurrent()) {
      owner.tracker().storage().load(owner, property);
    }
  }

  /**
   * Takes the elements that a statement read, in their order.
   *
   * @param tick the moment just before the statement ran
   * @return false if they are already out of date, and must be read again
   */
  public abstract boolean fill(List<Link> stored, long loadEpoch, long tick);

  /** Has the next use read the elements again. */
  public void expire() {
    owner.lock();
    try {
      epoch = -1;
      owner.markUnready(property.slot());
    } finally {
      owner.unlock();
    }
  }

  int size() {
    load();
    return links.size();
  }

  Entity get(int index) {
    load();
    owner.lock();
    try {
      return links.get(Objects.checkIndex(index, links.size())).target;
    } finally {
      owner.unlock();
    }
  }

  List<Link> snapshot() {
    load();
    owner.lock();
    try {
      return links.snapshot();
    } finally {
      owner.unlock();
    }
  }

  public List<Entity> targets() {
    return targets(snapshot());
  }

  static List<Entity> targets(List<Link> links) {
    List<Entity> targets = new ArrayList<>(links.size());
    for (Link link : links) {
      targets.add(link.target);
    }
    return targets;
  }

  int indexOf(@Nullable Object element) {
    load();
    Object key = keyOf(element);
    owner.lock();
    try {
      return element == null ? -1 : links.indexOf(element, key);
    } finally {
      owner.unlock();
    }
  }

  boolean contains(@Nullable Object element) {
    load();
    Object key = keyOf(element);
    owner.lock();
    try {
      return element != null && links.contains(element, key);
    } finally {
      owner.unlock();
    }
  }

  /** The element's key, if it is a saved object of this relation's hierarchy. */
  @SuppressWarnings("ReferenceEquality")
  @Nullable Object keyOf(@Nullable Object element) {
    EntityState state = element instanceof Entity entity ? EntityState.of(entity) : null;
    return state != null && state.type.root().javaClass() == property.target().root().javaClass()
        ? state.id
        : null;
  }

  /** Matches the links that lead to any of these elements. */
  Predicate<Link> among(Collection<?> elements) {
    Links wanted = new Links();
    for (Object element : elements) {
      if (element instanceof Entity entity && property.target().javaClass().isInstance(entity)) {
        wanted.add(new Link(entity));
      }
    }
    return link -> wanted.contains(link.target, link.id());
  }

  /** Adds at the end, or where the order puts them; a Set or an inverse skips those it has. */
  abstract boolean addAll(List<?> elements);

  /** Replaces the elements from {@code from} up to {@code to}. */
  abstract void splice(int from, int to, List<?> elements);

  abstract void removeAll(List<Link> doomed);

  abstract void replace(List<?> elements);

  boolean removeIf(Predicate<Link> test) {
    List<Link> doomed = new ArrayList<>();
    for (Link link : snapshot()) {
      if (test.test(link)) {
        doomed.add(link);
      }
    }
    if (!doomed.isEmpty()) {
      removeAll(doomed);
    }
    return !doomed.isEmpty();
  }

  /**
   * Assigns the field. As in plain Java, whoever still holds the old collection keeps the old
   * elements; so swapping two objects' lists through a local variable works.
   */
  void assign(List<?> elements) {
    int slot = property.slot();
    if (handedOut == 0) {
      replace(elements);
      return;
    }
    RelationView old = (RelationView) requireNonNull(owner.get(slot));
    Relation former = new DetachedLinks(owner, property, snapshot());
    replace(elements);
    ThreadContext context = owner.tracker().context();
    owner.lock();
    try {
      old.retarget(former);
      owner.set(slot, newView());
      owner.markUnready(slot);
      handedOut = 0;
      Editing.onRollback(
          owner,
          context,
          () -> {
            old.retarget(this);
            owner.set(slot, old);
            handedOut = 1;
          });
    } finally {
      owner.unlock();
    }
  }

  /** Balances the read of the field that came before a change which needed no elements. */
  void usedBlindly() {
    if (handedOut > 0 && !isCurrent()) {
      handedOut--;
    }
  }
}

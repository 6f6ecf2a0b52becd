package dev.tacit.internal.tracking.inplace;

import dev.tacit.internal.value.JsonShape;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A set in a JSON value, in insertion order. */
@SuppressWarnings({"serial", "ReferenceEquality"}) // It is written as a LinkedHashSet.
final class TrackedSet extends ClaimingSet<@Nullable Object> implements Tracked, Serializable {
  private static final long serialVersionUID = 1L;

  private final JsonShape element;
  private final Node node;
  private SetMembers members;

  TrackedSet(JsonShape.SetOf setShape) {
    element = setShape.element();
    boolean mutable = !Shapes.inert(element);
    members = new SetMembers(mutable);
    node =
        new Node(setShape) {
          @Override
          @Nullable Object[] content() {
            return members.toArray();
          }

          @Override
          void store(@Nullable Object[] content) {
            members = new SetMembers(mutable);
            for (Object value : content) {
              members.add(value);
            }
          }

          @Override
          synchronized void elementChanged(Object changed) {
            members.changed(changed);
          }
        };
  }

  @Override
  public Node node() {
    return node;
  }

  @Override
  public int size() {
    synchronized (node) {
      return members.size();
    }
  }

  @Override
  public boolean contains(@Nullable Object value) {
    Object wanted = Shapes.asHeld(element, value);
    synchronized (node) {
      return members.find(wanted) != SetMembers.ABSENT;
    }
  }

  @Override
  public @Nullable Object[] toArray() {
    return node.handOutAll();
  }

  @Override
  public <T extends @Nullable Object> T[] toArray(T[] array) {
    return Arrays.asList(toArray()).toArray(array);
  }

  @Override
  public boolean add(@Nullable Object value) {
    return addAll(Collections.singletonList(value));
  }

  @Override
  public boolean addAll(Collection<?> values) {
    Edit edit = Edit.begin(node);
    List<@Nullable Object> absent = new ArrayList<>(values);
    absent.removeIf(this::contains);
    @Nullable Object[] admitted = edit.admitAll(absent, element);
    return admitted.length > 0 && edit.apply(() -> insert(edit, admitted));
  }

  private boolean insert(Edit edit, @Nullable Object[] admitted) {
    int before = members.size();
    for (Object value : admitted) {
      if (members.find(value) == SetMembers.ABSENT) {
        members.add(value);
        edit.added(value, element);
      }
    }
    return members.size() > before;
  }

  @Override
  public boolean remove(@Nullable Object value) {
    Edit edit = Edit.begin(node);
    Object wanted = Shapes.asHeld(element, value);
    return contains(wanted) && edit.apply(() -> delete(edit, wanted));
  }

  private boolean delete(Edit edit, @Nullable Object value) {
    Object member = members.find(value);
    if (member == SetMembers.ABSENT) {
      return false;
    }
    members.remove(member);
    edit.removed(member, element);
    return true;
  }

  @Override
  public void clear() {
    Edit edit = Edit.begin(node);
    if (!isEmpty()) {
      edit.apply(
          () -> {
            for (Object member : members.toArray()) {
              delete(edit, member);
            }
            return true;
          });
    }
  }

  @Override
  public Iterator<@Nullable Object> iterator() {
    synchronized (node) {
      return new Cursor(members);
    }
  }

  private Object writeReplace() {
    return new LinkedHashSet<>(this);
  }

  /** Goes on over the members that it began with, if the set is refreshed meanwhile. */
  private final class Cursor implements Iterator<@Nullable Object> {
    private final SetMembers seen;
    private final Iterator<@Nullable Object> inOrder;
    private @Nullable Object last = SetMembers.ABSENT;

    Cursor(SetMembers seen) {
      this.seen = seen;
      this.inOrder = seen.iterator();
    }

    @Override
    public boolean hasNext() {
      synchronized (node) {
        return inOrder.hasNext();
      }
    }

    @Override
    public @Nullable Object next() {
      synchronized (node) {
        last = inOrder.next();
      }
      return node.handOut(last, element);
    }

    @Override
    public void remove() {
      if (last == SetMembers.ABSENT) {
        throw new IllegalStateException("Call next() first.");
      }
      Edit edit = Edit.begin(node);
      edit.apply(
          () -> {
            inOrder.remove();
            return seen == members ? edit.removed(last, element) : delete(edit, last);
          });
      last = SetMembers.ABSENT;
    }
  }
}

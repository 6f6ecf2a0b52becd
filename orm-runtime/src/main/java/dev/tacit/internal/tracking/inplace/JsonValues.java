package dev.tacit.internal.tracking.inplace;

import dev.tacit.internal.value.FieldAccess;
import dev.tacit.internal.value.JsonShape;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Date;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Connects JSON values to the fields that hold them. */
public final class JsonValues {
  private JsonValues() {}

  /**
   * Tracks an accepted value for a field, and returns what the field must hold: collections are
   * copied to tracked ones, and {@code @Json} objects are adopted.
   *
   * @param fromUser false if the value was just loaded, so that nobody holds any part of it
   */
  @SuppressWarnings("ReferenceEquality")
  public static Object attach(Object value, JsonShape shape, ValueOwner owner, boolean fromUser) {
    if (Shapes.inert(shape)) {
      return value;
    }
    boolean held =
        value instanceof Tracked own && own.node().holders.contains(new Link(owner, 0, null));
    Object tracked =
        held ? value : Objects.requireNonNull(new Adoption(null, fromUser).field(value, shape));
    Links.link(tracked, shape, owner);
    if (fromUser) {
      Exposure.ofAll(tracked, shape, owner, owner);
    } else {
      Exposure.ofLoaded(tracked, shape, owner, owner);
    }
    return tracked;
  }

  /** Undoes {@link #detach}, copying nothing. */
  public static void reattach(Object tracked, JsonShape shape, ValueOwner owner) {
    Links.link(tracked, shape, owner);
    Exposure.ofAll(tracked, shape, owner, owner);
  }

  /** Disconnects a value that its field no longer holds. A rollback restores its content. */
  public static void detach(Object tracked, JsonShape shape, ValueOwner owner) {
    Links.unlink(tracked, shape, owner, owner.undoLog());
  }

  /**
   * Refreshes a field's value, in place where it can, and returns what the field must hold. It
   * tells no owner of a change, and is not undone by a rollback.
   */
  @SuppressWarnings("ReferenceEquality")
  public static Object merge(
      Object tracked, Object fromDatabase, JsonShape shape, ValueOwner owner) {
    if (Exposure.hasUncomparedChange(tracked, shape, owner)) {
      return tracked;
    }
    Object merged = Merge.field(tracked, fromDatabase, shape);
    if (merged != tracked) {
      Links.link(merged, shape, owner);
      Links.unlink(tracked, shape, owner, null);
    }
    Exposure.ofLoaded(merged, shape, owner, owner);
    return merged;
  }

  /**
   * Returns true if a field's value, JSON or not, is or has an array or Date with a change that no
   * comparison has seen. Such a value is not what is stored, whatever it equals.
   */
  public static boolean hasUncomparedChange(Object value, ValueOwner owner) {
    JsonShape shape = owner.valueType().json();
    return Exposure.hasUncomparedChange(
        value, shape != null ? shape : new JsonShape.Scalar(owner.valueType()), owner);
  }

  /** Returns a deep copy that shares nothing mutable with the value, and is not tracked. */
  public static Object copy(Object tracked, JsonShape shape) {
    return Objects.requireNonNull(copyPart(tracked, shape));
  }

  @SuppressWarnings("JavaUtilDate")
  private static @Nullable Object copyPart(@Nullable Object value, JsonShape declared) {
    JsonShape shape = value == null ? declared : Shapes.resolve(declared, value);
    if (value == null || Shapes.inert(shape)) {
      return value;
    }
    if (value instanceof Date date) {
      return date.clone();
    }
    if (value.getClass().isArray() && !(value instanceof Object[])) {
      return Baseline.take(value);
    }
    @Nullable Object[] children = Shapes.children(value, shape);
    for (int i = 0; i < children.length; i++) {
      children[i] = copyPart(children[i], Shapes.child(shape, i));
    }
    return build(value, shape, children);
  }

  private static Object build(Object original, JsonShape shape, @Nullable Object[] children) {
    if (shape instanceof JsonShape.RecordOf record) {
      return record.rebuild(original, children);
    } else if (shape instanceof JsonShape.ObjectOf object) {
      FieldAccess copy = (FieldAccess) object.newInstance();
      for (int slot = 0; slot < children.length; slot++) {
        copy.tacit$set(slot, children[slot]);
      }
      object.keepUnknown(original, copy);
      return copy;
    } else if (shape instanceof JsonShape.ArrayOf array) {
      Object copy = Array.newInstance(array.componentType(), children.length);
      System.arraycopy(children, 0, copy, 0, children.length);
      return copy;
    } else if (shape instanceof JsonShape.MapOf) {
      Map<@Nullable Object, @Nullable Object> copy = new LinkedHashMap<>();
      for (int i = 0; i < children.length; i += 2) {
        copy.put(children[i], children[i + 1]);
      }
      return copy;
    }
    List<@Nullable Object> elements = Arrays.asList(children);
    return shape instanceof JsonShape.SetOf
        ? new LinkedHashSet<>(elements)
        : new ArrayList<>(elements);
  }

  /** Assigns a field of a {@code @Json} object. */
  public static void write(Object json, int slot, @Nullable Object value) {
    ObjectNode node = ObjectNode.of(json);
    if (node == null) {
      ((FieldAccess) json).tacit$set(slot, value);
    } else {
      node.write(slot, value);
    }
  }

  /** Notes that the value of an entity's field, JSON or not, is about to be read. */
  public static void read(Object value, ValueOwner owner) {
    Exposure.ofRead(value, owner);
  }

  /** Notes that a field of a {@code @Json} object is about to be read. */
  public static void read(Object json, int slot) {
    ObjectNode node = ObjectNode.of(json);
    if (node != null) {
      node.read(slot);
    }
  }
}

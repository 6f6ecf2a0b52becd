package dev.tacit.internal.value;

import dev.tacit.internal.db.ValueException;
import dev.tacit.internal.db.form.ValueText;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The declared structure of a JSON value. Records and objects may be recursive, and are equal only
 * to themselves. Null is allowed in every position but a map key or a primitive.
 */
public sealed interface JsonShape {

  /** The deepest nesting of arrays and objects in one value. */
  int MAX_DEPTH = 100;

  /** Returns the class of the values: the box for a primitive, the raw class for a generic type. */
  Class<?> javaType();

  /**
   * Checks a value at every depth, for its type, cycles, depth and text that cannot be stored.
   *
   * @return the value; or, for a {@link Scalar}, what {@link ValueType#accept} makes of it
   * @throws ValueException if it cannot be stored
   */
  default @Nullable Object accept(@Nullable Object value) {
    return accept(value, 0);
  }

  /** As {@link #accept(Object)}, for a value that goes inside {@code depth} arrays and objects. */
  default @Nullable Object accept(@Nullable Object value, int depth) {
    JsonEncoder.check(this, value, depth);
    return value;
  }

  /** Returns true if both values would store the same. It never throws {@link ValueException}. */
  default boolean same(@Nullable Object a, @Nullable Object b) {
    return JsonEncoder.same(this, a, b);
  }

  /**
   * Returns the JSON text of a value.
   *
   * @throws ValueException if it cannot be stored
   */
  default String toJson(@Nullable Object value) {
    return JsonEncoder.encode(this, value);
  }

  /** A leaf. It is mutable if its type is {@code COMPARED}; a codec's value is always a leaf. */
  record Scalar(ValueType type) implements JsonShape {
    @Override
    public Class<?> javaType() {
      return type.javaType();
    }

    @Override
    public @Nullable Object accept(@Nullable Object value, int depth) {
      return value == null ? null : type.accept(value);
    }

    @Override
    public boolean same(@Nullable Object a, @Nullable Object b) {
      return (a == null || b == null) ? (a == null && b == null) : type.same(a, b);
    }

    /** Returns the member name that a value has as a map key. */
    public String keyText(Object value) {
      return ValueText.print(type.form().storedType(), type.toParameter(value));
    }
  }

  /** A {@code List}. */
  record ListOf(JsonShape element) implements JsonShape {
    @Override
    public Class<?> javaType() {
      return List.class;
    }
  }

  /** A {@code Set}, stored as an array in iteration order. */
  record SetOf(JsonShape element) implements JsonShape {
    @Override
    public Class<?> javaType() {
      return Set.class;
    }
  }

  /** A {@code Map}, stored as an object. Its keys are immutable and never null. */
  record MapOf(Scalar key, JsonShape value) implements JsonShape {
    @Override
    public Class<?> javaType() {
      return Map.class;
    }
  }

  /** An array of anything but bytes; {@code componentType} may be primitive. */
  record ArrayOf(Class<?> componentType, JsonShape element) implements JsonShape {
    @Override
    public Class<?> javaType() {
      return componentType.arrayType();
    }
  }

  /**
   * An {@code Object}: a String, Boolean or Number, or a List or Map with String keys of the same.
   */
  non-sealed interface Untyped extends JsonShape {
    /** Returns the shape of a list in an untyped position. */
    ListOf asList();

    /** Returns the shape of a map in an untyped position. */
    MapOf asMap();

    /** Returns the shape that a value has: a list, a map or a scalar. */
    JsonShape shapeOf(Object value);
  }

  /**
   * A field or record component.
   *
   * @param name its name in Java and in JSON
   * @param slot its position among the members, which for an object is its {@code FieldAccess} slot
   * @param nullable whether it is marked {@code @Nullable}
   */
  record Member(String name, int slot, JsonShape shape, boolean nullable, boolean primitive) {}

  /** A record or {@code @Json} class, stored as an object. Values have exactly its class. */
  sealed interface Composite extends JsonShape {
    List<Member> members();

    @Nullable Member member(String name);

    /** Returns what a member is loaded as when the stored JSON does not have it. */
    @Nullable Object valueIfMissing(Member member);

    /** Returns the names that a member had before; a load takes the first that it finds. */
    List<String> formerNames(Member member);

    /** Returns a member's raw value, calling no hook and no accessor. */
    @Nullable Object get(Object instance, int slot);

    /**
     * Makes {@code to} carry the stored members unknown to the class that {@code from} was loaded
     * with, and no others. Call it when one instance stands in for another: a copy, or a merge.
     */
    void keepUnknown(Object from, Object to);
  }

  /** A record. */
  non-sealed interface RecordOf extends Composite {
    /**
     * Builds a record that stands in for {@code original}, through the canonical constructor.
     *
     * @throws ValueException if the constructor throws
     */
    Object rebuild(Object original, @Nullable Object[] components);

    /** Returns true if nothing in the record can change, at any depth. */
    boolean immutable();
  }

  /** A {@code @Json} class. Its instances implement {@code FieldAccess}. */
  non-sealed interface ObjectOf extends Composite {
    /** Returns a blank instance; no constructor runs. */
    Object newInstance();
  }
}

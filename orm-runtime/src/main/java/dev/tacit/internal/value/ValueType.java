package dev.tacit.internal.value;

import dev.tacit.internal.db.ColumnForm;
import dev.tacit.internal.db.ValueException;
import org.jspecify.annotations.Nullable;

/** Converts between the values of one Java type and those that its column's form stores. */
public interface ValueType {

  /** How a change to a value is noticed. */
  enum Mutability {
    /** It cannot change. */
    IMMUTABLE,
    /** By comparing it with a snapshot: {@code byte[]} and {@code Date}. */
    COMPARED,
    /** By tracking its parts: every JSON column, arrays and records included. */
    JSON
  }

  /** Returns the class of the values: the box for a primitive, the raw class for a generic type. */
  Class<?> javaType();

  Mutability mutability();

  ColumnForm form();

  /**
   * Checks that a value would come back unchanged. JSON is checked at every depth.
   *
   * @return the same instance, unless it had to be cut to microseconds or to a scale of zero
   * @throws ValueException if it cannot be stored
   */
  Object accept(Object value);

  /** Returns true if {@link #accept} is the identity for every value of the type. */
  boolean acceptsAll();

  /** Returns true if both values would store the same. It never throws {@link ValueException}. */
  boolean same(Object a, Object b);

  /**
   * Returns an immutable snapshot of an accepted value.
   *
   * @throws ValueException if it has since been changed, in place, into one that cannot be stored
   */
  Object toStored(Object value);

  /**
   * Returns the stored value to compare the column with. It is cut as by {@link #accept}, but need
   * not fit the limits of a declared column.
   *
   * @throws ValueException if no column could hold it
   */
  Object toParameter(Object value);

  /**
   * Builds a value. JSON comes as plain, untracked collections and objects.
   *
   * @throws ValueException if the stored value is not one of this type
   */
  Object fromStored(Object stored);

  /**
   * Builds and accepts a value from its text: a number, an enum name, an ISO time, JSON and so on.
   * For a codec, that is the text of its stored type.
   *
   * @throws ValueException if the text is not a value of this type
   */
  Object parse(String text);

  /**
   * Returns true if a user's codec converts the values, so that SQL sees another type than Java.
   */
  default boolean encoded() {
    return false;
  }

  /** Returns the declared structure of a JSON value; null for all others, and behind a codec. */
  default @Nullable JsonShape json() {
    return null;
  }
}

package dev.tacit;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Makes a field the other side of a relation. It stores nothing of its own, and changing either
 * side updates both.
 *
 * <p>A {@code List} or {@code Set} holds the objects whose named to-one or to-many field refers to
 * this object, ordered by key. A single entity makes the named to-one field one-to-one: its column
 * becomes unique, and this field is null while nothing refers to this object.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.FIELD)
public @interface Inverse {
  /** The name of the field, in the other class, that stores the relation. */
  String value();
}

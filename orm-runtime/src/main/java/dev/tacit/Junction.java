package dev.tacit;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Names the junction table of a to-many relation, and its columns.
 *
 * <p>In a class marked <code>&#64;Table(existing = true)</code>, {@link #table} names one that is
 * already there, and the columns default to those with the foreign keys. Such a table has no column
 * for the order, so a {@code List} loads ordered by key.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.FIELD)
public @interface Junction {
  /** The table's name; by default {@code <owner table>___<field>_jt}. */
  String table() default "";

  /** The column with the key of the object that has the field; by default {@code owner_id}. */
  String owner() default "";

  /** The column with the key of the element; by default {@code target_id}. */
  String target() default "";
}

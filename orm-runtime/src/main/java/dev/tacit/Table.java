package dev.tacit;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Names the table of an entity class, or maps the class to a table that is already there.
 *
 * <p>On an abstract class it also gives the class a table, so that it can be queried and referred
 * to. Subclasses do not inherit this annotation: each has its own table, joined by key.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface Table {
  /** The table's name; by default the simple name of the class in snake_case. */
  String name() default "";

  /**
   * Whether the table belongs to someone else. Tacit then neither creates nor alters it, and checks
   * at start-up that the class fits it. Names match regardless of letter case and underscores.
   */
  boolean existing() default false;
}

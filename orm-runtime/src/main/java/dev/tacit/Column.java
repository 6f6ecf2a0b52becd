package dev.tacit;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Adjusts the column of a value, a key or a to-one relation. */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.FIELD)
public @interface Column {
  /**
   * The column's name; by default the field's name in snake_case, with {@code _id} added for a
   * to-one relation.
   */
  String name() default "";

  /** The column's SQL type on SQLite, in place of the one that Tacit would choose. */
  String sqlite() default "";

  /** The column's SQL type on PostgreSQL, such as {@code "numeric(10,2)"}. */
  String postgres() default "";

  /**
   * A SQL expression that fills the rows already stored when this field is added or becomes
   * required, such as {@code "'unknown'"} or {@code "lower(email)"}. New objects never use it.
   */
  String backfill() default "";
}

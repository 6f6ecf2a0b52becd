package dev.tacit;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Has the database refuse two rows with the same value, or the same combination of values.
 *
 * <p>Put it on a field, or on the class with the names of fields of that class's own table: <code>
 * &#64;Unique({"chat", "number"})</code>. A class may have several. Rows in which one of the values
 * is null never clash.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.FIELD, ElementType.TYPE})
@Repeatable(Unique.List.class)
public @interface Unique {
  /** On a class, the names of the fields. On a field, nothing. */
  String[] value() default {};

  /** Holds repeated annotations; the compiler writes it for you. */
  @Documented
  @Retention(RetentionPolicy.RUNTIME)
  @Target(ElementType.TYPE)
  @interface List {
    /** The repeated annotations. */
    Unique[] value();
  }
}

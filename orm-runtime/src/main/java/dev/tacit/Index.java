package dev.tacit;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Adds a database index on a field, or on several fields in order.
 *
 * <p>Put it on a field, or on the class with the names of fields of that class's own table: <code>
 * &#64;Index({"chat", "number"})</code>. A class may have several. Keys, to-one relations and
 * {@link Unique} fields have an index already.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.FIELD, ElementType.TYPE})
@Repeatable(Index.List.class)
public @interface Index {
  /** On a class, the names of the fields. On a field, nothing. */
  String[] value() default {};

  /** Holds repeated annotations; the compiler writes it for you. */
  @Documented
  @Retention(RetentionPolicy.RUNTIME)
  @Target(ElementType.TYPE)
  @interface List {
    /** The repeated annotations. */
    Index[] value();
  }
}

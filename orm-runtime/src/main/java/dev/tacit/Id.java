package dev.tacit;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Makes a field the primary key, in place of the hidden one. A field named {@code id} needs no
 * mark.
 *
 * <p>The key belongs in the topmost class of a hierarchy. Once set, it cannot change.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.FIELD)
public @interface Id {
  /**
   * Whether Tacit picks the key when the constructor leaves it null or zero. Only {@code int},
   * {@code long}, their boxes and {@code UUID} are ever generated; you assign keys of other types.
   */
  boolean generated() default true;
}

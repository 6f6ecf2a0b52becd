package dev.tacit;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Keeps the stored data of a field, a relation or an entity class that had another name.
 *
 * <p>At start-up the column, junction or table is renamed if it still has the old name. After that
 * the annotation does nothing, and can stay until every database has been updated.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.FIELD, ElementType.TYPE})
public @interface RenamedFrom {
  /**
   * The earlier name of the field or class, or of its column or table. Give several if some
   * databases may be more than one rename behind.
   */
  String[] value();
}

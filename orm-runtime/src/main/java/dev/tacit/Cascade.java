package dev.tacit;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Deletes an object along with the one that this to-one field refers to.
 *
 * <p>Without it, a required field makes {@code delete()} of its target fail, and an optional one
 * becomes null. Cascades follow chains and cycles, and reach rows that were never loaded.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.FIELD)
public @interface Cascade {}

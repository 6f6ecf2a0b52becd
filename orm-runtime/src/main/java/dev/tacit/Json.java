package dev.tacit;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a mutable class whose objects are stored as JSON, inside the column of the entity field
 * that holds them. Assigning one of its fields, at any depth, saves that column.
 *
 * <p>Records, collections, maps and arrays need no mark. A JSON value cannot hold an entity. A
 * collection that is put into one is copied: go on with the one that the field holds.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface Json {}

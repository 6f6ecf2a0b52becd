package dev.tacit;

/**
 * A relation field that points at some object.
 *
 * @param entity the object that has the field
 * @param field the field's name
 */
public record Referrer(Entity entity, String field) {}

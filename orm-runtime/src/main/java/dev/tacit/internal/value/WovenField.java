package dev.tacit.internal.value;

import java.lang.reflect.Field;
import org.jspecify.annotations.Nullable;

/**
 * A stored field, with what only its class file can tell.
 *
 * @param slot its number in {@link FieldAccess} and in the hooks
 * @param nullable whether an annotation named {@code Nullable} marks the field or its own type
 * @param readHooked whether a hook runs before each read of it
 * @param constantInitializer the constant that every constructor first gives it, as a value of the
 *     field's (boxed) type
 */
public record WovenField(
    Field field,
    int slot,
    boolean nullable,
    boolean readHooked,
    @Nullable Object constantInitializer) {}

package dev.tacit.internal.schema;

import dev.tacit.internal.db.ValueException;
import dev.tacit.internal.model.Property;
import dev.tacit.internal.value.JsonShape;
import dev.tacit.internal.value.ValueType;
import java.lang.reflect.Array;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The value for rows that are older than their field.
 *
 * @param constant whether it can be the column's default, so that a JVM which does not know the
 *     field yet can go on inserting
 */
record Fill(String sql, boolean constant) {
  private static final Pattern LITERAL =
      Pattern.compile("-?\\d+(\\.\\d+)?|('[^']*+')++|true|false", Pattern.CASE_INSENSITIVE);

  /** Returns what {@code @Column(backfill)} says. */
  static @Nullable Fill declared(@Nullable Property property) {
    if (property == null || property.backfill() == null) {
      return null;
    }
    String sql = property.backfill().strip();
    return LITERAL.matcher(sql).matches()
        ? new Fill(sql, property.kind() == Property.Kind.VALUE)
        : new Fill("(" + sql + ")", false);
  }

  /**
   * Returns the value for a field that is new.
   *
   * @throws ValueException if the field's initial value cannot be stored
   */
  static @Nullable Fill ofNewField(@Nullable Property property) {
    Fill declared = declared(property);
    if (declared != null
        || property == null
        || !property.required()
        || property.kind() != Property.Kind.VALUE) {
      return declared;
    }
    Object value = initialValue(property);
    if (value == null) {
      return null;
    }
    ValueType type = property.valueType();
    return new Fill(property.column().form().literal(type.toStored(type.accept(value))), true);
  }

  private static @Nullable Object initialValue(Property property) {
    Class<?> declaredType = property.field().getType();
    if (property.constantInitializer() != null) {
      return property.constantInitializer();
    }
    if (declaredType.isPrimitive()) {
      return Array.get(Array.newInstance(declaredType, 1), 0);
    }
    JsonShape shape = property.valueType().json();
    if (shape instanceof JsonShape.MapOf) {
      return property.valueType().fromStored("{}");
    }
    boolean collection =
        shape instanceof JsonShape.ListOf
            || shape instanceof JsonShape.SetOf
            || shape instanceof JsonShape.ArrayOf;
    return collection ? property.valueType().fromStored("[]") : null;
  }
}

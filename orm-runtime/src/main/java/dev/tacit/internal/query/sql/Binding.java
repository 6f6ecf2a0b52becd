package dev.tacit.internal.query.sql;

import dev.tacit.Entity;
import dev.tacit.internal.db.ColumnForm;
import dev.tacit.internal.db.Sql;
import dev.tacit.internal.model.EntityType;
import dev.tacit.internal.value.JsonShape;
import dev.tacit.internal.value.ValueType;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where one parameter of a plan gets its value, and how that is converted.
 *
 * @param constant the value, if it is not the argument at {@code clause} and {@code slot}
 * @param entity the type whose objects stand for their keys, if any
 * @param mapKey the shape of the keys of a JSON map, if the value is to become a member's name
 * @param many whether the value is a collection of such values
 */
record Binding(
    int clause,
    int slot,
    @Nullable Object constant,
    ValueType type,
    @Nullable EntityType entity,
    JsonShape.@Nullable Scalar mapKey,
    boolean many) {

  ColumnForm form() {
    return type.form();
  }

  @Nullable Object stored(Arguments arguments) {
    Object value = constant != null ? constant : arguments.get(clause, slot);
    if (!many) {
      return convert(value, arguments);
    }
    List<Object> all = new ArrayList<>();
    for (Object element : value == null ? List.of() : (Collection<?>) value) {
      Object stored = convert(element, arguments);
      if (stored != null) {
        all.add(stored);
      }
    }
    return Sql.inValue(form(), all);
  }

  /** An object without a key, or of another hierarchy, becomes null and so equals no row. */
  private @Nullable Object convert(@Nullable Object value, Arguments arguments) {
    Object plain = value;
    if (entity != null && value instanceof Entity object) {
      plain = entity.root().javaClass().isInstance(object) ? arguments.keyOf(object) : null;
    }
    if (plain == null) {
      return null;
    }
    return type.toParameter(mapKey == null ? plain : mapKey.keyText(mapKey.type().accept(plain)));
  }
}

package dev.tacit.internal.value;

import dev.tacit.Entity;
import dev.tacit.internal.db.ValueException;
import java.lang.reflect.Modifier;
import java.util.Collection;
import java.util.Date;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Says why a type or a value cannot be stored, and what to use instead. */
final class Refusals {
  private Refusals() {}

  static ValueException wrongClass(Object value, Class<?> expected) {
    if (value instanceof Entity) {
      return entityInJson(value.getClass());
    }
    String found = value.getClass().getTypeName();
    if (expected.isInstance(value)) {
      return new ValueException(
          found
              + " is a subclass of "
              + expected.getSimpleName()
              + ", and would come back without its own class and fields; use "
              + expected.getSimpleName()
              + " itself, or declare the subclass");
    }
    return new ValueException(
        "the value is a " + found + ", where a " + expected.getTypeName() + " is declared");
  }

  static ValueException untyped(Object value) {
    if (value instanceof Entity) {
      return entityInJson(value.getClass());
    }
    return new ValueException(
        "a "
            + value.getClass().getTypeName()
            + " would not come back from a place declared as Object, which holds only strings,"
            + " numbers, booleans, lists, and maps with String keys; declare its type, or convert"
            + " it");
  }

  static ValueException entityInJson(Class<?> type) {
    return new ValueException(
        type.getSimpleName()
            + " is an entity, and an entity cannot be inside JSON or another value; refer to it from"
            + " a field, List or Set of the entity itself, or store its id");
  }

  static ValueException unsupported(Class<?> type) {
    if (Entity.class.isAssignableFrom(type)) {
      return entityInJson(type);
    }
    return new ValueException(type.getTypeName() + reasonAndFix(type));
  }

  private static String reasonAndFix(Class<?> type) {
    boolean jdk = type.getName().startsWith("java.");
    if (Map.class.isAssignableFrom(type) || Collection.class.isAssignableFrom(type)) {
      String instead =
          Map.class.isAssignableFrom(type)
              ? "Map"
              : Set.class.isAssignableFrom(type) ? "Set" : "List or Set";
      return " cannot be tracked, since Tacit puts its own collection in its place; declare it as "
          + instead;
    } else if (type == Optional.class) {
      return " is not stored; declare the value's own type, marked @Nullable";
    } else if (Date.class.isAssignableFrom(type)) {
      return " is not stored; declare it as Instant, LocalDate, LocalTime or LocalDateTime";
    } else if (type.isInterface() || Modifier.isAbstract(type.getModifiers())) {
      return " is abstract, so a stored value would not say which class to make; declare a concrete"
          + " type, or register a codec with Orm.Builder.codec";
    } else if (jdk) {
      return " is not a supported type, and changes to it could not be tracked; if it is"
          + " immutable, register a codec with Orm.Builder.codec, or else mark the field transient";
    }
    return " is a class whose changes cannot be tracked; mark it @Json, make it a record or an"
        + " Entity, register a codec with Orm.Builder.codec if it is immutable, or mark the field"
        + " transient";
  }
}

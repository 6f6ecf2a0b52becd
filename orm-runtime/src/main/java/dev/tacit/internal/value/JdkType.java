package dev.tacit.internal.value;

import dev.tacit.internal.db.StoredType;
import dev.tacit.internal.db.ValueException;
import java.net.URI;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.Year;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Date;
import org.jspecify.annotations.Nullable;

/** The JDK's types that are stored as another: Date, URI, Year, ZoneId and ZoneOffset. */
@SuppressWarnings("JavaUtilDate")
final class JdkType extends ConvertedType {
  JdkType(Class<?> javaType, ValueType target) {
    super(javaType, target);
  }

  /** Returns what a class is stored as, or null if it is not one of these. */
  static @Nullable StoredType storedType(Class<?> type) {
    if (type == Date.class) {
      return StoredType.INSTANT;
    } else if (type == URI.class || type == ZoneId.class) {
      return StoredType.TEXT;
    }
    return type == Year.class || type == ZoneOffset.class ? StoredType.INT : null;
  }

  @Override
  public Mutability mutability() {
    return javaType() == Date.class ? Mutability.COMPARED : Mutability.IMMUTABLE;
  }

  @Override
  Object encode(Object value) {
    if (value instanceof Date date) {
      if (date.getClass() != Date.class) {
        throw new ValueException(
            "a "
                + date.getClass().getName()
                + " would come back as a java.util.Date; assign new Date(value.getTime())");
      }
      return date.toInstant();
    } else if (value instanceof Year year) {
      return year.getValue();
    } else if (javaType() == ZoneOffset.class) {
      return ((ZoneOffset) value).getTotalSeconds();
    }
    return value.toString();
  }

  @Override
  Object decode(Object encoded) {
    Class<?> type = javaType();
    try {
      if (type == Date.class) {
        return Date.from((Instant) encoded);
      } else if (type == Year.class) {
        return Year.of((Integer) encoded);
      } else if (type == ZoneOffset.class) {
        return ZoneOffset.ofTotalSeconds((Integer) encoded);
      }
      return type == URI.class ? URI.create((String) encoded) : ZoneId.of((String) encoded);
    } catch (IllegalArgumentException | DateTimeException e) {
      throw new ValueException(
          "the value is not a valid "
              + type.getSimpleName()
              + "; correct it, or change the field's type");
    }
  }
}

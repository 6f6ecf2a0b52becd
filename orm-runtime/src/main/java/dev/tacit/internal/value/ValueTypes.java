package dev.tacit.internal.value;

import dev.tacit.internal.db.DeclaredColumn;
import dev.tacit.internal.db.Dialect;
import dev.tacit.internal.db.ValueException;
import java.lang.reflect.Type;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the value type of each Java type, for one database and one set of codecs. Thread-safe. */
public final class ValueTypes {

  /** What a column is used for, where that changes the SQL that compares it. */
  public enum Role {
    PLAIN,
    /** Part of an index or unique key that Tacit creates. */
    INDEXED,
    /** A primary key, or a foreign key to one. */
    KEY
  }

  public ValueTypes(Dialect dialect, List<Codec<?, ?>> codecs) {}

  /**
   * Returns the value type of a column that Tacit shapes; the same instance for an equal type.
   *
   * @param type with its type variables resolved
   * @throws ValueException if values of the type cannot be stored
   */
  public ValueType of(Type type) {
    return of(type, Role.PLAIN, null);
  }

  /**
   * Returns the value type of a column.
   *
   * @param declared null if Tacit chooses the column's type
   * @throws ValueException if values of the type cannot be stored, or not in that column
   */
  public ValueType of(Type type, Role role, @Nullable DeclaredColumn declared) {
    throw new UnsupportedOperationException();
  }

  /** Returns the type of a whole value with this shape, such as a part of another JSON value. */
  public ValueType of(JsonShape shape) {
    throw new UnsupportedOperationException();
  }

  /** Returns true if a codec is registered for exactly this class. */
  public boolean hasCodec(Class<?> type) {
    throw new UnsupportedOperationException();
  }
}

package dev.tacit.internal.value;

import dev.tacit.Entity;
import dev.tacit.internal.db.ColumnForm;
import dev.tacit.internal.db.DeclaredColumn;
import dev.tacit.internal.db.Dialect;
import dev.tacit.internal.db.StoredType;
import dev.tacit.internal.db.ValueException;
import dev.tacit.internal.db.form.Forms;
import java.lang.reflect.Type;
import java.time.ZoneOffset;
import java.util.Date;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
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

  private final Forms forms;
  private final Map<Class<?>, Codec<?, ?>> codecs = new HashMap<>();
  private final Map<GenericType, ValueType> plainTypes = new ConcurrentHashMap<>();

  // Guarded by this.
  private final Set<Class<?>> openCodecs = new HashSet<>();
  private @Nullable JsonShapes shapes;

  /**
   * Makes the value types of one Orm.
   *
   * @throws ValueException if two codecs have one type, or one is for an entity
   */
  public ValueTypes(Dialect dialect, List<Codec<?, ?>> codecs) {
    this.forms = Forms.of(dialect);
    for (Codec<?, ?> codec : codecs) {
      String name = codec.type().getTypeName();
      if (Entity.class.isAssignableFrom(codec.type())) {
        throw new ValueException(
            name + " is an entity, which is stored in its own table; remove its codec");
      }
      if (this.codecs.put(GenericType.boxed(codec.type()), codec) != null) {
        throw new ValueException(name + " has two codecs; remove one");
      }
    }
  }

  /**
   * Returns the value type of a column that Tacit shapes; the same instance for an equal type.
   *
   * @param type with its type variables resolved
   * @throws ValueException if values of the type cannot be stored
   */
  public ValueType of(Type type) {
    GenericType generic = GenericType.of(type instanceof Class<?> c ? GenericType.boxed(c) : type);
    ValueType known = plainTypes.get(generic);
    if (known != null) {
      return known;
    }
    ValueType made = withForm(resolve(generic), Role.PLAIN, null);
    known = plainTypes.putIfAbsent(generic, made);
    return known == null ? made : known;
  }

  /**
   * Returns the value type of a column.
   *
   * @param declared null if Tacit chooses the column's type
   * @throws ValueException if values of the type cannot be stored, or not in that column
   */
  public ValueType of(Type type, Role role, @Nullable DeclaredColumn declared) {
    return role == Role.PLAIN && declared == null
        ? of(type)
        : withForm(resolve(GenericType.of(type)), role, declared);
  }

  /** Returns the type of a whole value with this shape, such as a part of another JSON value. */
  public ValueType of(JsonShape shape) {
    return shape instanceof JsonShape.Scalar scalar
        ? scalar.type()
        : new JsonType(shape, forms.standard(StoredType.JSON));
  }

  /** Returns true if a codec is registered for exactly this class. */
  public boolean hasCodec(Class<?> type) {
    return codecs.containsKey(GenericType.boxed(type));
  }

  /** Converts a standard OffsetDateTime or ZonedDateTime expression to a standard Instant one. */
  public String instantOf(String expression) {
    return forms.instantOf(expression);
  }

  /**
   * What a Java type is stored as, whatever the column.
   *
   * @param shape null for a scalar or a codec
   * @param target what the codec converts to, if there is one
   */
  private record Mapping(
      Class<?> type,
      @Nullable JsonShape shape,
      @Nullable Codec<?, ?> codec,
      @Nullable Mapping target) {}

  private synchronized Mapping resolve(GenericType generic) {
    Class<?> type = GenericType.boxed(generic.raw());
    Codec<?, ?> codec = codecs.get(type);
    if (codec != null && openCodecs.add(type)) {
      try {
        return new Mapping(type, null, codec, resolve(GenericType.of(codec.stored())));
      } catch (ValueException e) {
        throw new ValueException(
            "the codec for "
                + type.getSimpleName()
                + " converts to a type that cannot be stored: "
                + e.reason(),
            e);
      } finally {
        openCodecs.remove(type);
      }
    }
    if (isScalar(type)) {
      return new Mapping(type, null, null, null);
    }
    if (codec != null) {
      throw new ValueException("it leads back to " + type.getSimpleName() + "; use a plain type");
    }
    if (shapes == null) {
      shapes = new JsonShapes(this);
    }
    return new Mapping(type, shapes.structure(generic), null, null);
  }

  /** Returns the type of a leaf inside JSON, or null if the type has parts. */
  @Nullable ValueType leaf(GenericType type) {
    Class<?> raw = GenericType.boxed(type.raw());
    return hasCodec(raw) || isScalar(raw) ? of(raw) : null;
  }

  /** Builds the value type. It may query the database, so it runs outside the lock. */
  private ValueType withForm(Mapping mapping, Role role, @Nullable DeclaredColumn declared) {
    Class<?> type = mapping.type();
    if (mapping.codec() != null && mapping.target() != null) {
      return new CodecType(mapping.codec(), withForm(mapping.target(), role, declared));
    }
    if (mapping.shape() != null) {
      return new JsonType(mapping.shape(), form(StoredType.JSON, role, declared));
    }
    if (type.isEnum()) {
      List<String> names = EnumType.names(type);
      ColumnForm form =
          declared == null
              ? form(StoredType.ENUM, role, null)
              : forms.declaredEnum(names, declared);
      return new EnumType(type, Forms.sortedAs(form, names));
    }
    StoredType converted = JdkType.storedType(type);
    if (converted != null) {
      ColumnForm form = form(converted, role, declared);
      if (type == ZoneOffset.class) {
        form = Forms.descending(form); // compareTo puts the east first
      } else if (type == Date.class && declared != null && declared.existing() != null) {
        form = forms.inMilliseconds(form); // so that the Date that was read finds its row again
      }
      return new JdkType(type, new ScalarType(form));
    }
    StoredType stored = storedAsIs(type);
    if (stored == null) {
      throw Refusals.unsupported(type);
    }
    return new ScalarType(form(stored, role, declared));
  }

  private ColumnForm form(StoredType type, Role role, @Nullable DeclaredColumn declared) {
    if (declared != null) {
      return forms.declared(type, declared, role == Role.KEY);
    }
    return switch (role) {
      case PLAIN -> forms.standard(type);
      case INDEXED -> forms.indexed(type);
      case KEY -> forms.key(type);
    };
  }

  private static boolean isScalar(Class<?> type) {
    return type.isEnum() || storedAsIs(type) != null || JdkType.storedType(type) != null;
  }

  private static @Nullable StoredType storedAsIs(Class<?> type) {
    if (type == String.class) {
      return StoredType.TEXT;
    }
    for (StoredType stored : StoredType.values()) {
      if (stored.storedClass() == type) {
        return stored;
      }
    }
    return null;
  }
}

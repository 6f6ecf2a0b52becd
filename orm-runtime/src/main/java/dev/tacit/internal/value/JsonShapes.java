package dev.tacit.internal.value;

import dev.tacit.Entity;
import dev.tacit.Json;
import dev.tacit.MappingException;
import dev.tacit.internal.db.ValueException;
import dev.tacit.internal.value.JsonShape.Member;
import dev.tacit.internal.value.JsonShape.Scalar;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** Works out the shape of each type that is stored as JSON. Its {@link ValueTypes} guards it. */
final class JsonShapes {
  /** Stops a type such as {@code Node<T>} with a {@code Node<List<T>>}, which grows for ever. */
  private static final int MAX_TYPE_DEPTH = 20;

  private final ValueTypes types;
  private final Map<GenericType, CompositeShape> composites = new HashMap<>();
  private final List<GenericType> inOrderMade = new ArrayList<>();

  JsonShapes(ValueTypes types) {
    this.types = types;
  }

  private JsonShape shape(GenericType type) {
    ValueType leaf = types.leaf(type);
    return leaf != null ? new Scalar(leaf) : structure(type);
  }

  /** Returns the shape of a type that is neither a scalar nor has a codec. */
  JsonShape structure(GenericType type) {
    Class<?> raw = type.raw();
    if (raw == List.class) {
      return new JsonShape.ListOf(shape(type.argument(0)));
    } else if (raw == Set.class) {
      return new JsonShape.SetOf(shape(type.argument(0)));
    } else if (raw == Map.class) {
      return new JsonShape.MapOf(key(type.argument(0)), shape(type.argument(1)));
    } else if (raw.isArray()) {
      return new JsonShape.ArrayOf(raw.getComponentType(), shape(type.argument(0)));
    } else if (raw == Object.class) {
      return new UntypedShape(types);
    }
    CompositeShape known = composites.get(type);
    return (JsonShape) (known != null ? known : composite(type));
  }

  private Scalar key(GenericType type) {
    if (type.raw() == Object.class) {
      return new Scalar(types.of(String.class));
    }
    JsonShape shape = shape(type);
    if (shape instanceof Scalar scalar
        && scalar.type().mutability() == ValueType.Mutability.IMMUTABLE) {
      return scalar;
    }
    if (shape instanceof RecordShape record && record.immutable()) {
      Codec<?, ?> asItIs = identity(type.raw());
      return new Scalar(new CodecType(asItIs, types.of(record)));
    }
    throw new ValueException(
        type.raw().getTypeName()
            + " can change, so it cannot be the key of a stored Map; use a String, a number, an"
            + " enum, a record of those, or a type with a codec");
  }

  private static <T> Codec<T, T> identity(Class<T> type) {
    return new Codec<>(type, type, Function.identity(), Function.identity());
  }

  private CompositeShape composite(GenericType type) {
    if (type.depth() > MAX_TYPE_DEPTH) {
      throw new ValueException(
          "the type arguments of "
              + type.raw().getSimpleName()
              + " nest without end; give its recursive member the same arguments as the class");
    }
    CompositeShape shape = blank(type.raw());
    int madeBefore = inOrderMade.size();
    composites.put(type, shape);
    inOrderMade.add(type);
    try {
      List<Member> members = new ArrayList<>();
      for (Field field : shape.fields()) {
        int slot = members.size();
        boolean primitive = field.getType().isPrimitive();
        members.add(
            new Member(
                field.getName(), slot, member(type, field), shape.nullable(slot), primitive));
      }
      shape.complete(members);
      return shape;
    } catch (RuntimeException e) {
      // Those made since may refer to this one, which will never be whole.
      while (inOrderMade.size() > madeBefore) {
        composites.remove(inOrderMade.remove(inOrderMade.size() - 1));
      }
      throw e;
    }
  }

  private JsonShape member(GenericType owner, Field field) {
    try {
      return shape(owner.typeOf(field.getGenericType()));
    } catch (ValueException e) {
      String place = "in " + owner.raw().getSimpleName() + "." + field.getName() + ", ";
      throw e.reason().startsWith(place) ? e : new ValueException(place + e.reason(), e.getCause());
    }
  }

  private static CompositeShape blank(Class<?> type) {
    if (type.isRecord()) {
      return new RecordShape(type);
    }
    boolean marked = false;
    for (Class<?> c = type; c != null; c = c.getSuperclass()) {
      marked |= c.isAnnotationPresent(Json.class);
    }
    if (!marked
        || Modifier.isAbstract(type.getModifiers())
        || Entity.class.isAssignableFrom(type)) {
      throw Refusals.unsupported(type);
    }
    if (type.isMemberClass() && !Modifier.isStatic(type.getModifiers())) {
      throw new ValueException(
          type.getSimpleName()
              + " is an inner class, and would come back without its outer object; make it static");
    }
    try {
      return new ObjectShape(type, ClassLayout.of(type));
    } catch (MappingException e) {
      throw new ValueException(String.valueOf(e.getMessage()), e);
    }
  }
}

package dev.tacit.internal.query.path;

import dev.tacit.Entity;
import dev.tacit.Query;
import dev.tacit.QueryException;
import dev.tacit.internal.db.ValueException;
import dev.tacit.internal.model.EntityType;
import dev.tacit.internal.model.Model;
import dev.tacit.internal.model.Property;
import dev.tacit.internal.query.tree.Expr;
import dev.tacit.internal.query.tree.ExprType;
import dev.tacit.internal.value.ValueType;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Checks the values of one clause against what they are compared with, and gives them slots. */
final class Operands {
  private final Model model;
  private final List<@Nullable Object> arguments = new ArrayList<>();

  Operands(Model model) {
    this.model = model;
  }

  @Nullable Object[] toArray() {
    return arguments.toArray();
  }

  ExprType typeOf(Class<?> javaType) {
    return ExprType.of(model.valueTypes().of(javaType));
  }

  Expr.Param add(@Nullable Object checked, ExprType type) {
    arguments.add(checked);
    return new Expr.Param(arguments.size() - 1, type);
  }

  Expr.Param add(Object checked, Class<?> javaType) {
    return add(checked, typeOf(javaType));
  }

  /** Adds a value that is compared with the subject. */
  Expr.Param addLike(Expr subject, Object value) {
    return add(check(subject, subject.type(), value), subject.type());
  }

  /** Adds the values, of which none is null, as one argument. */
  int addAllLike(Expr subject, List<Object> values) {
    ExprType type = subject.type();
    List<Object> checked = new ArrayList<>(values.size());
    for (Object value : values) {
      if (!Numbers.exceeds(value, type)) {
        checked.add(check(subject, type, value));
      }
    }
    return add(checked, type).slot();
  }

  /** Adds a parameter of a template, which has no type but its own. */
  Expr.Param addUntyped(Object value) {
    if (value instanceof Entity entity) {
      return add(value, new ExprType.Row(typeOf(entity)));
    }
    String way = "Pass a value that a field could hold, or register a codec.";
    if (value instanceof Collection || value instanceof Map) {
      way = "Use in(...) for a list of values, or pass JSON as text.";
    } else {
      for (Class<?> type : candidateTypes(value)) {
        ValueType valueType;
        try {
          valueType = model.valueTypes().of(type);
        } catch (ValueException notThisType) {
          continue;
        }
        return add(accept(valueType, value, "sql(...)"), ExprType.of(valueType));
      }
    }
    throw new QueryException(
        "sql(...) cannot bind a parameter of type " + value.getClass().getName() + ". " + way);
  }

  /** A value's class may be an enum constant's body, or implement the type that has a codec. */
  private List<Class<?>> candidateTypes(Object value) {
    List<Class<?>> types = new ArrayList<>();
    for (Class<?> type = value.getClass(); type != Object.class; type = type.getSuperclass()) {
      types.add(type);
      for (Class<?> implemented : type.getInterfaces()) {
        if (model.valueTypes().hasCodec(implemented)) {
          types.add(implemented);
        }
      }
    }
    return types;
  }

  private EntityType typeOf(Entity entity) {
    EntityType type = model.find(entity.getClass());
    if (type == null) {
      throw new QueryException(
          "sql(...) cannot bind a " + entity.getClass().getName() + ": this Orm does not map it.");
    }
    return type;
  }

  /** Returns the value as one of the type, unaffected by what the caller does to it later. */
  Object check(Expr subject, ExprType type, Object value) {
    if (type instanceof ExprType.Row row) {
      if (!(value instanceof Entity)) {
        return convert(subject, row.entity().key().valueType(), value, true);
      } else if (row.entity().root().javaClass().isInstance(value)) {
        return value;
      }
      throw wrongType(subject, value);
    }
    ValueType valueType =
        type instanceof ExprType.Json json
            ? model.valueTypes().of(json.shape())
            : ((ExprType.Scalar) type).valueType();
    boolean key =
        subject instanceof Expr.Key
            || (subject instanceof Expr.Field field
                && field.property().kind() == Property.Kind.KEY);
    return convert(subject, valueType, value, key);
  }

  private Object convert(Expr subject, ValueType declared, Object value, boolean key) {
    // A value that is too long for a column is no error here: it just equals no row's.
    ValueType type =
        declared.form().limited() ? model.valueTypes().of(declared.javaType()) : declared;
    Object converted = value;
    if (!type.javaType().isInstance(value)) {
      converted = value instanceof Number number ? Numbers.exactly(number, type.javaType()) : null;
    }
    if (converted == null && key && value instanceof String text) {
      try {
        converted = type.parse(text);
      } catch (ValueException e) {
        throw new QueryException(
            Messages.describe(subject)
                + ", but the value is a String that is not an id of type "
                + type.javaType().getSimpleName()
                + ". Pass an object or its id, or name one of its fields in the path.");
      }
    }
    if (converted == null) {
      throw wrongType(subject, value);
    }
    return type.acceptsAll() ? converted : accept(type, converted, Messages.name(subject));
  }

  private static Object accept(ValueType type, Object value, String user) {
    try {
      Object accepted = type.accept(value);
      return type.mutability() == ValueType.Mutability.IMMUTABLE
          ? accepted
          : type.fromStored(type.toStored(accepted));
    } catch (ValueException e) {
      throw new QueryException("Cannot use the value for " + user + ": " + e.getMessage(), e);
    }
  }

  static QueryException wrongType(Expr subject, Object value) {
    String way = "Pass a value of the field's type.";
    if (value instanceof Query) {
      way = "A query is no value: pass its list(), or continue the path through the relation.";
    } else if (subject instanceof Expr.Root && !(value instanceof Entity)) {
      way = "Say which field the condition is about: where(path, ...) or is(path, ...).";
    } else if (value instanceof Collection) {
      way = "To match any of several values, use in(...).";
    } else if (value instanceof Number
        && subject.type() instanceof ExprType.Scalar scalar
        && Number.class.isAssignableFrom(scalar.valueType().javaType())) {
      way = "A number of another type must convert exactly.";
    }
    return new QueryException(
        Messages.describe(subject)
            + ", but the value is of type "
            + value.getClass().getName()
            + ". "
            + way);
  }
}

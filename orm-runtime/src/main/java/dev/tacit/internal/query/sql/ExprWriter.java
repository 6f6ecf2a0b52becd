package dev.tacit.internal.query.sql;

import dev.tacit.QueryException;
import dev.tacit.internal.db.StoredType;
import dev.tacit.internal.db.ValueException;
import dev.tacit.internal.db.expr.QuerySql;
import dev.tacit.internal.model.EntityType;
import dev.tacit.internal.model.Property;
import dev.tacit.internal.query.tree.Expr;
import dev.tacit.internal.query.tree.ExprType;
import dev.tacit.internal.query.tree.JsonPaths;
import dev.tacit.internal.query.tree.Variable;
import dev.tacit.internal.value.JsonShape;
import dev.tacit.internal.value.ValueType;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Writes the value expressions of one statement. */
final class ExprWriter {
  private final Compilation statement;
  private final QuerySql sql;
  private final Tables tables;

  ExprWriter(Compilation statement) {
    this.statement = statement;
    this.sql = statement.sql;
    this.tables = statement.tables;
  }

  /** Writes a value in its own form: a column stays bare, so that its indexes apply. */
  Operand operand(Expr value) {
    statement.descend();
    Operand operand = write(value);
    statement.ascend();
    return operand;
  }

  /** Writes a value in the form that is standard for its Java type. */
  String standard(Expr value) {
    return standardized(operand(value)).sql();
  }

  Operand standardized(Operand operand) {
    return operand.column()
        ? new Operand(
            operand.form().standardized(operand.sql()), statement.standard(operand.type()), false)
        : operand;
  }

  /** Returns an entity, whose tables can then be joined. */
  Source source(Expr entity) {
    if (entity instanceof Expr.Root || entity instanceof Variable) {
      return statement.subqueries.source(entity);
    } else if (entity instanceof Expr.Field field) {
      statement.descend();
      Source target = tables.follow(source(field.entity()), field.property());
      statement.ascend();
      return target;
    }
    EntityType type = ((ExprType.Row) entity.type()).entity();
    return tables.source(type, statement.subqueries.scope(), computed(entity));
  }

  private Operand write(Expr value) {
    ExprType type = value.type();
    if (type instanceof ExprType.Relation relation) {
      throw new QueryException(
          relation.property()
              + " holds many objects, so it is no single value. Use its size, or query its class.");
    } else if (type instanceof ExprType.Row) {
      return key(source(value));
    } else if (value instanceof Expr.Key key) {
      return key(source(key.entity()));
    } else if (value instanceof Expr.Field field) {
      return column(source(field.entity()), field.property());
    } else if (value instanceof Expr.UpdatedAt updatedAt) {
      Source source = source(updatedAt.entity());
      EntityType root = source.type.root();
      String column = tables.column(source, root, Objects.requireNonNull(root.updatedAtColumn()));
      return new Operand(column, statement.standard(type), true);
    }
    ValueType valueType = statement.standard(type);
    if (!isInsideJson(value)) {
      return new Operand(computed(value), valueType, false);
    }
    return new Operand(
        type instanceof ExprType.Scalar
            ? "(" + valueType.form().fromJson(json(value, true)) + ")"
            : "nullif(" + json(value, false) + ", 'null')",
        valueType,
        false);
  }

  private static Operand key(Source source) {
    return new Operand(source.key, source.keyType, true);
  }

  private Operand column(Source source, Property property) {
    return property.kind() == Property.Kind.KEY
        ? key(source)
        : new Operand(
            tables.column(source, property.owner(), property.column()), property.valueType(), true);
  }

  private static boolean isInsideJson(Expr value) {
    return value instanceof Expr.JsonMember
        || value instanceof Expr.JsonEntry
        || value instanceof Expr.JsonElement
        || value instanceof Variable;
  }

  /** Writes a JSON value, in which JSON's null may stand for Java's. */
  String json(Expr value) {
    return isInsideJson(value) ? json(value, false) : standard(value);
  }

  private String json(Expr value, boolean unquoted) {
    statement.descend();
    String text;
    if (value instanceof Expr.JsonMember member) {
      text = member(member, unquoted);
    } else if (value instanceof Expr.JsonEntry entry) {
      text = sql.jsonEntry(json(entry.owner()), mapKey(entry.owner(), entry.key()), unquoted);
    } else if (value instanceof Expr.JsonElement element) {
      text = sql.jsonElement(json(element.owner()), standard(element.index()), unquoted);
    } else {
      text = sql.jsonTableValue(statement.subqueries.jsonAlias((Variable) value), unquoted);
    }
    statement.ascend();
    return text;
  }

  /** Finds a member as loading does: older JSON has it under a former name, or not at all. */
  private String member(Expr.JsonMember step, boolean unquoted) {
    JsonShape.Composite shape =
        (JsonShape.Composite) Objects.requireNonNull(JsonPaths.shapeOf(step.owner()));
    JsonShape.Member member = Objects.requireNonNull(shape.member(step.name()));
    String owner = json(step.owner());
    String fallback = jsonIfMissing(shape, member);
    String completed = owner;
    if (fallback != null) {
      Expr text = new Expr.Constant(fallback, ExprType.of(statement.standard(String.class)));
      completed = sql.withDefault(owner, member.name(), standard(text));
    }
    if (shape.formerNames(member).isEmpty()) {
      return sql.jsonMember(completed, member.name(), unquoted);
    }
    List<String> places = new ArrayList<>();
    places.add(sql.jsonMember(owner, member.name(), false));
    for (String former : shape.formerNames(member)) {
      Expr name = new Expr.Constant(former, ExprType.of(statement.standard(String.class)));
      places.add(sql.jsonEntry(owner, standard(name), false));
    }
    places.add(sql.jsonMember(completed, member.name(), false));
    String first = "coalesce(" + String.join(", ", places) + ")";
    return unquoted ? sql.unquoted(first) : first;
  }

  private static @Nullable String jsonIfMissing(
      JsonShape.Composite shape, JsonShape.Member member) {
    try {
      Object value = shape.valueIfMissing(member);
      return value == null ? null : member.shape().toJson(value);
    } catch (ValueException noDefault) {
      return null; // Loading such a row reports it.
    }
  }

  /** Writes the member name that a key has in a map. */
  String mapKey(Expr map, Expr key) {
    JsonShape.Scalar shape = JsonPaths.mapShape(map).key();
    if (key instanceof Expr.Param || key instanceof Expr.Constant) {
      return statement.bindMapKey(key, shape);
    }
    return switch (shape.type().form().storedType()) {
      case TEXT, ENUM -> standard(key);
      case BYTE, SHORT, INT, LONG, UUID -> "cast(" + standard(key) + " as text)";
      default ->
          throw new QueryException(
              "Cannot look up a key of type "
                  + shape.javaType().getSimpleName()
                  + " that depends on the row. Use a key that is known before the query runs.");
    };
  }

  private String computed(Expr value) {
    if (value instanceof Expr.Param || value instanceof Expr.Constant) {
      return statement.bind(value, statement.standard(value.type()));
    } else if (value instanceof Expr.Null) {
      return "cast(null as " + statement.standard(value.type()).form().castType() + ")";
    } else if (value instanceof Expr.Narrow narrow) {
      StoredType type = statement.standard(narrow.type()).form().storedType();
      return sql.jsonAs(json(narrow.untyped()), type);
    } else if (value instanceof Expr.Call call) {
      return call(call);
    } else if (value instanceof Expr.Case choice) {
      StringBuilder text = new StringBuilder("(case");
      for (Expr.When branch : choice.branches()) {
        text.append(" when ").append(statement.conditions.write(branch.condition()));
        text.append(" then ").append(standard(branch.result()));
      }
      return choice.branches().isEmpty()
          ? standard(choice.otherwise())
          : text.append(" else ").append(standard(choice.otherwise())).append(" end)").toString();
    } else if (value instanceof Expr.Switch choice) {
      return choice.arms().isEmpty() ? standard(choice.otherwise()) : switchOn(choice);
    } else if (value instanceof Expr.Truth truth) {
      return "((" + statement.conditions.write(truth.condition()) + ") is true)";
    } else if (value instanceof Expr.Count count) {
      return statement.subqueries.count(count);
    }
    return statement.subqueries.sum((Expr.Sum) value);
  }

  private String switchOn(Expr.Switch choice) {
    StringBuilder text = new StringBuilder("(case ").append(equatable(choice.subject()));
    for (Expr.Arm arm : choice.arms()) {
      text.append(" when ").append(equatable(arm.match()));
      text.append(" then ").append(standard(arm.result()));
    }
    return text.append(" else ").append(standard(choice.otherwise())).append(" end)").toString();
  }

  private String equatable(Expr value) {
    return standardized(operand(value)).equatable();
  }

  private String call(Expr.Call call) {
    List<String> arguments = new ArrayList<>();
    for (Expr argument : call.arguments()) {
      arguments.add(standard(argument));
    }
    String template = call.template();
    StringBuilder text = new StringBuilder("(");
    int at = 0;
    while (at < template.length()) {
      char c = template.charAt(at++);
      if (c == '{' && Character.isDigit(template.charAt(at))) {
        int close = template.indexOf('}', at);
        text.append(arguments.get(Integer.parseInt(template, at, close, 10)));
        at = close + 1;
      } else {
        text.append(c);
      }
    }
    return text.append(')').toString();
  }
}

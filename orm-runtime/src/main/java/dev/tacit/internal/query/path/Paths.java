package dev.tacit.internal.query.path;

import dev.tacit.QueryException;
import dev.tacit.internal.db.ValueException;
import dev.tacit.internal.model.EntityType;
import dev.tacit.internal.model.Property;
import dev.tacit.internal.query.tree.Expr;
import dev.tacit.internal.query.tree.ExprType;
import dev.tacit.internal.query.tree.JsonPaths;
import dev.tacit.internal.query.tree.Limits;
import dev.tacit.internal.query.tree.Variable;
import dev.tacit.internal.value.JsonShape;
import dev.tacit.internal.value.ValueType;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Follows dotted paths from one subject. No text of a path reaches SQL: a name is looked up in the
 * model, and a map key or list index becomes an argument.
 */
final class Paths {
  private final Expr subject;
  private final Operands operands;
  private final boolean padded;

  /** The collections that the paths went through, by prefix, outermost first. */
  private final Map<String, Variable> variables = new LinkedHashMap<>();

  /**
   * Starts at a subject.
   *
   * @param padded whether a path through an empty collection gives null rather than nothing
   */
  Paths(Expr subject, Operands operands, boolean padded) {
    this.subject = subject;
    this.operands = operands;
    this.padded = padded;
  }

  static String required(@Nullable String path) {
    if (path == null) {
      throw new QueryException("A path cannot be null. Give field names joined by dots.");
    }
    return path;
  }

  /** Returns true for a to-many and for a JSON list, set or array. */
  static boolean isCollection(Expr value) {
    JsonShape shape = JsonPaths.shapeOf(value);
    return value.type() instanceof ExprType.Relation
        || shape instanceof JsonShape.ListOf
        || shape instanceof JsonShape.SetOf
        || shape instanceof JsonShape.ArrayOf;
  }

  List<Variable> variables() {
    return new ArrayList<>(variables.values());
  }

  /** Returns a path's end; if that is a to-many, its element. */
  Expr followToColumn(String path) {
    Expr end = follow(path);
    return end.type() instanceof ExprType.Relation ? element(path, end) : end;
  }

  Expr follow(String path) {
    Expr value = subject;
    int start = 0;
    while (true) {
      int end = path.indexOf('.', start);
      if (end < 0 || takesAnyKey(value)) {
        end = path.length();
      }
      String name = path.substring(start, end);
      String prefix = path.substring(0, Math.max(start - 1, 0));
      while (isCollection(value) && !isIndex(value, name)) {
        value = element(prefix, value);
        prefix += ".";
      }
      value = step(value, name, path);
      if (steps(value) > Limits.MAX_STEPS) {
        throw wrong(path, "it leads more than " + Limits.MAX_STEPS + " steps from the query.");
      }
      if (end == path.length()) {
        return value;
      }
      start = end + 1;
    }
  }

  private Variable element(String prefix, Expr collection) {
    Variable variable = variables.get(prefix);
    if (variable == null) {
      variable = new Variable(collection, padded);
      variables.put(prefix, variable);
    }
    return variable;
  }

  private Expr step(Expr owner, String name, String path) {
    if (owner.type() instanceof ExprType.Row row) {
      return field(owner, row.entity(), name, path);
    }
    JsonShape shape = JsonPaths.shapeOf(owner);
    if (shape == null) {
      throw wrong(path, Messages.describe(owner) + ", which has no fields. End the path there.");
    } else if (shape instanceof JsonShape.Composite composite) {
      Expr member = JsonPaths.member(owner, name);
      if (member == null) {
        List<String> names = composite.members().stream().map(JsonShape.Member::name).toList();
        throw unknown(path, shape.javaType().getSimpleName(), name, names);
      }
      return member;
    } else if (isCollection(owner)) {
      return JsonPaths.element(owner, operands.add(Integer.valueOf(name), Integer.class));
    }
    ValueType keyType = JsonPaths.mapShape(owner).key().type();
    try {
      return JsonPaths.entry(owner, operands.add(keyType.parse(name), ExprType.of(keyType)));
    } catch (ValueException e) {
      throw wrong(
          path,
          "it names a key that "
              + Messages.name(owner)
              + ", whose keys are of type "
              + keyType.javaType().getSimpleName()
              + ", cannot have.");
    }
  }

  private Expr field(Expr owner, EntityType type, String name, String path) {
    Property property = type.property(name);
    if (property != null) {
      return new Expr.Field(owner, property);
    } else if (name.equals("id")) {
      return new Expr.Key(owner);
    } else if (name.equals("updatedAt") && type.updatedAtColumn() != null) {
      return new Expr.UpdatedAt(owner, operands.typeOf(Instant.class));
    }
    for (EntityType subtype : type.descendants()) {
      if (subtype.property(name) != null) {
        throw wrong(
            path,
            Messages.quote(name)
                + " is a field of "
                + subtype.name()
                + ", not of "
                + type.name()
                + ". Query that class, or use a lambda with instanceof. "
                + Messages.suggest(name, names(type)));
      }
    }
    throw unknown(path, type.name(), name, names(type));
  }

  private static List<String> names(EntityType type) {
    List<String> names = new ArrayList<>();
    names.add(type.key().slot() < 0 ? "id" : type.bySlot(type.key().slot()).name());
    for (Property property : type.properties()) {
      names.add(property.name());
    }
    if (type.updatedAtColumn() != null) {
      names.add("updatedAt");
    }
    return names;
  }

  /** Nothing can follow the key of a map of scalars, so that key may have dots. */
  private static boolean takesAnyKey(Expr value) {
    return JsonPaths.shapeOf(value) instanceof JsonShape.MapOf map
        && map.value() instanceof JsonShape.Scalar;
  }

  private static boolean isIndex(Expr collection, String name) {
    JsonShape shape = JsonPaths.shapeOf(collection);
    return (shape instanceof JsonShape.ListOf || shape instanceof JsonShape.ArrayOf)
        && !name.isEmpty()
        && name.length() < 10
        && name.chars().allMatch(c -> c >= '0' && c <= '9');
  }

  private static int steps(Expr value) {
    if (value instanceof Expr.Field field) {
      return steps(field.entity()) + 1;
    } else if (value instanceof Expr.JsonMember member) {
      return steps(member.owner()) + 1;
    } else if (value instanceof Expr.JsonEntry entry) {
      return steps(entry.owner()) + 1;
    } else if (value instanceof Expr.JsonElement element) {
      return steps(element.owner()) + 1;
    }
    return value instanceof Variable variable ? steps(variable.collection()) : 0;
  }

  private QueryException unknown(String path, String owner, String name, List<String> names) {
    String reason = owner + " has no field " + Messages.quote(name) + ". " + hint(name);
    return wrong(path, reason + Messages.suggest(name, names));
  }

  /** Answers the habits that people bring from SQL and from other ORMs. */
  private String hint(String name) {
    if (name.indexOf(' ') >= 0 || name.indexOf(',') >= 0) {
      return "A path names one field: call orderBy or orderByDescending for each sort key, and"
          + " give a comparison as the value, such as gt(5). ";
    }
    return !variables.isEmpty() && List.of("size", "size()", "length", "count").contains(name)
        ? "To count elements, use a lambda with size(). "
        : "";
  }

  QueryException wrong(String path, String reason) {
    return new QueryException(
        "Cannot use the path "
            + Messages.quote(path)
            + " from "
            + Messages.name(subject)
            + ": "
            + reason);
  }
}

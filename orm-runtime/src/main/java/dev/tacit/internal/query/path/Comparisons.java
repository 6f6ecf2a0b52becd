package dev.tacit.internal.query.path;

import dev.tacit.QueryException;
import dev.tacit.internal.db.StoredType;
import dev.tacit.internal.db.expr.QuerySql;
import dev.tacit.internal.query.path.Criterion.Kind;
import dev.tacit.internal.query.tree.Condition;
import dev.tacit.internal.query.tree.Condition.Operator;
import dev.tacit.internal.query.tree.Expr;
import dev.tacit.internal.query.tree.ExprType;
import dev.tacit.internal.query.tree.JsonPaths;
import dev.tacit.internal.value.JsonShape;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Resolves the leaves of a criterion, each of which compares one subject with values. */
final class Comparisons {
  private final Operands operands;
  private final QuerySql sql;
  private boolean dependsOnValues;

  Comparisons(Operands operands, QuerySql sql) {
    this.operands = operands;
    this.sql = sql;
  }

  /** Returns true if other values of the same classes could have given another tree. */
  boolean dependsOnValues() {
    return dependsOnValues;
  }

  Condition resolve(Expr subject, Criterion leaf) {
    if (leaf.kind == Kind.IN) {
      return in(subject, leaf.values);
    }
    Object value = leaf.value();
    if (value == null) {
      return new Condition.IsNull(subject);
    }
    return switch (leaf.kind) {
      case GT -> compare(subject, Operator.GT, value);
      case GE -> compare(subject, Operator.GE, value);
      case LT -> compare(subject, Operator.LT, value);
      case LE -> compare(subject, Operator.LE, value);
      case LIKE -> like(subject, (String) value);
      default -> compare(subject, Operator.EQ, value);
    };
  }

  /** Resolves {@code contains} on a String or a map. */
  Condition contains(Expr subject, Criterion operand) {
    Object value = operand.kind == Kind.VALUE ? operand.value() : null;
    if (JsonPaths.shapeOf(subject) instanceof JsonShape.MapOf && value != null) {
      ExprType keyType = JsonPaths.keyType(subject);
      Expr keys = new Expr.JsonMember(subject, "keySet()", keyType);
      return new Condition.HasKey(subject, operands.addLike(keys, value));
    } else if (isText(subject) && value instanceof String text) {
      return matches(sql.containsText(), subject, text);
    }
    throw new QueryException(
        Messages.describe(subject)
            + ", which does not suit this contains(...). It takes an element or a condition for a"
            + " collection, a key for a map, and a String for a String.");
  }

  private Condition compare(Expr subject, Operator operator, Object value) {
    Expr left = narrowed(subject, value);
    if (left.type() instanceof ExprType.Json && operator != Operator.EQ) {
      throw new QueryException(
          Messages.describe(subject) + ", which has no order. Compare a value inside it.");
    }
    if (Numbers.exceeds(value, left.type())) {
      dependsOnValues = true;
      Expr number = left.type() instanceof ExprType.Row ? new Expr.Key(left) : left;
      return new Condition.Compare(
          number, operator, operands.add(((Number) value).longValue(), Long.class));
    }
    return new Condition.Compare(left, operator, operands.addLike(left, value));
  }

  private Condition in(Expr subject, List<@Nullable Object> values) {
    List<Condition> alternatives = new ArrayList<>();
    List<Object> present = new ArrayList<>(values.size());
    for (Object value : values) {
      if (value != null) {
        present.add(value);
      }
    }
    if (subject.type() instanceof ExprType.Json) {
      dependsOnValues = true;
      inJson(subject, present, alternatives);
    } else {
      alternatives.add(new Condition.In(subject, operands.addAllLike(subject, present)));
    }
    if (present.size() < values.size()) {
      alternatives.add(new Condition.IsNull(subject));
    }
    return Condition.or(alternatives);
  }

  /** Adds one {@code in} for each kind of scalar, and one comparison for each structure. */
  private void inJson(Expr subject, List<Object> values, List<Condition> alternatives) {
    Map<Class<?>, List<Object>> scalars = new LinkedHashMap<>();
    for (Object value : values) {
      Class<?> kind = narrowKind(subject, value);
      if (kind == null) {
        alternatives.add(compare(subject, Operator.EQ, value));
      } else {
        scalars.computeIfAbsent(kind, unused -> new ArrayList<>()).add(value);
      }
    }
    for (List<Object> same : scalars.values()) {
      Expr narrowed = narrowed(subject, same.get(0));
      alternatives.add(new Condition.In(narrowed, operands.addAllLike(narrowed, same)));
    }
  }

  private Condition like(Expr subject, String pattern) {
    Expr text = narrowed(subject, pattern);
    if (!isText(text)) {
      throw new QueryException(Messages.describe(subject) + ", but like(...) needs a String.");
    }
    int backslashes = 0;
    while (pattern.startsWith("\\", pattern.length() - backslashes - 1)) {
      backslashes++;
    }
    if (backslashes % 2 == 1) {
      throw new QueryException(
          "The like(...) pattern for "
              + Messages.name(subject)
              + " ends in a backslash that escapes nothing. Write two for a backslash.");
    }
    return matches(sql.like(), text, sql.likePattern(pattern));
  }

  private Condition matches(String template, Expr subject, String text) {
    ExprType type = operands.typeOf(String.class);
    Expr argument = operands.add(operands.check(subject, type, text), type);
    return new Condition.IsTrue(
        new Expr.Call(template, List.of(subject, argument), operands.typeOf(Boolean.class)));
  }

  /** Takes an untyped subject as the kind of scalar that it is compared with. */
  private Expr narrowed(Expr subject, Object value) {
    Class<?> kind = narrowKind(subject, Objects.requireNonNull(value));
    return kind == null ? subject : new Expr.Narrow(subject, operands.typeOf(kind));
  }

  private static @Nullable Class<?> narrowKind(Expr subject, Object value) {
    if (!(JsonPaths.shapeOf(subject) instanceof JsonShape.Untyped)) {
      return null;
    } else if (value instanceof Number) {
      return Numbers.isWhole(value) ? Long.class : Double.class;
    }
    return value instanceof String || value instanceof Boolean ? value.getClass() : null;
  }

  private static boolean isText(Expr subject) {
    return subject.type() instanceof ExprType.Scalar scalar
        && scalar.valueType().form().storedType() == StoredType.TEXT;
  }
}

package dev.tacit.internal.query.sql;

import dev.tacit.QueryException;
import dev.tacit.internal.query.tree.Condition;
import dev.tacit.internal.query.tree.Condition.Operator;
import dev.tacit.internal.query.tree.Expr;
import dev.tacit.internal.query.tree.ExprType;
import dev.tacit.internal.query.tree.JsonPaths;
import dev.tacit.internal.query.tree.Variable;
import dev.tacit.internal.value.JsonShape;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Compares JSON values that hold a Set, whose order counts for the database but not for Java. */
final class JsonEquality {
  private static final int DEEPEST = 8;

  private JsonEquality() {}

  static boolean needsParts(Condition.Compare compare) {
    return holdsSet(JsonPaths.shapeOf(compare.left()), new HashSet<>());
  }

  static Condition byParts(Condition.Compare compare) {
    Condition equal = equal(compare.left(), compare.right(), 0);
    return Condition.and(
        isPresent(compare.left()),
        isPresent(compare.right()),
        compare.operator() == Operator.EQ ? equal : Condition.not(equal));
  }

  /** Compares two values that are not null. */
  private static Condition equal(Expr a, Expr b, int depth) {
    JsonShape shape = JsonPaths.shapeOf(a);
    if (!holdsSet(shape, new HashSet<>())) {
      return new Condition.Compare(a, Operator.EQ, b);
    } else if (depth < DEEPEST && shape instanceof JsonShape.SetOf) {
      return Condition.and(isSubset(a, b, depth + 1), isSubset(b, a, depth + 1));
    } else if (depth < DEEPEST && shape instanceof JsonShape.Composite composite) {
      List<Condition> members = new ArrayList<>();
      for (JsonShape.Member member : composite.members()) {
        ExprType type = ExprType.of(member.shape());
        members.add(
            equalOrBothNull(
                new Expr.JsonMember(a, member.name(), type),
                new Expr.JsonMember(b, member.name(), type),
                depth + 1));
      }
      return Condition.and(members);
    }
    throw new QueryException(
        "Cannot compare a whole "
            + Objects.requireNonNull(shape).javaType().getSimpleName()
            + " that holds Sets inside a list, a map or itself: the database would mind their"
            + " order. Compare the values inside it instead.");
  }

  private static Condition isSubset(Expr part, Expr whole, int depth) {
    Variable each = new Variable(part);
    Variable match = new Variable(whole);
    Condition found = new Condition.Exists(match, equalOrBothNull(each, match, depth));
    return Condition.not(new Condition.Exists(each, Condition.not(found)));
  }

  private static Condition equalOrBothNull(Expr a, Expr b, int depth) {
    return Condition.or(
        Condition.and(new Condition.IsNull(a), new Condition.IsNull(b)),
        Condition.and(isPresent(a), isPresent(b), equal(a, b, depth)));
  }

  private static Condition isPresent(Expr value) {
    return Condition.not(new Condition.IsNull(value));
  }

  private static boolean holdsSet(@Nullable JsonShape shape, Set<JsonShape> seen) {
    if (shape instanceof JsonShape.ListOf list) {
      return holdsSet(list.element(), seen);
    } else if (shape instanceof JsonShape.ArrayOf array) {
      return holdsSet(array.element(), seen);
    } else if (shape instanceof JsonShape.MapOf map) {
      return holdsSet(map.value(), seen);
    } else if (shape instanceof JsonShape.Composite composite && seen.add(composite)) {
      return composite.members().stream().anyMatch(member -> holdsSet(member.shape(), seen));
    }
    return shape instanceof JsonShape.SetOf;
  }
}

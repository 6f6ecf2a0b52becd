package dev.tacit.internal.query.sql;

import dev.tacit.internal.model.Property;
import dev.tacit.internal.query.tree.Condition;
import dev.tacit.internal.query.tree.Expr;
import dev.tacit.internal.query.tree.ExprType;
import java.util.List;

/** Judges whether a subquery is a better place for the database to start than the queried table. */
final class IndexedConditions {
  private IndexedConditions() {}

  /** Returns true if an index finds the only rows that can meet the condition. */
  static boolean narrowByIndex(Condition condition) {
    if (condition instanceof Condition.Compare compare) {
      return compare.operator() != Condition.Operator.NE
          && ((isIndexed(compare.left()) && isBound(compare.right()))
              || (isIndexed(compare.right()) && isBound(compare.left())));
    } else if (condition instanceof Condition.In in) {
      return isIndexed(in.value());
    } else if (condition instanceof Condition.And and) {
      return and.operands().stream().anyMatch(IndexedConditions::narrowByIndex);
    } else if (condition instanceof Condition.Or or) {
      return or.operands().stream().allMatch(IndexedConditions::narrowByIndex);
    }
    return condition instanceof Condition.Exists exists && narrowByIndex(exists.condition());
  }

  private static boolean isBound(Expr value) {
    return value instanceof Expr.Param || value instanceof Expr.Constant;
  }

  private static boolean isIndexed(Expr value) {
    if (value instanceof Expr.Key || (value.type() instanceof ExprType.Row && !isBound(value))) {
      return true;
    }
    if (!(value instanceof Expr.Field field)) {
      return false;
    }
    Property property = field.property();
    return property.kind() == Property.Kind.KEY
        || leads(property, property.owner().uniqueKeys())
        || leads(property, property.owner().indexes());
  }

  private static boolean leads(Property property, List<List<Property>> indexes) {
    return indexes.stream().anyMatch(index -> index.get(0).equals(property));
  }
}

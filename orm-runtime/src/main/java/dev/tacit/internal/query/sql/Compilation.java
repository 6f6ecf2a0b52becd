package dev.tacit.internal.query.sql;

import dev.tacit.QueryException;
import dev.tacit.internal.db.Sql;
import dev.tacit.internal.db.expr.QuerySql;
import dev.tacit.internal.model.EntityType;
import dev.tacit.internal.model.Model;
import dev.tacit.internal.query.tree.Expr;
import dev.tacit.internal.query.tree.ExprType;
import dev.tacit.internal.query.tree.Limits;
import dev.tacit.internal.value.JsonShape;
import dev.tacit.internal.value.ValueType;
import dev.tacit.internal.value.ValueTypes;
import org.jspecify.annotations.Nullable;

/** The state that the writers of one statement share. */
final class Compilation {
  static final String ROOT_ALIAS = "t";

  final QuerySql sql;
  final Tables tables;
  final Parameters parameters = new Parameters();
  final Source root;
  final Subqueries subqueries;
  final ExprWriter values;
  final ConditionWriter conditions;

  /** The number of the clause that is being written. */
  int clause;

  private final ValueTypes valueTypes;
  private final boolean startsAtSubqueries;
  private int depth;

  /**
   * Starts a statement.
   *
   * @param narrowedByKey whether it reads a few rows by key, so that no subquery is a better start
   */
  Compilation(Model model, EntityType type, boolean narrowedByKey) {
    valueTypes = model.valueTypes();
    sql = QuerySql.of(model.dialect());
    startsAtSubqueries = !narrowedByKey && sql.needsInToStartAtSubquery();
    tables = new Tables(model.dialect());
    root = tables.root(type, new Scope(0), ROOT_ALIAS);
    subqueries = new Subqueries(this, root);
    values = new ExprWriter(this);
    conditions = new ConditionWriter(this);
  }

  boolean startsAtSubqueries() {
    return startsAtSubqueries;
  }

  /**
   * Lets the database start at the index of a joined column. SQLite reorders a left join only if it
   * sees that the joined row must exist, which it does not through {@code in (select ...)} or a
   * further join. So this says it of each table on the way.
   *
   * @param test a condition that is never true where the column is null
   */
  String startingAt(String column, String test) {
    String text = test;
    for (String step = column; startsAtSubqueries && step != null; ) {
      String earlier = tables.joinKey(step);
      text = earlier == null ? text : "(" + step + " is not null and " + text + ")";
      step = earlier;
    }
    return text;
  }

  void descend() {
    if (++depth > Limits.MAX_DEPTH) {
      throw new QueryException(
          "The query is nested more than "
              + Limits.MAX_DEPTH
              + " deep. Split it into several calls of where(...).");
    }
  }

  void ascend() {
    depth--;
  }

  ValueType standard(Class<?> javaType) {
    return valueTypes.of(javaType);
  }

  /** Returns the type that computed values have where a column has this one. */
  ValueType standard(ValueType type) {
    JsonShape shape = type.json();
    return shape == null ? valueTypes.of(type.javaType()) : valueTypes.of(shape);
  }

  ValueType standard(ExprType type) {
    if (type instanceof ExprType.Row row) {
      return row.entity().key().valueType();
    }
    return type instanceof ExprType.Json json
        ? valueTypes.of(json.shape())
        : standard(((ExprType.Scalar) type).valueType());
  }

  /** Writes a parameter or constant in the form of a type. */
  String bind(Expr value, ValueType type) {
    return parameters.add(binding(value, type, null));
  }

  String bindMapKey(Expr key, JsonShape.Scalar shape) {
    return parameters.add(binding(key, standard(String.class), shape));
  }

  /** Writes the test that an operand is in the collection that a slot holds. */
  String bindIn(Operand operand, ExprType type, int slot) {
    Binding binding = new Binding(clause, slot, null, operand.type(), entityOf(type), null, true);
    return parameters.add(binding, Sql.inText(operand.sql(), operand.form()));
  }

  private Binding binding(Expr value, ValueType type, JsonShape.@Nullable Scalar mapKey) {
    int slot = value instanceof Expr.Param param ? param.slot() : -1;
    Object constant = value instanceof Expr.Constant fixed ? fixed.value() : null;
    return new Binding(clause, slot, constant, type, entityOf(value.type()), mapKey, false);
  }

  private static @Nullable EntityType entityOf(ExprType type) {
    return type instanceof ExprType.Row row ? row.entity() : null;
  }
}

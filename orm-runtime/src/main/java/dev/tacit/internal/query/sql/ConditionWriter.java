package dev.tacit.internal.query.sql;

import dev.tacit.internal.db.expr.QuerySql;
import dev.tacit.internal.query.tree.Condition;
import dev.tacit.internal.query.tree.Condition.Operator;
import dev.tacit.internal.query.tree.Expr;
import dev.tacit.internal.query.tree.ExprType;
import java.util.ArrayList;
import java.util.List;

/**
 * Writes the conditions of one statement, each as SQL that can stand beside {@code and}. SQL's
 * unknown counts as false everywhere, so only a negation has to mind it.
 */
final class ConditionWriter {
  /** SQLite parses a chain of operators as a tree as deep as it is long, and limits that depth. */
  private static final int LONGEST_CHAIN = 32;

  private final Compilation statement;
  private final ExprWriter values;
  private final QuerySql sql;

  ConditionWriter(Compilation statement) {
    this.statement = statement;
    this.values = statement.values;
    this.sql = statement.sql;
  }

  String write(Condition condition) {
    statement.descend();
    String text = dispatch(condition);
    statement.ascend();
    return text;
  }

  private String dispatch(Condition condition) {
    if (condition instanceof Condition.Compare compare) {
      return compare(compare);
    } else if (condition instanceof Condition.Fixed) {
      return condition == Condition.Fixed.TRUE ? "true" : "false";
    } else if (condition instanceof Condition.And and) {
      return and.operands().isEmpty() ? "true" : "(" + join(all(and.operands()), " and ") + ")";
    } else if (condition instanceof Condition.Or or) {
      return or.operands().isEmpty() ? "false" : "(" + join(all(or.operands()), " or ") + ")";
    } else if (condition instanceof Condition.Not not) {
      return complement(not.operand());
    } else if (condition instanceof Condition.IsNull isNull) {
      return nullTest(isNull.value(), true);
    } else if (condition instanceof Condition.IsTrue isTrue) {
      return values.standard(isTrue.value());
    } else if (condition instanceof Condition.In in) {
      Operand value = values.operand(in.value());
      return byIndex(in, value, statement.bindIn(value, in.value().type(), in.slot()));
    } else if (condition instanceof Condition.Exists exists) {
      return statement.subqueries.exists(exists, true);
    } else if (condition instanceof Condition.Precedes precedes) {
      return statement.subqueries.precedes(precedes);
    } else if (condition instanceof Condition.HasKey has) {
      String key = values.mapKey(has.map(), has.key());
      return sql.jsonEntry(values.json(has.map()), key, false) + " is not null";
    } else if (condition instanceof Condition.InstanceOf test) {
      Source source = values.source(test.entity());
      boolean related = source.type.root().equals(test.type().root());
      return related ? statement.tables.keyAs(source, test.type()) + " is not null" : "false";
    }
    return raw((Condition.Raw) condition);
  }

  private List<String> all(List<Condition> conditions) {
    List<String> texts = new ArrayList<>(conditions.size());
    for (Condition condition : conditions) {
      texts.add(write(condition));
    }
    return texts;
  }

  /** Joins any number of conditions into a shallow expression. */
  static String join(List<String> texts, String operator) {
    if (texts.size() <= LONGEST_CHAIN) {
      return String.join(operator, texts);
    }
    List<String> groups = new ArrayList<>();
    for (int start = 0; start < texts.size(); start += LONGEST_CHAIN) {
      List<String> group = texts.subList(start, Math.min(start + LONGEST_CHAIN, texts.size()));
      groups.add("(" + String.join(operator, group) + ")");
    }
    return join(groups, operator);
  }

  private String complement(Condition condition) {
    if (condition instanceof Condition.IsNull isNull) {
      return nullTest(isNull.value(), false);
    } else if (condition instanceof Condition.Exists exists) {
      return "not " + statement.subqueries.exists(exists, false);
    }
    return "(" + write(condition) + ") is not true";
  }

  private String nullTest(Expr value, boolean isNull) {
    if (value.type() instanceof ExprType.Relation && value instanceof Expr.Field field) {
      // A to-many is null only for want of an owner.
      Condition owned = new Condition.InstanceOf(field.entity(), field.property().owner());
      return isNull ? complement(owned) : write(owned);
    }
    return values.operand(value).sql() + (isNull ? " is null" : " is not null");
  }

  private String compare(Condition.Compare compare) {
    if (compare.left().type() instanceof ExprType.Json && JsonEquality.needsParts(compare)) {
      return write(JsonEquality.byParts(compare));
    }
    Operand left;
    Operand right;
    if (isBound(compare.left()) && !isBound(compare.right())) {
      right = values.operand(compare.right());
      left = meeting(compare.left(), right);
    } else {
      left = values.operand(compare.left());
      right = meeting(compare.right(), left);
    }
    if (!left.form().equals(right.form())) {
      left = values.standardized(left);
      right = values.standardized(right);
    }
    Operator operator = compare.operator();
    String between = " " + operator.sql() + " ";
    String test =
        operator == Operator.EQ || operator == Operator.NE
            ? left.equatable() + between + right.equatable()
            : left.comparable() + between + right.comparable();
    return byIndex(compare, isBound(compare.left()) ? right : left, test);
  }

  private String byIndex(Condition condition, Operand value, String test) {
    return value.column() && IndexedConditions.narrowByIndex(condition)
        ? statement.startingAt(value.sql(), test)
        : test;
  }

  /** Binds a parameter in the form of the column that it meets, which can then stay bare. */
  private Operand meeting(Expr value, Operand other) {
    return isBound(value) && statement.standard(value.type()).javaType() == other.type().javaType()
        ? new Operand(statement.bind(value, other.type()), other.type(), other.column())
        : values.operand(value);
  }

  private static boolean isBound(Expr value) {
    return value instanceof Expr.Param || value instanceof Expr.Constant;
  }

  private String raw(Condition.Raw raw) {
    if (raw.mayReadTables()) {
      statement.tables.readsAnything();
    }
    List<Operand> operands = new ArrayList<>();
    for (Expr argument : raw.arguments()) {
      if (!isBound(argument) && !(argument instanceof Expr.Null)) {
        operands.add(values.operand(argument));
      }
    }
    StringBuilder text = new StringBuilder("(").append(raw.texts().get(0));
    int next = 0;
    for (int i = 0; i < raw.arguments().size(); i++) {
      Expr argument = raw.arguments().get(i);
      if (argument instanceof Expr.Null) {
        text.append("(null)");
      } else {
        Operand operand =
            isBound(argument) ? rawParameter(argument, operands) : operands.get(next++);
        String written = sql.forHandWrittenSql(operand.sql(), operand.form().storedType());
        text.append('(').append(written).append(')');
      }
      text.append(raw.texts().get(i + 1));
    }
    return text.append(')').toString();
  }

  /** A parameter takes the form of a column of its Java type that the template names. */
  private Operand rawParameter(Expr parameter, List<Operand> others) {
    Class<?> javaType = statement.standard(parameter.type()).javaType();
    for (Operand other : others) {
      if (other.column() && other.type().javaType() == javaType) {
        return meeting(parameter, other);
      }
    }
    return values.operand(parameter);
  }
}

package dev.tacit.internal.query.tree;

import dev.tacit.internal.model.EntityType;
import java.util.ArrayList;
import java.util.List;

/** A test that each row passes or fails. Unlike in SQL, there is no third outcome. */
public sealed interface Condition {

  Condition TRUE = Fixed.TRUE;
  Condition FALSE = Fixed.FALSE;

  /** The same outcome for every row. */
  enum Fixed implements Condition {
    TRUE,
    FALSE
  }

  /** How {@link Compare} compares. */
  enum Operator {
    EQ("="),
    NE("<>"),
    LT("<"),
    LE("<="),
    GT(">"),
    GE(">=");

    private final String sql;

    Operator(String sql) {
      this.sql = sql;
    }

    public String sql() {
      return sql;
    }

    /** Returns the operator that gives the opposite result when neither side is null. */
    public Operator negated() {
      return switch (this) {
        case EQ -> NE;
        case NE -> EQ;
        case LT -> GE;
        case LE -> GT;
        case GT -> LE;
        case GE -> LT;
      };
    }
  }

  /** All of any number of conditions. */
  record And(List<Condition> operands) implements Condition {}

  /** One of any number of conditions. */
  record Or(List<Condition> operands) implements Condition {}

  /** The true complement. */
  record Not(Condition operand) implements Condition {}

  /** The value is null. */
  record IsNull(Expr value) implements Condition {}

  /** A Boolean is true, rather than false or null. */
  record IsTrue(Expr value) implements Condition {}

  /**
   * A comparison, which fails if a side is null. Entities compare by key, and JSON values only for
   * equality.
   */
  record Compare(Expr left, Operator operator, Expr right) implements Condition {}

  /** The value is in the collection that is the argument in a slot; nulls match nothing. */
  record In(Expr value, int slot) implements Condition {}

  /** Some element meets the condition, which may refer to any enclosing variable. */
  record Exists(Variable variable, Condition condition) implements Condition {}

  /** Of two elements of one collection, the first comes earlier in the order that it loads in. */
  record Precedes(Variable first, Variable second) implements Condition {}

  /** A JSON map has the key, even with a null value. */
  record HasKey(Expr map, Expr key) implements Condition {}

  /** The entity is not null, and is of this type or one below it. */
  record InstanceOf(Expr entity, EntityType type) implements Condition {}

  /**
   * A user's SQL.
   *
   * @param texts the SQL before, between and after the arguments
   * @param mayReadTables whether it could read more than its arguments
   */
  record Raw(List<String> texts, List<Expr> arguments, boolean mayReadTables)
      implements Condition {}

  static Condition and(Condition... operands) {
    return and(List.of(operands));
  }

  /** Returns the conjunction, flattened and with constants folded. */
  static Condition and(List<Condition> operands) {
    List<Condition> flat = new ArrayList<>(operands.size());
    for (Condition operand : operands) {
      if (operand == Fixed.FALSE) {
        return FALSE;
      } else if (operand instanceof And and) {
        flat.addAll(and.operands());
      } else if (operand != Fixed.TRUE) {
        flat.add(operand);
      }
    }
    return flat.isEmpty() ? TRUE : flat.size() == 1 ? flat.get(0) : new And(List.copyOf(flat));
  }

  static Condition or(Condition... operands) {
    return or(List.of(operands));
  }

  /** Returns the disjunction, flattened and with constants folded. */
  static Condition or(List<Condition> operands) {
    List<Condition> flat = new ArrayList<>(operands.size());
    for (Condition operand : operands) {
      if (operand == Fixed.TRUE) {
        return TRUE;
      } else if (operand instanceof Or or) {
        flat.addAll(or.operands());
      } else if (operand != Fixed.FALSE) {
        flat.add(operand);
      }
    }
    return flat.isEmpty() ? FALSE : flat.size() == 1 ? flat.get(0) : new Or(List.copyOf(flat));
  }

  /** Returns the complement, with constants and double negations folded. */
  static Condition not(Condition operand) {
    if (operand instanceof Fixed) {
      return operand == Fixed.TRUE ? FALSE : TRUE;
    }
    return operand instanceof Not not ? not.operand() : new Not(operand);
  }
}

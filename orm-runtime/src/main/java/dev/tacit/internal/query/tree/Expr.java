package dev.tacit.internal.query.tree;

import dev.tacit.internal.model.EntityType;
import dev.tacit.internal.model.Property;
import java.util.List;

/**
 * A value computed for each row. A step from a null owner gives null.
 *
 * <p>Trees are immutable and hold no argument, so that one tree and its SQL serve many calls.
 */
public sealed interface Expr
    permits Variable,
        Expr.Root,
        Expr.Key,
        Expr.UpdatedAt,
        Expr.Field,
        Expr.JsonMember,
        Expr.JsonEntry,
        Expr.JsonElement,
        Expr.Narrow,
        Expr.Param,
        Expr.Constant,
        Expr.Null,
        Expr.Call,
        Expr.Case,
        Expr.Switch,
        Expr.Truth,
        Expr.Count,
        Expr.Sum {

  ExprType type();

  /** The entity that the query is about. */
  record Root(EntityType entity) implements Expr {
    @Override
    public ExprType type() {
      return new ExprType.Row(entity);
    }
  }

  /** An entity's key, declared or hidden. It never costs a join. */
  record Key(Expr entity) implements Expr {
    @Override
    public ExprType type() {
      return new ExprType.Scalar(((ExprType.Row) entity.type()).entity().key().valueType());
    }
  }

  /** When an entity's row last changed; its table must have that column. */
  record UpdatedAt(Expr entity, ExprType type) implements Expr {}

  /** A property of any kind. That of a subtype is null for the rows of other types. */
  record Field(Expr entity, Property property) implements Expr {
    @Override
    public ExprType type() {
      return ExprType.of(property);
    }
  }

  /** A declared member of a JSON object; see {@link JsonPaths#member}. */
  record JsonMember(Expr owner, String name, ExprType type) implements Expr {}

  /** The value of a JSON map for a key; see {@link JsonPaths#entry}. */
  record JsonEntry(Expr owner, Expr key, ExprType type) implements Expr {}

  /** The element of a JSON list or array, null if out of range; see {@link JsonPaths#element}. */
  record JsonElement(Expr owner, Expr index, ExprType type) implements Expr {}

  /** An untyped JSON value as a String, a Boolean, a Long or a Double; null if of another kind. */
  record Narrow(Expr untyped, ExprType type) implements Expr {}

  /** The argument in a slot, which may be null: a Java value, or an entity for a row type. */
  record Param(int slot, ExprType type) implements Expr {}

  /** An immutable value that is the same in every call. It is bound like an argument. */
  record Constant(Object value, ExprType type) implements Expr {}

  /** SQL's null. */
  record Null(ExprType type) implements Expr {}

  /**
   * A function or operator in the database's own words.
   *
   * @param template SQL in which {@code {0}}, {@code {1}} and so on stand for the arguments, any
   *     number of times. Each comes atomic or in parentheses, in the standard form of its type.
   */
  record Call(String template, List<Expr> arguments, ExprType type) implements Expr {}

  /** The result of the first branch whose condition holds. */
  record Case(List<When> branches, Expr otherwise, ExprType type) implements Expr {}

  /** One branch of a {@link Case}. */
  record When(Condition condition, Expr result) {}

  /** The result of the first arm that equals the subject, which is written out only once. */
  record Switch(Expr subject, List<Arm> arms, Expr otherwise, ExprType type) implements Expr {}

  /** One arm of a {@link Switch}. */
  record Arm(Expr match, Expr result) {}

  /** A condition as a Boolean that is never null. */
  record Truth(Condition condition, ExprType type) implements Expr {}

  /** The number of elements that pass a filter. */
  record Count(Variable variable, Condition filter, ExprType type) implements Expr {}

  /** The 64-bit sum of a whole number over the elements that pass a filter; 0 for none. */
  record Sum(Variable variable, Condition filter, Expr value, ExprType type) implements Expr {}
}

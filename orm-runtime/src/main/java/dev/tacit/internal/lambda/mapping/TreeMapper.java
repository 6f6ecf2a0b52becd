package dev.tacit.internal.lambda.mapping;

import dev.tacit.internal.db.ValueException;
import dev.tacit.internal.db.expr.ScalarFunction;
import dev.tacit.internal.db.expr.ScalarSql;
import dev.tacit.internal.lambda.code.Members;
import dev.tacit.internal.lambda.code.Untranslatable;
import dev.tacit.internal.lambda.term.Choices;
import dev.tacit.internal.lambda.term.Logic;
import dev.tacit.internal.lambda.term.Op;
import dev.tacit.internal.lambda.term.Slots;
import dev.tacit.internal.lambda.term.Tape;
import dev.tacit.internal.lambda.term.Term;
import dev.tacit.internal.lambda.term.Types;
import dev.tacit.internal.model.Model;
import dev.tacit.internal.model.Property;
import dev.tacit.internal.query.tree.Condition;
import dev.tacit.internal.query.tree.Expr;
import dev.tacit.internal.query.tree.ExprType;
import dev.tacit.internal.query.tree.JsonPaths;
import dev.tacit.internal.query.tree.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Maps the terms of one lambda to expressions, and its known values to parameters. */
public final class TreeMapper {
  final Tape tape;
  private final Model model;
  private final ConditionMapper conditions = new ConditionMapper(this);
  private final Map<Term, Variable> variables = new HashMap<>();
  private final List<Term> parameters = new ArrayList<>();

  public TreeMapper(Model model, Tape tape) {
    this.model = model;
    this.tape = tape;
  }

  /** Returns where the arguments of the trees mapped so far are, among the values of a call. */
  public Slots arguments() {
    return new Slots(parameters);
  }

  public Condition condition(Term condition) {
    return conditions.map(Logic.simplify(condition));
  }

  /** Maps a value to sort by, which is to be null unless a condition holds. */
  public Expr sortKey(Term value, Term completes) {
    // The model would keep the type of an enum that no entity stores, and so its class loader.
    boolean computedEnum = (value.isKnown() || Choices.isTable(value)) && classOf(value).isEnum();
    return value(
        Failures.nullUnless(completes, computedEnum ? Choices.map(value, this::ordinal) : value));
  }

  @SuppressWarnings("EnumOrdinal")
  private Term ordinal(Term known) {
    return tape.isNull(known)
        ? Term.NULL
        : tape.derive(Integer.class, values -> ((Enum<?>) values[0]).ordinal(), known);
  }

  Expr value(Term term) {
    return value(term, term.stored() != null ? term.stored() : scalarType(classOf(term)));
  }

  /** Maps a value, of which a known one takes the given type. */
  Expr value(Term term, ExprType type) {
    if (term.isCondition()) {
      return new Expr.Truth(condition(term), type);
    }
    return switch (term.op()) {
      case COMPUTED, CONSTANT -> parameter(term, type);
      case NOTHING -> new Expr.Null(type);
      case WIDENED -> call(ScalarFunction.SAME, term, type);
      case CALL -> call(term.detail(ScalarFunction.class), term, type);
      case CHOICE -> choice(term, type);
      case COUNT -> new Expr.Count(bind(term.argument(0)), condition(term.argument(1)), type);
      case SUM ->
          new Expr.Sum(
              bind(term.argument(0)), condition(term.argument(1)), value(term.argument(2)), type);
      default -> path(term);
    };
  }

  private Expr path(Term term) {
    ExprType type = term.stored();
    if (type == null) {
      throw noValue(term.type());
    } else if (term.is(Op.ROOT)) {
      return new Expr.Root(((ExprType.Row) type).entity());
    } else if (term.is(Op.ELEMENT)) {
      return Objects.requireNonNull(variables.get(term));
    }
    Expr owner = value(term.argument(0));
    return switch (term.op()) {
      case FIELD -> new Expr.Field(owner, term.detail(Property.class));
      case KEY -> new Expr.Key(owner);
      case UPDATED_AT -> new Expr.UpdatedAt(owner, type);
      case MEMBER -> Objects.requireNonNull(JsonPaths.member(owner, term.detail(String.class)));
      case ENTRY -> JsonPaths.entry(owner, value(term.argument(1), JsonPaths.keyType(owner)));
      case INDEX -> JsonPaths.element(owner, value(term.argument(1)));
      default -> narrow(owner, term.type(), type);
    };
  }

  // Expr.Narrow takes any number for any other, where instanceof tells them apart.
  private Expr narrow(Expr untyped, Class<?> javaType, ExprType type) {
    if (!Number.class.isAssignableFrom(javaType)) {
      return new Expr.Narrow(untyped, type);
    }
    ScalarFunction function =
        javaType == Long.class ? ScalarFunction.JSON_LONG : ScalarFunction.JSON_DECIMAL;
    return new Expr.Call(ScalarSql.of(model.dialect()).template(function), List.of(untyped), type);
  }

  /** Starts a new range for an element; terms that are mapped from now on refer to that one. */
  Variable bind(Term element) {
    Variable variable = new Variable(value(element.argument(0)));
    variables.put(element, variable);
    return variable;
  }

  private Expr parameter(Term known, ExprType type) {
    if (known.equals(Term.NULL)) {
      return new Expr.Null(type);
    }
    return known.is(Op.CONSTANT) && Types.isLiteral(known.value())
        ? new Expr.Constant(known.detail(Object.class), type)
        : new Expr.Param(slot(known), type);
  }

  int slot(Term known) {
    parameters.add(known);
    return parameters.size() - 1;
  }

  private Expr call(ScalarFunction function, Term term, ExprType type) {
    List<Expr> arguments = new ArrayList<>();
    for (Term argument : term.arguments()) {
      arguments.add(value(argument));
    }
    return new Expr.Call(ScalarSql.of(model.dialect()).template(function), arguments, type);
  }

  private Expr choice(Term term, ExprType type) {
    List<Expr.When> branches = new ArrayList<>();
    Term rest = term;
    while (rest.is(Op.CHOICE)) {
      branches.add(new Expr.When(condition(rest.argument(0)), value(rest.argument(1), type)));
      rest = rest.argument(2);
    }
    return new Expr.Case(branches, value(rest, type), type);
  }

  /** Returns the class of a value: Void if it is always null, and Object if it has several. */
  Class<?> classOf(Term term) {
    Class<?> type = term.type();
    if (term.isKnown() && (type == Object.class || type.isInterface() || type == Number.class)) {
      return tape.isNull(term) ? Void.class : Types.withoutBody(tape.classOf(term));
    } else if (!term.is(Op.CHOICE)) {
      return Types.withoutBody(type);
    }
    Class<?> then = classOf(term.argument(1));
    Class<?> otherwise = classOf(term.argument(2));
    if (then == Void.class || otherwise == Void.class) {
      return then == Void.class ? otherwise : then;
    }
    return then == otherwise ? then : Object.class;
  }

  ExprType scalarType(Class<?> type) {
    try {
      ExprType found = ExprType.of(model.valueTypes().of(type == Void.class ? String.class : type));
      if (found instanceof ExprType.Scalar) {
        return found;
      }
    } catch (ValueException unsupported) {
      throw noValue(type);
    }
    throw noValue(type);
  }

  private static Untranslatable noValue(Class<?> type) {
    return new Untranslatable(
        type == Object.class
            ? "computes values of different classes, where SQL needs one"
            : "computes " + Members.withArticle(type) + ", where SQL needs a single stored value");
  }
}

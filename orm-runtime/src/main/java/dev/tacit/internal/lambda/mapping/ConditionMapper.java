package dev.tacit.internal.lambda.mapping;

import dev.tacit.internal.lambda.term.Op;
import dev.tacit.internal.lambda.term.Term;
import dev.tacit.internal.model.EntityType;
import dev.tacit.internal.query.tree.Condition;
import dev.tacit.internal.query.tree.Condition.Operator;
import dev.tacit.internal.query.tree.Expr;
import dev.tacit.internal.query.tree.ExprType;
import dev.tacit.internal.query.tree.JsonPaths;
import dev.tacit.internal.query.tree.Variable;
import dev.tacit.internal.value.ValueType;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Maps terms that are conditions. */
final class ConditionMapper {
  private final TreeMapper values;

  ConditionMapper(TreeMapper values) {
    this.values = values;
  }

  Condition map(Term term) {
    return switch (term.op()) {
      case TRUE -> Condition.TRUE;
      case FALSE -> Condition.FALSE;
      case AND -> conjunction(term.arguments());
      case OR -> disjunction(term.arguments());
      case NOT -> negation(term.argument(0));
      case IF -> conditional(term);
      case IS_NULL -> new Condition.IsNull(values.value(term.argument(0)));
      case IS_TRUE -> new Condition.IsTrue(values.value(term.argument(0)));
      case COMPARE -> compare(term.argument(0), term.detail(Operator.class), term.argument(1));
      case ONE_OF -> oneOf(term.argument(0), term.detail(Set.class), Operator.EQ);
      case IN -> in(term.argument(0), term.argument(1));
      case EXISTS ->
          new Condition.Exists(values.bind(term.argument(0)), values.condition(term.argument(1)));
      case EXISTS_BEFORE -> existsBefore(term);
      case HAS_KEY -> hasKey(values.value(term.argument(0)), term.argument(1));
      case INSTANCE_OF ->
          new Condition.InstanceOf(values.value(term.argument(0)), term.detail(EntityType.class));
      default -> throw new IllegalArgumentException("Not a condition: " + term.op());
    };
  }

  // A null check is left out beside a test that fails for null anyway.
  private Condition conjunction(List<Term> operands) {
    List<Condition> mapped = new ArrayList<>();
    Set<Term> notNull = new HashSet<>();
    for (Term operand : operands) {
      if (!Failures.isNullCheck(operand)) {
        Condition condition = map(operand);
        mapped.add(condition);
        if (failsForNull(condition)) {
          Term test = operand.is(Op.NOT) ? operand.argument(0) : operand;
          test.arguments().forEach(argument -> Failures.addNullSources(argument, notNull));
        }
      }
    }
    List<Condition> all = new ArrayList<>();
    for (Term operand : operands) {
      if (Failures.isNullCheck(operand) && !notNull.contains(Failures.checked(operand))) {
        all.add(map(operand));
      }
    }
    all.addAll(mapped);
    return Condition.and(all);
  }

  private static boolean failsForNull(Condition condition) {
    return condition instanceof Condition.Compare
        || condition instanceof Condition.In
        || condition instanceof Condition.IsTrue
        || condition instanceof Condition.InstanceOf;
  }

  private Condition disjunction(List<Term> operands) {
    List<Condition> mapped = new ArrayList<>();
    for (Term operand : operands) {
      mapped.add(map(operand));
    }
    return Condition.or(mapped);
  }

  private Condition negation(Term term) {
    return term.is(Op.ONE_OF)
        ? oneOf(term.argument(0), term.detail(Set.class), Operator.NE)
        : Condition.not(map(term));
  }

  private Condition conditional(Term term) {
    ExprType type = values.scalarType(Boolean.class);
    Expr.When then =
        new Expr.When(values.condition(term.argument(0)), values.value(term.argument(1)));
    return new Condition.IsTrue(new Expr.Case(List.of(then), values.value(term.argument(2)), type));
  }

  private Condition compare(Term left, Operator operator, Term right) {
    // Both databases compare whole numbers of any width, and a bare column keeps its index.
    Expr column = values.value(unwidened(left));
    ExprType type = left.is(Op.WIDENED) ? values.scalarType(left.type()) : column.type();
    Operator adjusted = operator;
    ValueType valueType = right.isKnown() ? typeToCheck(type, left) : null;
    if (valueType != null) {
      adjusted =
          values
              .tape
              .decide(Fit.class, known -> Fit.of(valueType, known[0]), right)
              .adjust(operator);
    }
    if (adjusted == null) {
      return operator == Operator.EQ ? Condition.FALSE : Condition.TRUE;
    }
    Expr other = right.isKnown() ? values.value(right, type) : values.value(unwidened(right));
    // An entity that has no key yet is bound as null, and is not this row.
    return adjusted == Operator.NE && !(type instanceof ExprType.Scalar)
        ? Condition.not(new Condition.Compare(column, Operator.EQ, other))
        : new Condition.Compare(column, adjusted, other);
  }

  private Condition oneOf(Term value, Set<?> constants, Operator operator) {
    if (constants.size() == 1) {
      return compare(value, operator, Term.constant(constants.iterator().next(), value.type()));
    }
    Condition in = in(value, Term.constant(List.copyOf(constants), List.class));
    return operator == Operator.EQ ? in : Condition.not(in);
  }

  private Condition in(Term value, Term collection) {
    Expr column = values.value(value);
    Class<?> type = value.type();
    ValueType checked = typeToCheck(column.type(), value);
    Term candidates =
        values.tape.derive(
            List.class, known -> candidates((Collection<?>) known[0], type, checked), collection);
    return new Condition.In(column, values.slot(candidates));
  }

  /** Returns the elements that a stored value could equal. */
  private static List<Object> candidates(
      Collection<?> elements, Class<?> type, @Nullable ValueType checked) {
    List<Object> candidates = new ArrayList<>(elements.size());
    for (Object element : elements) {
      if (type.isInstance(element) && (checked == null || Fit.of(checked, element) == Fit.EXACT)) {
        candidates.add(element);
      }
    }
    return candidates;
  }

  /** Returns the type of a value if Java has values of that type which SQL has not. */
  private @Nullable ValueType typeToCheck(ExprType type, Term value) {
    if (!(type instanceof ExprType.Scalar)) {
      return null;
    }
    ValueType standard = ((ExprType.Scalar) values.scalarType(values.classOf(value))).valueType();
    return standard.acceptsAll() ? null : standard;
  }

  private Condition existsBefore(Term term) {
    Term element = term.argument(0);
    Variable later = values.bind(element);
    Condition first = values.condition(term.argument(1));
    Variable earlier = values.bind(element);
    Condition second = values.condition(term.argument(2));
    Condition preceded =
        new Condition.Exists(
            earlier, Condition.and(new Condition.Precedes(earlier, later), second));
    return new Condition.Exists(later, Condition.and(first, Condition.not(preceded)));
  }

  private Condition hasKey(Expr map, Term key) {
    return new Condition.HasKey(map, values.value(key, JsonPaths.keyType(map)));
  }

  private static Term unwidened(Term term) {
    return term.is(Op.WIDENED) ? term.argument(0) : term;
  }
}

package dev.tacit.internal.lambda.term;

import dev.tacit.internal.query.tree.Condition.Operator;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Builds conditions: flat, with negation pushed to the leaves, and without repeats. */
public final class Logic {
  /** The largest condition that is written out twice to keep a choice in plain AND and OR. */
  private static final int MAX_REPEATED_SIZE = 8;

  private Logic() {}

  public static Term and(Term... operands) {
    return join(Op.AND, List.of(operands));
  }

  public static Term or(Term... operands) {
    return join(Op.OR, List.of(operands));
  }

  public static Term implies(Term premise, Term conclusion) {
    return conclusion.is(Op.TRUE) ? conclusion : or(not(premise), conclusion);
  }

  public static Term not(Term condition) {
    if (condition.is(Op.TRUE) || condition.is(Op.FALSE)) {
      return Term.truth(condition.is(Op.FALSE));
    }
    Term complement = condition.complement;
    if (complement == null) {
      complement = negate(condition);
      condition.complement = complement;
      complement.complement = condition;
    }
    return complement;
  }

  private static Term negate(Term condition) {
    Term[] arguments = condition.arguments().toArray(new Term[0]);
    return switch (condition.op()) {
      case NOT -> arguments[0];
      case COMPARE ->
          Term.condition(Op.COMPARE, condition.detail(Operator.class).negated(), arguments);
      case IF -> Term.condition(Op.IF, null, arguments[0], not(arguments[1]), not(arguments[2]));
      case AND, OR -> {
        for (int i = 0; i < arguments.length; i++) {
          arguments[i] = not(arguments[i]);
        }
        yield Term.condition(dual(condition.op()), null, arguments);
      }
      default -> Term.condition(Op.NOT, null, condition);
    };
  }

  /** Returns {@code test ? then : otherwise}. */
  public static Term choose(Term test, Term then, Term otherwise) {
    if (test.is(Op.TRUE) || then.equals(otherwise)) {
      return then;
    } else if (test.is(Op.FALSE)) {
      return otherwise;
    } else if (then.is(Op.TRUE) || then.equals(test)) {
      return or(test, otherwise);
    } else if (then.is(Op.FALSE)) {
      return and(not(test), otherwise);
    } else if (otherwise.is(Op.TRUE)) {
      return or(not(test), then);
    } else if (otherwise.is(Op.FALSE) || otherwise.equals(test)) {
      return and(test, then);
    } else if (otherwise.size() > test.size() && then.equals(not(otherwise))) {
      // An exclusive or, of which the smaller side is the one to write twice.
      return choose(otherwise, not(test), test);
    }
    // Without factoring, each "if (c) ok = ok && d" would double the size of ok.
    for (Op op : List.of(Op.AND, Op.OR)) {
      List<Term> left = new ArrayList<>(operands(op, then));
      List<Term> right = new ArrayList<>(operands(op, otherwise));
      Set<Term> common = new LinkedHashSet<>(left);
      common.retainAll(new HashSet<>(right));
      if (!common.isEmpty()) {
        left.removeAll(common);
        right.removeAll(common);
        List<Term> factors = new ArrayList<>(common);
        factors.add(choose(test, join(op, left), join(op, right)));
        return join(op, factors);
      }
    }
    return test.size() <= MAX_REPEATED_SIZE
        ? or(and(test, then), and(not(test), otherwise))
        : Term.condition(Op.IF, null, test, then, otherwise);
  }

  /** Returns the condition that a value is one of some strings, whole numbers or enum constants. */
  public static Term oneOf(Term value, Set<?> constants) {
    return constants.isEmpty() ? Term.FALSE : Term.condition(Op.ONE_OF, constants, value);
  }

  /** Returns the operands of an AND or an OR; any other condition is its own only operand. */
  public static List<Term> operands(Op op, Term condition) {
    if (condition.is(op == Op.AND ? Op.TRUE : Op.FALSE)) {
      return List.of();
    }
    return condition.is(op) ? condition.arguments() : List.of(condition);
  }

  /** Returns the AND or the OR of some conditions. */
  public static Term join(Op op, List<Term> conditions) {
    Term decisive = Term.truth(op == Op.OR);
    List<Term> flat = new ArrayList<>();
    Set<Term> seen = new HashSet<>();
    Map<Term, Integer> memberships = new HashMap<>();
    for (Term condition : conditions) {
      for (Term operand : operands(op, condition)) {
        if (operand.equals(decisive) || seen.contains(not(operand))) {
          return decisive;
        } else if (!seen.add(operand)) {
          continue;
        }
        Term atom = atom(operand);
        Integer earlier =
            atom.is(Op.ONE_OF) ? memberships.putIfAbsent(atom.argument(0), flat.size()) : null;
        if (earlier == null) {
          flat.add(operand);
          continue;
        }
        Term merged =
            op == Op.AND
                ? intersect(flat.get(earlier), operand)
                : not(intersect(not(flat.get(earlier)), not(operand)));
        if (merged.equals(decisive)) {
          return decisive;
        }
        flat.set(earlier, merged);
      }
    }
    if (flat.size() <= 1) {
      return flat.isEmpty() ? not(decisive) : flat.get(0);
    }
    return Term.condition(op, null, flat.toArray(new Term[0]));
  }

  // Joins two tests of one value against constants. This is what turns a switch into IN.
  private static Term intersect(Term a, Term b) {
    if (a.is(Op.NOT) && !b.is(Op.NOT)) {
      return intersect(b, a);
    }
    Set<Object> constants = new LinkedHashSet<>((Set<?>) atom(a).detail(Set.class));
    Set<?> others = atom(b).detail(Set.class);
    if (a.is(Op.NOT)) {
      constants.addAll(others);
      return not(oneOf(atom(a).argument(0), constants));
    } else if (b.is(Op.NOT)) {
      constants.removeAll(others);
    } else {
      constants.retainAll(others);
    }
    return oneOf(a.argument(0), constants);
  }

  /** Removes from a condition the parts that its surroundings have already decided. */
  public static Term simplify(Term condition) {
    return simplifyInside(condition, new HashSet<>());
  }

  // An operand is only ever replaced inside a larger sibling, so two cannot cancel each other.
  private static Term simplifyInside(Term condition, Set<Term> facts) {
    Op op = condition.op();
    if (op != Op.AND && op != Op.OR) {
      return condition;
    }
    List<Term> open = new ArrayList<>();
    for (Term operand : condition.arguments()) {
      Term assumed = op == Op.AND ? operand : not(operand);
      if (facts.contains(not(assumed))) {
        return Term.truth(op == Op.OR);
      } else if (!facts.contains(assumed)) {
        open.add(operand);
      }
    }
    for (Term operand : open) {
      facts.add(op == Op.AND ? operand : not(operand));
    }
    List<Term> simplified = new ArrayList<>();
    for (Term operand : open) {
      simplified.add(simplifyInside(operand, facts));
    }
    for (Term operand : open) {
      facts.remove(op == Op.AND ? operand : not(operand));
    }
    return join(op, simplified);
  }

  private static Term atom(Term condition) {
    return condition.is(Op.NOT) ? condition.argument(0) : condition;
  }

  private static Op dual(Op op) {
    return op == Op.AND ? Op.OR : Op.AND;
  }
}

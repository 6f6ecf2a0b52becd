package dev.tacit.internal.query.path;

import dev.tacit.internal.db.expr.SqlLexicon;
import dev.tacit.internal.query.path.Criterion.Kind;
import dev.tacit.internal.query.tree.Condition;
import dev.tacit.internal.query.tree.Expr;
import dev.tacit.internal.query.tree.ExprType;
import dev.tacit.internal.query.tree.JsonPaths;
import dev.tacit.internal.query.tree.Variable;
import dev.tacit.internal.value.JsonShape;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Turns one criterion into a tree: decides what each part is about, and groups the parts. */
final class Resolver {
  private final Operands operands;
  private final Comparisons comparisons;
  private final SqlLexicon lexicon;

  Resolver(Operands operands, Comparisons comparisons, SqlLexicon lexicon) {
    this.operands = operands;
    this.comparisons = comparisons;
    this.lexicon = lexicon;
  }

  Condition resolve(Expr subject, Criterion criterion) {
    if (Paths.isCollection(subject)) {
      return isAboutWhole(subject, criterion)
          ? onWhole(subject, criterion)
          : onSomeElement(subject, criterion);
    }
    return switch (criterion.kind) {
      case IS -> {
        Paths paths = new Paths(subject, operands, false);
        Condition condition = resolve(paths.follow(criterion.text), criterion.operand());
        yield within(paths, condition);
      }
      case AND -> Condition.and(resolveAll(subject, criterion.operands));
      case OR -> Condition.or(resolveAll(subject, merge(criterion.operands)));
      case NOT -> Condition.not(resolve(subject, criterion.operand()));
      case SQL -> raw(subject, criterion);
      case CONTAINS ->
          JsonPaths.shapeOf(subject) instanceof JsonShape.Untyped
              ? onSomeElement(subject, criterion.operand())
              : comparisons.contains(subject, criterion.operand());
      case VALUE, GT, GE, LT, LE, IN, LIKE -> comparisons.resolve(subject, criterion);
    };
  }

  private List<Condition> resolveAll(Expr subject, List<Criterion> criteria) {
    List<Condition> conditions = new ArrayList<>(criteria.size());
    for (Criterion criterion : criteria) {
      conditions.add(resolve(subject, criterion));
    }
    return conditions;
  }

  /** Joins alternatives on one path, so that thousands cost one subquery or one {@code in}. */
  private static List<Criterion> merge(List<Criterion> alternatives) {
    List<Criterion> merged = new ArrayList<>();
    List<Object> values = new ArrayList<>();
    Map<String, List<Criterion>> byPath = new LinkedHashMap<>();
    for (Criterion alternative : alternatives) {
      Object value = alternative.kind == Kind.VALUE ? alternative.value() : null;
      if (value != null) {
        values.add(value);
      } else if (alternative.kind == Kind.IS) {
        byPath
            .computeIfAbsent(alternative.text, path -> new ArrayList<>())
            .add(alternative.operand());
      } else {
        merged.add(alternative);
      }
    }
    if (!values.isEmpty()) {
      merged.add(
          values.size() == 1 ? Criterion.of(values.get(0)) : Criterion.in(new Object[] {values}));
    }
    byPath.forEach((path, same) -> merged.add(Criterion.is(path, group(Kind.OR, same))));
    return merged;
  }

  private Condition onSomeElement(Expr collection, Criterion criterion) {
    Variable element = new Variable(collection);
    return new Condition.Exists(element, resolve(element, criterion));
  }

  private Condition onWhole(Expr collection, Criterion criterion) {
    boolean relation = collection.type() instanceof ExprType.Relation;
    return switch (criterion.kind) {
      case CONTAINS -> onSomeElement(collection, criterion.operand());
      case NOT -> Condition.not(resolve(collection, criterion.operand()));
      case SQL -> raw(collection, criterion);
      case AND, OR -> split(collection, criterion);
      default ->
          relation
              ? Condition.not(new Condition.Exists(new Variable(collection), Condition.TRUE))
              : comparisons.resolve(collection, criterion);
    };
  }

  /** Resolves the operands about the whole collection one by one, and the rest on one element. */
  private Condition split(Expr collection, Criterion group) {
    boolean any = group.kind == Kind.OR;
    boolean eachAlone = !any && namesOnlyMembers(group);
    List<Condition> conditions = new ArrayList<>();
    List<Criterion> onElement = new ArrayList<>();
    for (Criterion operand : group.operands) {
      if (any && operand.kind == Kind.CONTAINS) {
        onElement.add(operand.operand());
      } else if (eachAlone
          || (any ? isAboutWhole(collection, operand) : needsWhole(collection, operand))) {
        conditions.add(resolve(collection, operand));
      } else {
        onElement.add(operand);
      }
    }
    if (!onElement.isEmpty()) {
      conditions.add(onSomeElement(collection, group(group.kind, onElement)));
    }
    return any ? Condition.or(conditions) : Condition.and(conditions);
  }

  /**
   * Tells conditions on a collection from those on one element. {@code not(ada)} and {@code
   * and(ada, grace)} are about who is in it; on one element they would be useless.
   */
  private boolean isAboutWhole(Expr collection, Criterion criterion) {
    return switch (criterion.kind) {
      case OR -> criterion.operands.stream().anyMatch(each -> isAboutWhole(collection, each));
      case AND, NOT -> namesOnlyMembers(criterion) || needsWhole(collection, criterion);
      default -> needsWhole(collection, criterion);
    };
  }

  private static boolean namesOnlyMembers(Criterion criterion) {
    return switch (criterion.kind) {
      case VALUE, IN -> true;
      case AND, OR, NOT -> criterion.operands.stream().allMatch(Resolver::namesOnlyMembers);
      default -> false;
    };
  }

  /** Returns true if some part can only be meant for the collection itself. */
  private boolean needsWhole(Expr collection, Criterion criterion) {
    boolean json = collection.type() instanceof ExprType.Json;
    return switch (criterion.kind) {
      case CONTAINS -> true;
      case VALUE -> {
        Object value = criterion.value();
        yield value == null
            || (json
                && (value instanceof Collection
                    || (value.getClass().isArray() && !(value instanceof byte[]))));
      }
      case SQL -> json && new Template(criterion.text, lexicon).count(Template.Kind.PATH) == 0;
      case AND, OR, NOT ->
          criterion.operands.stream().anyMatch(each -> needsWhole(collection, each));
      default -> false;
    };
  }

  private Condition raw(Expr subject, Criterion criterion) {
    Template template = new Template(criterion.text, lexicon);
    int expected = template.count(Template.Kind.PARAMETER);
    if (expected != criterion.values.size()) {
      throw template.wrong(
          "it has "
              + expected
              + " ? outside quotes and comments, but was given "
              + criterion.values.size()
              + " parameters. Pass one for each.");
    }
    boolean onScalar = subject.type() instanceof ExprType.Scalar;
    List<String> texts = new ArrayList<>(template.texts);
    List<Expr> arguments = new ArrayList<>();
    if (template.count(Template.Kind.SUBJECT) == 0
        && !(subject instanceof Expr.Root)
        && (onScalar || template.count(Template.Kind.PATH) == 0)) {
      texts.set(0, " " + texts.get(0));
      texts.add(0, "");
      arguments.add(subject);
    }
    Paths paths = new Paths(onScalar ? owner(subject) : subject, operands, !template.rejectsNull());
    int parameter = 0;
    for (Template.Hole hole : template.holes) {
      arguments.add(
          switch (hole.kind()) {
            case SUBJECT -> subject;
            case PATH -> paths.followToColumn(hole.path());
            case PARAMETER -> {
              Object value = criterion.values.get(parameter++);
              yield value == null ? new Expr.Null(subject.type()) : operands.addUntyped(value);
            }
          });
    }
    return within(paths, new Condition.Raw(texts, arguments, template.mayReadTables()));
  }

  /** A scalar has no fields, so the paths of a template on it start at its neighbours. */
  private static Expr owner(Expr scalar) {
    if (scalar instanceof Expr.Field field) {
      return field.entity();
    } else if (scalar instanceof Expr.Key key) {
      return key.entity();
    } else if (scalar instanceof Expr.UpdatedAt updatedAt) {
      return updatedAt.entity();
    }
    return scalar instanceof Expr.JsonMember member ? member.owner() : scalar;
  }

  /** Requires the condition of some element of each collection that the paths went through. */
  private static Condition within(Paths paths, Condition condition) {
    List<Variable> variables = paths.variables();
    Condition wrapped = condition;
    for (int i = variables.size() - 1; i >= 0; i--) {
      wrapped = new Condition.Exists(variables.get(i), wrapped);
    }
    return wrapped;
  }

  private static Criterion group(Kind kind, List<Criterion> operands) {
    return Criterion.group(kind, operands.toArray());
  }
}

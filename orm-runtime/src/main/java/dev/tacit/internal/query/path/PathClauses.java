package dev.tacit.internal.query.path;

import dev.tacit.internal.db.expr.QuerySql;
import dev.tacit.internal.db.expr.SqlLexicon;
import dev.tacit.internal.model.EntityType;
import dev.tacit.internal.model.Model;
import dev.tacit.internal.model.Property;
import dev.tacit.internal.query.tree.Bound;
import dev.tacit.internal.query.tree.Condition;
import dev.tacit.internal.query.tree.Expr;
import dev.tacit.internal.query.tree.ExprType;
import dev.tacit.internal.query.tree.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Turns the paths and conditions of one Orm's queries into trees. Clauses that differ only in their
 * values get the same tree instance, so that their SQL is compiled once.
 */
public final class PathClauses {
  private static final int MOST_TREES = 1024;
  private static final int LARGEST_SHARED = 32;
  private static final int LONGEST_SIGNATURE = 2048;

  private final Model model;
  private final QuerySql sql;
  private final SqlLexicon lexicon;
  private final Map<String, Object> trees = new ConcurrentHashMap<>();

  public PathClauses(Model model) {
    this.model = model;
    this.sql = QuerySql.of(model.dialect());
    this.lexicon = SqlLexicon.of(model.dialect());
  }

  public Bound<Condition> condition(EntityType type, Criterion criterion) {
    Operands operands = new Operands(model);
    Comparisons comparisons = new Comparisons(operands, sql);
    Condition tree =
        new Resolver(operands, comparisons, lexicon).resolve(new Expr.Root(type), criterion);
    if (criterion.size > LARGEST_SHARED || comparisons.dependsOnValues()) {
      return new Bound<>(tree, operands.toArray(), false);
    }
    StringBuilder signature = new StringBuilder(80).append(type.index()).append('?');
    sign(criterion, signature);
    return share(signature, tree, operands);
  }

  public Bound<Expr> sortKey(EntityType type, @Nullable String givenPath) {
    String path = Paths.required(givenPath);
    Operands operands = new Operands(model);
    Paths paths = new Paths(new Expr.Root(type), operands, false);
    Expr key = paths.followToColumn(path);
    if (!paths.variables().isEmpty()) {
      throw paths.wrong(
          path,
          Messages.name(paths.variables().get(0))
              + " holds many values, so it gives no order. Sort by a path through to-one"
              + " relations, or by a lambda with a count or sum.");
    }
    return share(new StringBuilder().append(type.index()).append('^').append(path), key, operands);
  }

  /** Returns the sort key for a type's own key, whatever that is called. */
  public Bound<Expr> keyOrder(EntityType type) {
    Expr key = new Expr.Key(new Expr.Root(type));
    return share(new StringBuilder().append(type.index()), key, new Operands(model));
  }

  /** Returns the relations along a path that has nothing else. */
  public List<Property> relations(EntityType type, @Nullable String givenPath) {
    String path = Paths.required(givenPath);
    Paths paths = new Paths(new Expr.Root(type), new Operands(model), false);
    Expr end = paths.followToColumn(path);
    if (!(end.type() instanceof ExprType.Row)) {
      throw paths.wrong(
          path,
          Messages.name(end)
              + " is not a relation. Name only relations in with(...): values are always loaded.");
    }
    List<Property> relations = new ArrayList<>();
    Expr step = end;
    while (!(step instanceof Expr.Root)) {
      Expr.Field field = (Expr.Field) (step instanceof Variable many ? many.collection() : step);
      relations.add(0, field.property());
      step = field.entity();
    }
    return relations;
  }

  /** Writes all that a tree depends on: structure, texts, and the classes of the values. */
  private static void sign(Criterion criterion, StringBuilder signature) {
    signature.append(criterion.kind.name()).append(':');
    signature.append(criterion.text.length()).append(':').append(criterion.text).append('(');
    if (criterion.kind == Criterion.Kind.IN) {
      signature.append(criterion.values.contains(null));
    } else {
      for (Object value : criterion.values) {
        signature.append(value == null ? "null" : value.getClass().getName()).append(',');
      }
    }
    for (Criterion operand : criterion.operands) {
      sign(operand, signature);
    }
    signature.append(')');
  }

  @SuppressWarnings("unchecked") // The signatures of conditions and sort keys never coincide.
  private <T> Bound<T> share(StringBuilder signature, T tree, Operands operands) {
    if (signature.length() > LONGEST_SIGNATURE) {
      return new Bound<>(tree, operands.toArray(), false);
    }
    String key = signature.toString();
    T known = (T) trees.get(key);
    if (known == null) {
      if (trees.size() >= MOST_TREES) {
        trees.clear();
      }
      trees.put(key, tree);
      known = tree;
    }
    return new Bound<>(known, operands.toArray(), true);
  }
}

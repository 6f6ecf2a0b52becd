package dev.tacit.internal.query;

import dev.tacit.QueryFunction;
import dev.tacit.QueryPredicate;
import dev.tacit.internal.model.EntityType;
import dev.tacit.internal.query.tree.Bound;
import dev.tacit.internal.query.tree.Condition;
import dev.tacit.internal.query.tree.Expr;
import dev.tacit.internal.query.tree.Selection;

/**
 * Turns a query's lambdas into trees. Each method throws {@code QueryException} for code that it
 * cannot translate.
 */
public interface LambdaTranslator {
  Bound<Condition> condition(EntityType root, QueryPredicate<?> lambda);

  Bound<Expr> sortKey(EntityType root, QueryFunction<?, ?> lambda);

  Selection selection(EntityType root, QueryFunction<?, ?> lambda);
}

package dev.tacit.internal.query;

import dev.tacit.Entity;
import dev.tacit.Query;
import dev.tacit.internal.query.path.PathClauses;

/** Makes the queries of one Orm, and holds what they share. */
public final class Queries {
  final Loader loader;
  final LambdaTranslator lambdas;
  final PathClauses paths;
  final Plans plans;

  public Queries(Loader loader, LambdaTranslator lambdas) {
    this.loader = loader;
    this.lambdas = lambdas;
    this.paths = new PathClauses(loader.model());
    this.plans = new Plans(loader);
  }

  /**
   * Returns the query for all objects of a class.
   *
   * @throws dev.tacit.MappingException if the class has no table
   */
  public <E extends Entity> Query<E> find(Class<E> type) {
    return new EntityQuery<>(this, QuerySpec.all(loader.model().require(type)));
  }
}

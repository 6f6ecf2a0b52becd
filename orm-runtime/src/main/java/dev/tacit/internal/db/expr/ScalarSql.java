package dev.tacit.internal.db.expr;

import dev.tacit.internal.db.Dialect;

/** The SQL of each {@link ScalarFunction} on one database. */
public interface ScalarSql {

  static ScalarSql of(Dialect dialect) {
    return dialect == Dialect.SQLITE ? new SqliteScalarSql() : new PostgresScalarSql();
  }

  /**
   * Returns SQL in which {@code {0}} and {@code {1}} stand for the arguments. They and the result
   * are in the standard forms of their types.
   */
  String template(ScalarFunction function);
}

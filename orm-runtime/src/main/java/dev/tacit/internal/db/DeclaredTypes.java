package dev.tacit.internal.db;

/** Chooses among the SQL types that a user declared for the two databases. */
public final class DeclaredTypes {
  private DeclaredTypes() {}

  public static String choose(Dialect dialect, String onSqlite, String onPostgres) {
    return dialect == Dialect.SQLITE ? onSqlite : onPostgres;
  }
}

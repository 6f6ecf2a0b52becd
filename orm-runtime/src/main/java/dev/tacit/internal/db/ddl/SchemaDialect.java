package dev.tacit.internal.db.ddl;

import dev.tacit.internal.db.Dialect;
import dev.tacit.internal.db.SqlConnection;
import dev.tacit.internal.db.SqlFailure;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What planning and applying a schema change must know about one kind of database. */
public interface SchemaDialect {

  static SchemaDialect of(Dialect dialect) {
    return dialect == Dialect.SQLITE ? SqliteSchemaDialect.get() : PostgresSchemaDialect.get();
  }

  DdlScript newScript();

  boolean hasTable(SqlConnection connection, String table);

  /**
   * Waits until no other process is changing the schema, and keeps them out until this transaction
   * ends. It leaves nothing on the session, which a pooler may hand to someone else.
   */
  void lock(SqlConnection migration);

  /** Returns the tables that writing needs on this database. It works without them, less well. */
  List<TableDefinition> supportTables();

  /** Returns a column default that gives the current instant. */
  String now();

  /** Returns a column default that gives a random UUID. */
  String randomUuid();

  /** Returns true if two spellings name the same column type. */
  boolean sameType(String a, String b);

  /** Returns true if a column of type {@code to} holds every value of one of type {@code from}. */
  boolean holdsAllOf(String to, String from);

  /** Returns a condition: the JSON array in this column has an element twice. */
  String repeatsElement(String column);

  /** Names the views and triggers that would break if these tables were dropped. */
  List<String> dependents(SqlConnection connection, List<String> tables);

  /**
   * Names what keeps a column from being dropped, or from changing its type, where the database's
   * own refusal would not.
   */
  List<String> dependents(SqlConnection connection, String table, String column, boolean dropping);

  /** Returns which rows broke a foreign key, if that is why a statement of a script failed. */
  @Nullable String brokenReference(SqlFailure failure);
}

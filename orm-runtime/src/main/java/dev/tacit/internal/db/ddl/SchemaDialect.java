package dev.tacit.internal.db.ddl;

import dev.tacit.internal.db.Dialect;
import dev.tacit.internal.db.SqlConnection;
import java.util.List;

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

  /** Names what would break, without the database objecting, if these tables were dropped. */
  List<String> silentDependents(SqlConnection connection, List<String> tables);
}

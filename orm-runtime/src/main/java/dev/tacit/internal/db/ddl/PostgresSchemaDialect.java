package dev.tacit.internal.db.ddl;

import dev.tacit.internal.db.ColumnForm;
import dev.tacit.internal.db.Dialect;
import dev.tacit.internal.db.SqlConnection;
import dev.tacit.internal.db.SqlFailure;
import dev.tacit.internal.db.StoredType;
import dev.tacit.internal.db.form.Forms;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Schema changes on PostgreSQL. */
final class PostgresSchemaDialect implements SchemaDialect {
  /** The advisory lock's key: "tacit" in ASCII. Every version of Tacit must use the same. */
  private static final long LOCK_KEY = 0x7461636974L;

  private PostgresSchemaDialect() {}

  static SchemaDialect get() {
    return new PostgresSchemaDialect();
  }

  @Override
  public DdlScript newScript() {
    return PostgresScript.empty();
  }

  @Override
  public boolean hasTable(SqlConnection connection, String table) {
    // Not to_regclass: its cache can miss a table that was made while this transaction waited.
    String select =
        "select relname from pg_class where pg_table_is_visible(oid) and relname = "
            + Queries.literal(table);
    return !Queries.texts(connection, select).isEmpty();
  }

  @Override
  public void lock(SqlConnection migration) {
    // Another process's change may rightly take long. But an ALTER TABLE that waits for a table
    // holds up every query behind it, so those give up soon, to be tried again.
    migration.executeUnreported("set local lock_timeout = 0");
    migration.executeUnreported("set local statement_timeout = 0");
    migration.executeUnreported("select pg_advisory_xact_lock(" + LOCK_KEY + ")");
    migration.executeUnreported("set local lock_timeout = '2s'");
  }

  @Override
  public List<TableDefinition> supportTables() {
    List<ColumnDefinition> columns =
        List.of(
            ColumnDefinition.required(
                "writer", Forms.of(Dialect.POSTGRES).standard(StoredType.UUID)),
            ColumnDefinition.required("counter", ColumnForm.int64(Dialect.POSTGRES)),
            ColumnDefinition.required("written_at", ColumnForm.instant(Dialect.POSTGRES)));
    return List.of(
        new TableDefinition("tacit_receipt", columns, List.of("writer"), false, List.of()));
  }

  @Override
  public String now() {
    return "now()";
  }

  @Override
  public String randomUuid() {
    return "gen_random_uuid()";
  }

  @Override
  public boolean sameType(String a, String b) {
    return a.equals(b) || PostgresTypeName.parse(a).equals(PostgresTypeName.parse(b));
  }

  @Override
  public boolean holdsAllOf(String to, String from) {
    return PostgresTypeName.parse(to).holdsAllOf(PostgresTypeName.parse(from));
  }

  @Override
  public String repeatsElement(String column) {
    return "(select count(*) > count(distinct e) from jsonb_array_elements("
        + column
        + "::jsonb) e)";
  }

  @Override
  public List<String> dependents(SqlConnection connection, List<String> tables) {
    List<String> dependents = new ArrayList<>();
    for (String table : tables) {
      for (String user : PostgresDependents.ofTable(connection, table)) {
        dependents.add("the " + user + " uses " + table);
      }
    }
    return dependents;
  }

  @Override
  public List<String> dependents(
      SqlConnection connection, String table, String column, boolean dropping) {
    return PostgresDependents.ofColumn(connection, table, column, dropping);
  }

  @Override
  public @Nullable String brokenReference(SqlFailure failure) {
    return failure.kind() == SqlFailure.Kind.FOREIGN_KEY ? failure.reason() : null;
  }
}

package dev.tacit.internal.db.ddl;

import dev.tacit.internal.db.SqlConnection;
import dev.tacit.internal.db.SqlFailure;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Schema changes on SQLite. */
final class SqliteSchemaDialect implements SchemaDialect {

  private SqliteSchemaDialect() {}

  static SchemaDialect get() {
    return new SqliteSchemaDialect();
  }

  @Override
  public DdlScript newScript() {
    return SqliteScript.empty();
  }

  @Override
  public boolean hasTable(SqlConnection connection, String table) {
    String select = "select name from sqlite_master where name = " + Queries.literal(table);
    return !Queries.texts(connection, select).isEmpty();
  }

  @Override
  public void lock(SqlConnection migration) {
    // The transaction holds the file's only write lock from its start.
  }

  @Override
  public List<TableDefinition> supportTables() {
    return List.of();
  }

  @Override
  public String now() {
    return "(strftime('%Y-%m-%d %H:%M:%f000', 'now'))";
  }

  @Override
  public String randomUuid() {
    return "(printf('%08x-%04x-4%03x-%04x-%012x', random() & 0xffffffff, random() & 0xffff,"
        + " random() & 0xfff, random() & 0x3fff | 0x8000, random() & 0xffffffffffff))";
  }

  /** A declared type does nothing but choose an affinity. */
  @Override
  public boolean sameType(String a, String b) {
    return a.equalsIgnoreCase(b) || affinity(a).equals(affinity(b));
  }

  @Override
  public boolean holdsAllOf(String to, String from) {
    return sameType(to, from);
  }

  @Override
  public String repeatsElement(String column) {
    return "(select count(*) > count(distinct type || quote(value)) from json_each("
        + column
        + "))";
  }

  @Override
  public List<String> dependents(SqlConnection connection, List<String> tables) {
    SqliteObjects objects = SqliteObjects.read(connection);
    List<String> dependents = new ArrayList<>();
    for (String table : tables) {
      for (String user : objects.usersOf(table, tables)) {
        dependents.add("the " + user + " uses " + table);
      }
    }
    return dependents;
  }

  @Override
  public List<String> dependents(
      SqlConnection connection, String table, String column, boolean dropping) {
    return List.of();
  }

  @Override
  public @Nullable String brokenReference(SqlFailure failure) {
    String reason = failure.reason();
    int start = reason.indexOf(SqliteRebuild.ORPHAN);
    return start < 0 ? null : reason.substring(start).replaceFirst("'$", "");
  }

  /** Applies the rules of "Datatypes In SQLite", section 3.1, in their order. */
  private static String affinity(String declaredType) {
    String type = declaredType.toLowerCase(Locale.ROOT);
    if (type.contains("int")) {
      return "integer";
    }
    if (type.contains("char") || type.contains("clob") || type.contains("text")) {
      return "text";
    }
    if (type.contains("blob") || type.isEmpty()) {
      return "blob";
    }
    return type.contains("real") || type.contains("floa") || type.contains("doub")
        ? "real"
        : "numeric";
  }
}

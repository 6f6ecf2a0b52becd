package dev.tacit.internal.db.expr;

import dev.tacit.internal.db.Dialect;
import dev.tacit.internal.db.StoredType;

/**
 * The parts of a query that the databases spell differently. Every expression, given or returned,
 * is atomic or in parentheses, and may be repeated.
 *
 * <p>A step into JSON gives JSON or, with {@code unquoted}, what {@code ColumnForm.fromJson} takes.
 * Only the latter is SQL's null for JSON's.
 */
public interface QuerySql {

  static QuerySql of(Dialect dialect) {
    return dialect == Dialect.SQLITE ? new SqliteQuerySql() : new PostgresQuerySql();
  }

  /** Steps to a member whose name is a Java identifier. */
  String jsonMember(String json, String name, boolean unquoted);

  /** Gives an object a member that it lacks, from JSON text. It writes the object only once. */
  String withDefault(String json, String name, String text);

  /** Returns JSON as a step with {@code unquoted} would have given it. */
  String unquoted(String json);

  /** Steps to the member that a text expression names. */
  String jsonEntry(String json, String key, boolean unquoted);

  /** Steps to an element of an array; null for a negative index. */
  String jsonElement(String json, String index, boolean unquoted);

  /** Returns a table of the elements of an array or the values of an object; empty for all else. */
  String jsonTable(String json, boolean object, String alias);

  /** Returns the current value of a {@link #jsonTable}. */
  String jsonTableValue(String alias, boolean unquoted);

  /** Returns a number that grows with each row of a {@link #jsonTable}. */
  String jsonTablePosition(String alias);

  /** Returns a JSON value as a number, boolean or text, or null if it is of another kind. */
  String jsonAs(String json, StoredType type);

  /** Returns a template in which {@code {0}} matches {@code {1}}, a {@link #likePattern}. */
  String like();

  /** Converts a pattern with {@code %}, {@code _} and backslash escapes. */
  String likePattern(String pattern);

  /** Returns a template in which {@code {0}} contains {@code {1}}. */
  String containsText();

  /** Makes a value behave in hand-written SQL as its Java type suggests: a number as a number. */
  String forHandWrittenSql(String value, StoredType type);

  /** Returns the operand of {@code limit} that sets none. */
  String noLimit();

  /** Returns true if only {@code in (select ...)}, not {@code exists}, can start at a subquery. */
  boolean needsInToStartAtSubquery();
}

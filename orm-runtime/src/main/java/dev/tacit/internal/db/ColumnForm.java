package dev.tacit.internal.db;

import dev.tacit.internal.db.form.Forms;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/**
 * How one column holds stored values, the immutable objects of a {@link StoredType}, on one
 * database. Forms are immutable.
 *
 * <p>The methods that wrap an SQL expression expect it atomic or in parentheses. They repeat it
 * only if it is a plain column reference, so a placeholder occurs once in what they return.
 */
public interface ColumnForm {

  /** Returns the form of a {@code Long}. */
  static ColumnForm int64(Dialect dialect) {
    return Forms.of(dialect).standard(StoredType.LONG);
  }

  /** Returns the form of a {@code String}. */
  static ColumnForm text(Dialect dialect) {
    return Forms.of(dialect).standard(StoredType.TEXT);
  }

  /** Returns the form of an {@code Instant}, which must be cut to microseconds. */
  static ColumnForm instant(Dialect dialect) {
    return Forms.of(dialect).standard(StoredType.INSTANT);
  }

  Dialect dialect();

  StoredType storedType();

  /** Returns the column's type, as the catalogue spells it. */
  String sqlType();

  /** Returns what follows the type in a column definition: a collate clause with a space, or "". */
  default String collation() {
    return "";
  }

  /** Returns the SQL for one bound value. It has exactly one {@code ?}. */
  default String placeholder() {
    return "?";
  }

  void bind(PreparedStatement statement, int index, @Nullable Object stored) throws SQLException;

  /**
   * Reads a column of the current row.
   *
   * @return null only for SQL NULL
   * @throws ValueException if the column holds something else than a value of this type
   */
  @Nullable Object read(ResultSet row, int index) throws SQLException;

  /** Returns SQL that sorts as Java sorts the values. Apply it to both sides of a comparison. */
  String comparable(String expression);

  /**
   * Returns SQL for {@code =}, {@code <>} and {@code in}; apply it to both sides. It can use an
   * index in some cases where {@link #comparable} cannot.
   */
  String equatable(String expression);

  /**
   * Returns SQL that gives the value in the canonical spelling of the standard form, for use in
   * other functions and against columns of another form.
   */
  default String standardized(String expression) {
    return expression;
  }

  /** Returns what an index or unique key must cover to serve this form: mostly the bare column. */
  default String indexed(String column) {
    return column;
  }

  /**
   * Converts a scalar that {@code ->>} or a JSON table function took out of a JSON value into an
   * expression of this form.
   */
  String fromJson(String expression);

  /** Returns a constant, for a column default or for a script that runs without parameters. */
  String literal(Object stored);

  /**
   * Checks a value against this column's own limits, such as those of {@code varchar(20)}.
   *
   * @throws ValueException if the database would cut, round or refuse it
   */
  default void check(Object stored) {}

  /** Returns false if {@link #check} never throws. */
  default boolean limited() {
    return false;
  }

  /**
   * Returns the value as it travels to the database. On SQLite that is a Long, Double, String or
   * byte[]. On PostgreSQL it is a String, the text input of the column's type.
   */
  Object plain(Object stored);

  /**
   * Returns the {@code pg_type} name of {@link #binary}'s output, such as {@code int8}. It is null
   * on SQLite, and for columns that only take text input, which a cast to {@link #castType} gives.
   */
  default @Nullable String binaryType() {
    return null;
  }

  /** Returns the value in PostgreSQL's binary format, without a length. */
  default byte[] binary(Object stored) {
    throw new UnsupportedOperationException(sqlType() + " has no binary format");
  }

  /** Returns the type of the values that {@link #equatable} wraps: text for a PostgreSQL enum. */
  default String comparedType() {
    return castType();
  }

  /** Returns the type to cast a value to: {@link #sqlType} without a length or precision. */
  default String castType() {
    return sqlType();
  }
}

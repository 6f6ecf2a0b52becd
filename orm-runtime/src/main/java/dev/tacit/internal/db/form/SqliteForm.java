package dev.tacit.internal.db.form;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tacit.internal.db.ColumnForm;
import dev.tacit.internal.db.Dialect;
import dev.tacit.internal.db.StoredType;
import dev.tacit.internal.db.ValueException;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Types;
import org.jspecify.annotations.Nullable;

/**
 * A column that Tacit made on SQLite. Rows that others add may spell a value in another way, so
 * comparisons first bring it to the canonical spelling; see {@link SqliteSpellings}.
 */
final class SqliteForm implements ColumnForm {

  /** What the SQL that compares the column has to allow for. */
  enum Use {
    PLAIN,
    /** The SQL is in an index, so it uses only functions that the sqlite3 shell has. */
    INDEXED,
    /** Rows are found by the bare column, so only the canonical spelling is read. */
    KEY
  }

  private final StoredType type;
  private final Use use;

  SqliteForm(StoredType type, Use use) {
    this.type = type;
    this.use = use;
  }

  @Override
  public Dialect dialect() {
    return Dialect.SQLITE;
  }

  @Override
  public StoredType storedType() {
    return type;
  }

  @Override
  public String sqlType() {
    return switch (type) {
      case BOOLEAN, BYTE, SHORT, INT, LONG, DURATION -> "integer";
      // "blob" switches off the column's affinity. REAL affinity turns -0.0 into 0.
      case FLOAT, DOUBLE -> "float blob";
      case BYTES -> "blob";
      default -> "text";
    };
  }

  @Override
  public String collation() {
    return type == StoredType.UUID ? " collate nocase" : "";
  }

  @Override
  public void bind(PreparedStatement statement, int index, @Nullable Object stored)
      throws SQLException {
    bindPlain(statement, index, stored == null ? null : plain(stored));
  }

  static void bindPlain(PreparedStatement statement, int index, @Nullable Object plain)
      throws SQLException {
    if (plain == null) {
      statement.setNull(index, Types.NULL);
    } else if (plain instanceof String text) {
      statement.setString(index, text);
    } else if (plain instanceof Long whole) {
      statement.setLong(index, whole);
    } else if (plain instanceof Double real) {
      statement.setDouble(index, real);
    } else {
      statement.setBytes(index, (byte[]) plain);
    }
  }

  @Override
  public @Nullable Object read(ResultSet row, int index) throws SQLException {
    return switch (type) {
      case BOOLEAN, BYTE, SHORT, INT, LONG, FLOAT, DOUBLE, DURATION -> readNumber(row, index);
      case BYTES -> row.getBytes(index);
      default -> {
        byte[] bytes = readUtf8(row, index);
        yield bytes == null ? null : fromText(bytes);
      }
    };
  }

  /** Uses getObject, because getLong and getDouble make a number of any text. */
  private @Nullable Object readNumber(ResultSet row, int index) throws SQLException {
    Object raw = row.getObject(index);
    if (raw == null || raw.getClass() == type.storedClass()) {
      return raw;
    }
    if (raw instanceof Long whole && type == StoredType.INT && whole == whole.intValue()) {
      return whole.intValue();
    }
    if (raw instanceof String text) {
      checkSpelling(text);
    }
    return SqliteValues.decode(type, raw, null);
  }

  /** Reads text as bytes, which skips the ByteBuffer that the driver makes for each string. */
  static byte @Nullable [] readUtf8(ResultSet row, int index) throws SQLException {
    if (SqliteFunctions.allTextIsUtf8()) {
      return row.getBytes(index);
    }
    String text = row.getString(index);
    return text == null ? null : text.getBytes(UTF_8);
  }

  private Object fromText(byte[] bytes) {
    Object canonical =
        switch (type) {
          case TEXT, ENUM, JSON -> text(bytes);
          case INSTANT -> CanonicalTime.instant(bytes);
          case DATE_TIME -> CanonicalTime.dateTime(bytes);
          case DATE -> CanonicalTime.date(bytes);
          case TIME -> CanonicalTime.time(bytes);
          default -> null;
        };
    if (canonical != null) {
      return canonical;
    }
    String text = text(bytes);
    Object stored = SqliteValues.decode(type, text, null);
    checkSpelling(text);
    if (use == Use.KEY && type != StoredType.UUID && !plain(stored).equals(text)) {
      throw otherSpelling();
    }
    return stored;
  }

  static String text(byte[] bytes) {
    String text = new String(bytes, UTF_8);
    if (!SqliteValues.isIntact(text, bytes)) {
      throw new ValueException(
          "the value is not UTF-8 text; convert it, or declare the field as byte[]");
    }
    return text;
  }

  /** Refuses a spelling that queries would not compare correctly. */
  private void checkSpelling(String text) {
    if (!SqliteSpellings.isUnderstood(type, text, use == Use.INDEXED)) {
      SqliteValues.decode(type, text, null); // junk gets the better message
      throw otherSpelling();
    }
  }

  private ValueException otherSpelling() {
    return new ValueException(
        "queries cannot compare the value as it is spelled; write "
            + ValueText.describe(type)
            + " as docs/types.md shows");
  }

  @Override
  public String comparable(String expression) {
    if (use == Use.KEY && type != StoredType.DECIMAL && type != StoredType.BIG_INTEGER) {
      return expression;
    }
    return switch (type) {
      case UUID -> Expressions.apply(SqliteSpellings.SIGNED_UUID, expression);
      case DECIMAL, BIG_INTEGER ->
          use == Use.INDEXED && Expressions.isColumn(expression)
              ? Expressions.apply(SqliteSpellings.decimalKey(), expression)
              : SqliteFunctions.sortKey(type, expression);
      case OFFSET_TIME, OFFSET_DATE_TIME, ZONED_DATE_TIME, JSON ->
          SqliteFunctions.sortKey(type, expression);
      default -> standardized(expression);
    };
  }

  @Override
  public String equatable(String expression) {
    return use == Use.KEY || type == StoredType.UUID ? expression : comparable(expression);
  }

  @Override
  public String standardized(String expression) {
    if (use == Use.KEY || expression.equals("?")) {
      return expression;
    }
    String template = SqliteSpellings.canonical(type, use == Use.INDEXED);
    if (template.indexOf('@') != template.lastIndexOf('@') && !Expressions.isColumn(expression)) {
      return SqliteFunctions.canonical(type, expression, null);
    }
    return Expressions.apply(template, expression);
  }

  @Override
  public String indexed(String column) {
    return switch (type) {
      // No built-in function gives their order. A unique key compares their canonical text.
      case OFFSET_TIME, OFFSET_DATE_TIME, ZONED_DATE_TIME, JSON -> column;
      default -> use == Use.INDEXED ? equatable(column) : column;
    };
  }

  @Override
  public String fromJson(String expression) {
    return switch (type) {
      case BOOLEAN, BYTE, SHORT, INT, LONG, CHAR, TEXT, ENUM, JSON, PERIOD, YEAR_MONTH, MONTH_DAY ->
          expression;
      default -> SqliteFunctions.canonical(type, expression, null);
    };
  }

  @Override
  public String literal(Object stored) {
    return SqliteValues.literal(plain(stored));
  }

  @Override
  public Object plain(Object stored) {
    return SqliteValues.encode(type, stored);
  }
}

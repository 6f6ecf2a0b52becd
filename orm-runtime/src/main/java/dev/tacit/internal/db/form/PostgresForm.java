package dev.tacit.internal.db.form;

import dev.tacit.internal.db.ColumnForm;
import dev.tacit.internal.db.Dialect;
import dev.tacit.internal.db.StoredType;
import dev.tacit.internal.db.ValueException;
import java.math.BigDecimal;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Types;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.util.HexFormat;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A column that Tacit made on PostgreSQL: the native type, or text where that would lose a part.
 */
final class PostgresForm implements ColumnForm {
  private final StoredType type;
  private final boolean key;
  private final String typeName;
  private final String placeholder;

  PostgresForm(StoredType type, boolean key) {
    this.type = type;
    this.key = key;
    this.typeName =
        switch (type) {
          case BOOLEAN -> "bool";
          case BYTE, SHORT -> "int2";
          case INT -> "int4";
          case LONG -> "int8";
          case FLOAT -> "float4";
          case DOUBLE -> "float8";
          case BIG_INTEGER, DECIMAL -> "numeric";
          case UUID -> "uuid";
          case BYTES -> "bytea";
          case INSTANT -> "timestamptz";
          case DATE -> "date";
          case TIME -> "time";
          case DATE_TIME -> "timestamp";
          case DURATION -> "interval";
          case JSON -> "jsonb";
          default -> "text";
        };
    this.placeholder = "?::".concat(typeName);
  }

  @Override
  public Dialect dialect() {
    return Dialect.POSTGRES;
  }

  @Override
  public StoredType storedType() {
    return type;
  }

  @Override
  public String sqlType() {
    return switch (typeName) {
      case "bool" -> "boolean";
      case "int2" -> "smallint";
      case "int4" -> "integer";
      case "int8" -> "bigint";
      case "float4" -> "real";
      case "float8" -> "double precision";
      case "timestamptz" -> "timestamp with time zone";
      case "timestamp" -> "timestamp without time zone";
      case "time" -> "time without time zone";
      default -> typeName;
    };
  }

  /** Collates by code point, so that one index serves equality, ranges, prefixes and order. */
  @Override
  public String collation() {
    return isText() ? PostgresSql.BY_CODE_POINT : "";
  }

  private boolean isText() {
    return typeName.equals("text");
  }

  @Override
  public String placeholder() {
    return placeholder;
  }

  @Override
  public void bind(PreparedStatement statement, int index, @Nullable Object stored)
      throws SQLException {
    if (stored == null) {
      statement.setNull(index, Types.OTHER);
      return;
    }
    switch (type) {
      case BOOLEAN -> statement.setBoolean(index, (Boolean) stored);
      case BYTE, SHORT -> statement.setShort(index, ((Number) stored).shortValue());
      case INT -> statement.setInt(index, (Integer) stored);
      case LONG -> statement.setLong(index, (Long) stored);
      case DOUBLE -> statement.setDouble(index, (Double) stored);
      case TEXT, ENUM -> statement.setString(index, (String) stored);
      case UUID -> statement.setObject(index, stored);
      case BYTES -> statement.setBytes(index, (byte[]) stored);
      default -> statement.setObject(index, plain(stored), Types.OTHER);
    }
  }

  @Override
  public @Nullable Object read(ResultSet row, int index) throws SQLException {
    try {
      return readColumn(row, index);
    } catch (SQLException e) {
      // Class 22 is bad data, such as NaN in a numeric. The message would repeat the value.
      String state = e.getSQLState();
      if (state != null && (state.startsWith("22") || state.equals("42821"))) {
        throw ValueText.notA(type, "one");
      }
      throw e;
    }
  }

  private @Nullable Object readColumn(ResultSet row, int index) throws SQLException {
    return switch (type) {
      case TEXT, ENUM, JSON -> row.getString(index);
      case BOOLEAN -> nullOr(row.getBoolean(index), row);
      case BYTE, SHORT, INT, LONG -> nullOr(ValueText.narrow(type, row.getLong(index)), row);
      case FLOAT -> nullOr(row.getFloat(index), row);
      case DOUBLE -> nullOr(row.getDouble(index), row);
      case DECIMAL -> decimal(row.getBigDecimal(index));
      case UUID -> row.getObject(index, UUID.class);
      case BYTES -> row.getBytes(index);
      case INSTANT -> instant(row.getObject(index, OffsetDateTime.class));
      case DATE -> row.getObject(index, LocalDate.class);
      case DATE_TIME -> row.getObject(index, LocalDateTime.class);
      case TIME -> time(row.getString(index));
      case DURATION -> PostgresInterval.parse(row.getString(index));
      default -> {
        String text = row.getString(index);
        yield text == null ? null : ValueText.parse(type, text);
      }
    };
  }

  private static @Nullable Object nullOr(Object value, ResultSet row) throws SQLException {
    return row.wasNull() ? null : value;
  }

  private static @Nullable BigDecimal decimal(@Nullable BigDecimal value) {
    return value != null && value.scale() < 0 ? value.setScale(0) : value;
  }

  private static @Nullable Instant instant(@Nullable OffsetDateTime value) {
    if (value == null) {
      return null;
    } else if (value.equals(OffsetDateTime.MAX)) {
      return Instant.MAX;
    }
    return value.equals(OffsetDateTime.MIN) ? Instant.MIN : value.toInstant();
  }

  private static @Nullable LocalTime time(@Nullable String text) {
    if (text != null && text.startsWith("24")) {
      throw new ValueException("the value is 24:00, which a LocalTime cannot be; use 00:00");
    }
    return text == null ? null : LocalTime.parse(text);
  }

  @Override
  public String comparable(String expression) {
    return switch (type) {
      case UUID -> key ? expression : Expressions.apply(PostgresSql.SIGNED_UUID, expression);
      case OFFSET_TIME, OFFSET_DATE_TIME, ZONED_DATE_TIME ->
          PostgresSql.offsetTimeKey(type, expression);
      default -> isText() ? PostgresSql.byCodePoint(expression) : expression;
    };
  }

  @Override
  public String equatable(String expression) {
    return switch (type) {
      case OFFSET_TIME, OFFSET_DATE_TIME, ZONED_DATE_TIME ->
          key ? expression : comparable(expression);
      default -> expression;
    };
  }

  @Override
  public String fromJson(String expression) {
    if (type == StoredType.BYTES) {
      return "decode(" + expression + ", 'base64')";
    }
    return isText() ? expression : "(" + expression + ")::" + typeName;
  }

  @Override
  public String literal(Object stored) {
    return switch (type) {
      case BOOLEAN, BYTE, SHORT, INT, LONG -> stored.toString();
      default -> PostgresSql.quote(plain(stored)) + (isText() ? "" : "::" + typeName);
    };
  }

  @Override
  public String plain(Object stored) {
    return switch (type) {
      case BYTES -> "\\x" + HexFormat.of().formatHex((byte[]) stored);
      case DURATION -> StoredValues.micros((Duration) stored) + " microseconds";
      default -> ValueText.print(type, stored);
    };
  }

  @Override
  public String binaryType() {
    return typeName;
  }

  @Override
  public byte[] binary(Object stored) {
    return PostgresBinary.of(type, stored);
  }

  @Override
  public String castType() {
    return typeName;
  }
}

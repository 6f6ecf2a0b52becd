package dev.tacit.internal.db.form;

import dev.tacit.internal.db.ColumnForm;
import dev.tacit.internal.db.StoredType;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The form of a column that someone else declared: a carrier form that moves the column's own
 * values, and what it takes to convert, limit and compare them. It is set up once, before any use.
 */
final class AdaptedForm extends ForwardingForm {
  private final ColumnForm standard;
  private final String sqlType;
  private String collation = "";
  private UnaryOperator<Object> encode = UnaryOperator.identity();
  private UnaryOperator<Object> decode = UnaryOperator.identity();
  private UnaryOperator<String> standardize = UnaryOperator.identity();
  private @Nullable UnaryOperator<String> comparable;
  private @Nullable UnaryOperator<String> equatable;
  private @Nullable Consumer<Object> limit;

  AdaptedForm(StoredType type, String sqlType, ColumnForm carrier) {
    super(carrier);
    this.standard = Forms.of(carrier.dialect()).standard(type);
    this.sqlType = sqlType;
  }

  AdaptedForm converting(UnaryOperator<Object> encode, UnaryOperator<Object> decode) {
    this.encode = encode;
    this.decode = decode;
    return this;
  }

  /** Sets the SQL that gives the standard form's value. Comparisons go through it by default. */
  AdaptedForm standardizedBy(UnaryOperator<String> sql) {
    this.standardize = sql;
    return this;
  }

  /** As {@link #standardizedBy(UnaryOperator)}, for a template with {@code @} for the value. */
  AdaptedForm standardizedBy(String template) {
    return standardizedBy(expression -> Expressions.apply(template, expression));
  }

  AdaptedForm comparedBy(UnaryOperator<String> sql) {
    this.comparable = sql;
    return equatedBy(sql);
  }

  AdaptedForm equatedBy(UnaryOperator<String> sql) {
    this.equatable = sql;
    return this;
  }

  /** Says that the column sorts as the values do, so that its indexes can be used. */
  AdaptedForm comparedBare() {
    return comparedBy(UnaryOperator.identity());
  }

  /** Adds a check, which throws {@code ValueException} for a value that the column would change. */
  AdaptedForm limitedBy(Consumer<Object> check) {
    this.limit = limit == null ? check : limit.andThen(check);
    return this;
  }

  AdaptedForm collated(String clause) {
    this.collation = clause;
    return this;
  }

  @Override
  public StoredType storedType() {
    return standard.storedType();
  }

  @Override
  public String sqlType() {
    return sqlType;
  }

  @Override
  public String collation() {
    return collation;
  }

  @Override
  public void bind(PreparedStatement statement, int index, @Nullable Object stored)
      throws SQLException {
    base.bind(statement, index, stored == null ? null : encode.apply(stored));
  }

  @Override
  public @Nullable Object read(ResultSet row, int index) throws SQLException {
    Object carried = base.read(row, index);
    return carried == null ? null : decode.apply(carried);
  }

  @Override
  public String standardized(String expression) {
    return standardize.apply(expression);
  }

  @Override
  public String comparable(String expression) {
    return comparable != null
        ? comparable.apply(expression)
        : standard.comparable(standardized(expression));
  }

  @Override
  public String equatable(String expression) {
    return equatable != null
        ? equatable.apply(expression)
        : standard.equatable(standardized(expression));
  }

  @Override
  public String indexed(String column) {
    return column;
  }

  @Override
  public String fromJson(String expression) {
    return standard.fromJson(expression);
  }

  @Override
  public void check(Object stored) {
    if (limit != null) {
      limit.accept(stored);
    }
    if (base.limited()) {
      base.check(encode.apply(stored));
    }
  }

  @Override
  public boolean limited() {
    return limit != null || base.limited();
  }

  @Override
  public String literal(Object stored) {
    return base.literal(encode.apply(stored));
  }

  @Override
  public Object plain(Object stored) {
    return base.plain(encode.apply(stored));
  }

  @Override
  public byte[] binary(Object stored) {
    return base.binary(encode.apply(stored));
  }
}

package dev.tacit.internal.db.form;

import dev.tacit.internal.db.ColumnForm;
import dev.tacit.internal.db.Dialect;
import dev.tacit.internal.db.StoredType;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** A form that is another one, but for what a subclass overrides. */
abstract class ForwardingForm implements ColumnForm {
  final ColumnForm base;

  ForwardingForm(ColumnForm base) {
    this.base = base;
  }

  @Override
  public Dialect dialect() {
    return base.dialect();
  }

  @Override
  public StoredType storedType() {
    return base.storedType();
  }

  @Override
  public String sqlType() {
    return base.sqlType();
  }

  @Override
  public String collation() {
    return base.collation();
  }

  @Override
  public String placeholder() {
    return base.placeholder();
  }

  @Override
  public void bind(PreparedStatement statement, int index, @Nullable Object stored)
      throws SQLException {
    base.bind(statement, index, stored);
  }

  @Override
  public @Nullable Object read(ResultSet row, int index) throws SQLException {
    return base.read(row, index);
  }

  @Override
  public String comparable(String expression) {
    return base.comparable(expression);
  }

  @Override
  public String equatable(String expression) {
    return base.equatable(expression);
  }

  @Override
  public String standardized(String expression) {
    return base.standardized(expression);
  }

  @Override
  public String indexed(String column) {
    return base.indexed(column);
  }

  @Override
  public String fromJson(String expression) {
    return base.fromJson(expression);
  }

  @Override
  public String literal(Object stored) {
    return base.literal(stored);
  }

  @Override
  public void check(Object stored) {
    base.check(stored);
  }

  @Override
  public boolean limited() {
    return base.limited();
  }

  @Override
  public Object plain(Object stored) {
    return base.plain(stored);
  }

  @Override
  public @Nullable String binaryType() {
    return base.binaryType();
  }

  @Override
  public byte[] binary(Object stored) {
    return base.binary(stored);
  }

  @Override
  public String comparedType() {
    return base.comparedType();
  }

  @Override
  public String castType() {
    return base.castType();
  }
}

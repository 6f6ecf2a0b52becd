package dev.tacit.internal.query.sql;

import dev.tacit.internal.db.ColumnForm;
import dev.tacit.internal.value.ValueType;

/**
 * An atomic SQL expression, in the form of a value type.
 *
 * @param column whether it is a table's column, which may spell its values in its own way
 */
record Operand(String sql, ValueType type, boolean column) {
  ColumnForm form() {
    return type.form();
  }

  /** Returns SQL for an equality. A form that sees a plain {@code ?} can spare it a conversion. */
  String equatable() {
    return Parameters.isMark(sql) ? form().equatable("?").replace("?", sql) : form().equatable(sql);
  }

  /** Returns SQL that sorts as Java sorts the values. */
  String comparable() {
    return Parameters.isMark(sql)
        ? form().comparable("?").replace("?", sql)
        : form().comparable(sql);
  }
}

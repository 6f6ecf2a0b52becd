package dev.tacit.internal.db.form;

import dev.tacit.internal.db.ColumnForm;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A form whose values Java sorts in another order than their stored ones. */
final class ReorderedForm extends ForwardingForm {
  /** The names in their order, or null for numbers that sort downwards. */
  private final @Nullable List<String> constants;

  ReorderedForm(ColumnForm base, @Nullable List<String> constants) {
    super(base);
    this.constants = constants;
  }

  @Override
  public String comparable(String expression) {
    if (constants == null) {
      return "(- " + base.comparable(expression) + ")";
    }
    if (constants.isEmpty()) {
      return expression;
    }
    StringBuilder sql = new StringBuilder("(case ").append(base.standardized(expression));
    for (int i = 0; i < constants.size(); i++) {
      sql.append(" when ").append(Expressions.quote(constants.get(i))).append(" then ").append(i);
    }
    return sql.append(" end)").toString();
  }
}

package dev.tacit.internal.db.expr;

import static dev.tacit.internal.db.expr.ScalarTemplates.lowBits;

import dev.tacit.internal.db.Dialect;
import dev.tacit.internal.db.form.Forms;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The scalar functions on SQLite. It calls back into Java where its own would differ: a long that
 * overflows becomes a double, NaN becomes null, decimals are text, and only ASCII has a case.
 */
final class SqliteScalarSql implements ScalarSql {

  @Override
  public String template(ScalarFunction function) {
    return switch (function) {
      case SAME -> "{0}";
      case ADD_INT -> lowBits("{0} + {1}", 32);
      case SUBTRACT_INT -> lowBits("{0} - {1}", 32);
      case MULTIPLY_INT -> lowBits("{0} * {1}", 32);
      case DIVIDE_INT -> lowBits("{0} / {1}", 32);
      case NEGATE_INT -> lowBits("- {0}", 32);
      case ABS_INT -> lowBits("abs({0})", 32);
      case SHIFT_LEFT_INT -> lowBits("{0} << ({1} & 31)", 32);
      case SHIFT_RIGHT_INT -> "{0} >> ({1} & 31)";
      case SHIFT_LEFT_LONG -> "{0} << ({1} & 63)";
      case SHIFT_RIGHT_LONG -> "{0} >> ({1} & 63)";
      case REMAINDER -> "{0} % {1}";
      case BIT_AND -> "{0} & {1}";
      case BIT_OR -> "{0} | {1}";
      case MIN -> "min({0}, {1})";
      case MAX -> "max({0}, {1})";
      case TO_INT -> lowBits("{0}", 32);
      case TO_SHORT -> lowBits("{0}", 16);
      case TO_BYTE -> lowBits("{0}", 8);
      case JSON_LONG, JSON_DECIMAL ->
          SqliteCallback.call(
              function, "case when json_type({0}) in ('integer', 'real') then {0} end");
      case CHAR_CODE -> "coalesce(unicode({0}), 0)";
      case TO_TEXT, TO_DECIMAL -> "cast({0} as text)";
      case UUID_TEXT -> "lower({0})";
      case CONCAT -> "{0} || {1}";
      case STARTS_WITH -> "instr({0}, {1}) = 1";
      case ENDS_WITH -> "substr({0}, length({0}) - length({1}) + 1) = {1} collate binary";
      case CONTAINS -> "instr({0}, {1}) > 0";
      case TRIM -> trim(ScalarTemplates.controlsAndSpace());
      case STRIP -> trim(ScalarTemplates.whitespace());
      case IS_BLANK -> trim(ScalarTemplates.whitespace()) + " = ''";
      case INSTANT_OF -> Forms.of(Dialect.SQLITE).instantOf("{0}");
      case DATE_OF -> "substr({0}, 1, 10)";
      case TIME_OF -> "substr({0}, 12)";
      case YEAR -> digits(1, 4);
      case MONTH -> digits(6, 2);
      case DAY_OF_MONTH -> digits(9, 2);
      case DAY_OF_YEAR -> "cast(strftime('%j', {0}) as integer)";
      case DAY_OF_WEEK -> "(strftime('%w', {0}) + 6) % 7 + 1";
      case HOUR -> digits(1, 2);
      case MINUTE -> digits(4, 2);
      case SECOND -> digits(7, 2);
      case NEGATE_LONG,
          ABS_LONG,
          NEGATE_FLOATING,
          ABS_FLOATING,
          IS_MINUS_ZERO,
          NEGATE_DECIMAL,
          ABS_DECIMAL,
          DECIMAL_SCALE,
          TO_FLOAT,
          TO_DOUBLE,
          TRUNCATE_TO_INT,
          TRUNCATE_TO_LONG,
          LENGTH,
          LOWER,
          UPPER,
          FOLD_CASE,
          LOCAL_OF ->
          SqliteCallback.call(function, "{0}");
      case ADD_LONG,
          SUBTRACT_LONG,
          MULTIPLY_LONG,
          DIVIDE_LONG,
          BIT_XOR,
          ADD_FLOAT,
          SUBTRACT_FLOAT,
          MULTIPLY_FLOAT,
          DIVIDE_FLOAT,
          ADD_DOUBLE,
          SUBTRACT_DOUBLE,
          MULTIPLY_DOUBLE,
          DIVIDE_DOUBLE,
          MIN_FLOATING,
          MAX_FLOATING,
          ADD_DECIMAL,
          SUBTRACT_DECIMAL,
          MULTIPLY_DECIMAL,
          PLUS_MONTHS,
          PLUS_SECONDS,
          INSTANT_PLUS_SECONDS ->
          SqliteCallback.call(function, "{0}, {1}");
    };
  }

  private static String digits(int start, int length) {
    return "cast(substr({0}, " + start + ", " + length + ") as integer)";
  }

  private static String trim(IntStream characters) {
    return characters
        .mapToObj(Integer::toString)
        .collect(Collectors.joining(",", "trim({0}, char(", "))"));
  }
}

package dev.tacit.internal.db.expr;

import dev.tacit.internal.db.Dialect;
import dev.tacit.internal.db.form.Forms;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.stream.IntStream;

/**
 * The scalar functions on PostgreSQL. It may evaluate a condition's parts in any order, so none may
 * fail for a row that another part rules out: whole numbers are computed in a wider type and then
 * wrapped, and a divisor is never zero.
 */
final class PostgresScalarSql implements ScalarSql {
  private static final String TWO_TO_63 = "9223372036854775808";
  private static final String TWO_TO_64 = "18446744073709551616";

  // Explicit collations must agree wherever two texts meet, so every result ends in this one.
  private static final String PLAIN = " collate \"C\"";
  private static final String UNICODE = " collate \"und-x-icu\"";

  @Override
  public String template(ScalarFunction function) {
    return switch (function) {
      case SAME -> "{0}";
      case ADD_INT -> toInt("{0}::int8 + {1}");
      case SUBTRACT_INT -> toInt("{0}::int8 - {1}");
      case MULTIPLY_INT -> toInt("{0}::int8 * {1}");
      case DIVIDE_INT -> toInt("{0}::int8 / nullif({1}, 0)");
      case NEGATE_INT -> toInt("- {0}::int8");
      case ABS_INT -> toInt("abs({0}::int8)");
      case SHIFT_LEFT_INT -> toInt("{0}::int8 << ({1} & 31)::int4");
      case SHIFT_RIGHT_INT -> "{0}::int4 >> ({1} & 31)::int4";
      case ADD_LONG -> toLong("{0}::numeric + {1}");
      case SUBTRACT_LONG -> toLong("{0}::numeric - {1}");
      case MULTIPLY_LONG -> toLong("{0}::numeric * {1}");
      case DIVIDE_LONG -> toLong("div({0}, nullif({1}, 0))");
      case NEGATE_LONG -> toLong("- {0}::numeric");
      case ABS_LONG -> toLong("abs({0}::numeric)");
      case SHIFT_LEFT_LONG -> "{0}::int8 << ({1} & 63)::int4";
      case SHIFT_RIGHT_LONG -> "{0}::int8 >> ({1} & 63)::int4";
      case REMAINDER -> "{0} % nullif({1}, 0)";
      case BIT_AND -> "{0} & {1}";
      case BIT_OR -> "{0} | {1}";
      case BIT_XOR -> "{0} # {1}";
      case MIN -> "least({0}, {1})";
      case MAX -> "greatest({0}, {1})";
      case ADD_FLOAT, ADD_DOUBLE, ADD_DECIMAL -> "{0} + {1}";
      case SUBTRACT_FLOAT, SUBTRACT_DOUBLE, SUBTRACT_DECIMAL -> "{0} - {1}";
      case MULTIPLY_FLOAT, MULTIPLY_DOUBLE, MULTIPLY_DECIMAL -> "{0} * {1}";
      case DIVIDE_FLOAT -> divide("float4");
      case DIVIDE_DOUBLE -> divide("float8");
      case NEGATE_FLOATING, NEGATE_DECIMAL -> "- {0}";
      case ABS_FLOATING, ABS_DECIMAL -> "abs({0})";
      // NaN is the greatest number, and must win here too.
      case MIN_FLOATING -> "- (" + greatest("- {0}", "- {1}") + ")";
      case MAX_FLOATING -> greatest("{0}", "{1}");
      case IS_MINUS_ZERO -> "{0}::text = '-0'";
      case DECIMAL_SCALE -> "scale({0})";
      case TO_FLOAT -> "{0}::float4";
      case TO_DOUBLE -> "{0}::float8";
      case TO_DECIMAL -> "{0}::numeric";
      case TO_INT -> toInt("{0}::int8");
      case TO_SHORT -> "(" + ScalarTemplates.lowBits("{0}", 16) + ")::int2";
      case TO_BYTE -> "(" + ScalarTemplates.lowBits("{0}", 8) + ")::int2";
      case TRUNCATE_TO_INT -> truncate(Integer.MIN_VALUE, Integer.MAX_VALUE, "int4");
      case TRUNCATE_TO_LONG -> truncate(Long.MIN_VALUE, Long.MAX_VALUE, "int8");
      case JSON_LONG ->
          jsonNumber("scale(a) = 0 and a >= -" + TWO_TO_63 + " and a < " + TWO_TO_63, "a::int8");
      case JSON_DECIMAL -> jsonNumber("scale(a) > 0", "a");
      case CHAR_CODE -> "ascii({0})";
      case TO_TEXT, UUID_TEXT -> "{0}::text" + PLAIN;
      case CONCAT -> "{0}" + PLAIN + " || {1}";
      case LENGTH ->
          "length(regexp_replace({0}" + PLAIN + ", E'[\\U00010000-\\U0010FFFF]', '..', 'g'))";
      case STARTS_WITH -> "starts_with({0}" + PLAIN + ", {1})";
      case ENDS_WITH -> "right({0}, length({1})) = {1}" + PLAIN;
      case CONTAINS -> "strpos({0}" + PLAIN + ", {1}) > 0";
      case LOWER -> "lower({0}" + UNICODE + ")" + PLAIN;
      case UPPER -> "upper({0}" + UNICODE + ")" + PLAIN;
      case FOLD_CASE -> foldCase();
      case TRIM -> "btrim({0}, " + text(ScalarTemplates.controlsAndSpace()) + ")";
      case STRIP -> "btrim({0}, " + text(ScalarTemplates.whitespace()) + ")";
      case IS_BLANK -> template(ScalarFunction.STRIP) + " = ''";
      case INSTANT_OF -> Forms.of(Dialect.POSTGRES).instantOf("{0}");
      case LOCAL_OF -> "substring({0} from '^[0-9-]+[T ][0-9:.]+')::timestamp";
      case DATE_OF -> "{0}::date";
      case TIME_OF -> "{0}::time";
      case YEAR -> extract("year");
      case MONTH -> extract("month");
      case DAY_OF_MONTH -> extract("day");
      case DAY_OF_YEAR -> extract("doy");
      case DAY_OF_WEEK -> extract("isodow");
      case HOUR -> extract("hour");
      case MINUTE -> extract("minute");
      case SECOND -> "floor(extract(second from {0}))::int4";
      case PLUS_MONTHS -> "{0} + {1} * interval '1 month'";
      case PLUS_SECONDS, INSTANT_PLUS_SECONDS -> "{0} + {1} * interval '1 second'";
    };
  }

  private static String toInt(String number) {
    return "(" + ScalarTemplates.lowBits(number, 32) + ")::int4";
  }

  private static String toLong(String number) {
    String unsigned =
        "((" + number + " + " + TWO_TO_63 + ") % " + TWO_TO_64 + " + " + TWO_TO_64 + ")";
    return "(" + unsigned + " % " + TWO_TO_64 + " - " + TWO_TO_63 + ")::int8";
  }

  // Of two zeros, the sum is negative only if both are.
  private static String greatest(String a, String b) {
    return "select case when a = 0 and b = 0 then a + b else greatest(a, b) end"
        + let(a + " as a, " + b + " as b");
  }

  // Without the offset, the planner copies each expression to every use, at every level.
  private static String let(String columns) {
    return " from (select " + columns + " offset 0) tacit_let";
  }

  private static String divide(String type) {
    String infinity = "'Infinity'::" + type;
    return "select case when b <> 0 then a / b when b::text = '-0' then - a * "
        + infinity
        + " when b = 0 then a * "
        + infinity
        + " end"
        + let("{0} as a, {1} as b");
  }

  private static String truncate(long min, long max, String type) {
    return "select (case when a = 'NaN' then 0 when a >= "
        + max
        + " then "
        + max
        + " when a <= "
        + min
        + " then "
        + min
        + " else trunc(a)::int8 end)::"
        + type
        + let("{0}::float8 as a");
  }

  private static String jsonNumber(String condition, String result) {
    return "select case when "
        + condition
        + " then "
        + result
        + " end"
        + let("case jsonb_typeof({0}) when 'number' then {0}::numeric end as a");
  }

  private static String extract(String field) {
    return "extract(" + field + " from {0})::int4";
  }

  /**
   * Java compares one character at a time, by the lower case of its upper case. lower() differs
   * from that only for a dotted capital I, and for a few small letters with two forms.
   */
  private static String foldCase() {
    int[] variants =
        IntStream.range(1, Character.MIN_SURROGATE)
            .filter(letter -> ScalarTemplates.fold(letter) != Character.toLowerCase(letter))
            .toArray();
    return "translate(lower(translate({0}, E'\\u0130', 'i')"
        + UNICODE
        + "), "
        + text(Arrays.stream(variants))
        + ", "
        + text(Arrays.stream(variants).map(ScalarTemplates::fold))
        + ")"
        + PLAIN;
  }

  private static String text(IntStream characters) {
    StringBuilder text = new StringBuilder("E'");
    characters.forEach(c -> text.append("\\u").append(HexFormat.of().toHexDigits((char) c)));
    return text.append('\'').toString();
  }
}

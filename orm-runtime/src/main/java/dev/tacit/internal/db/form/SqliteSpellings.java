package dev.tacit.internal.db.form;

import dev.tacit.internal.db.StoredType;
import java.util.regex.Pattern;

/**
 * The SQL that makes values in Tacit's own SQLite columns comparable, however they are spelled. In
 * each template, {@code @} is the column.
 *
 * <p>Indexes hold the built-in templates, and SQLite uses such an index only for the very same
 * expression. So they are part of the storage format.
 */
final class SqliteSpellings {

  /** Java compares the halves of a UUID as signed numbers, so those from 8 to f come first. */
  static final String SIGNED_UUID =
      "((substr(@, 1, 1) < '8') || lower(substr(@, 1, 19))"
          + " || (substr(@, 20, 1) < '8') || lower(substr(@, 20)))";

  static final String BOOLEAN =
      "(iif(typeof(@) = 'text', lower(@) in " + BooleanSpelling.SQL_YES + ", @))";

  private static final String DOUBLE = "(iif(@ = 'NaN', @, cast(@ as real)))";

  /** Rounds a double to the 24 bits of a float, by Veltkamp's splitting with 2^29 + 1. */
  private static final String FLOAT =
      "(case when @ = 'NaN' then @ when abs(@ + 0.0) > 1e39 then cast(@ as real)"
          + " else @ * 536870913.0 - (@ * 536870913.0 - @) end)";

  private static final String TIME =
      "(substr(@ || substr('00:00:00.000000', length(@) + 1), 1, 15))";

  private static final String IS_CANONICAL =
      "@ glob '[0-9]*-*-* *:*:*.[0-9][0-9][0-9][0-9][0-9][0-9]'";

  /** The fraction is cut out and put back, because strftime would round it to milliseconds. */
  private static final String BUILT_IN_DATE_TIME =
      "(case when "
          + IS_CANONICAL
          + " and length(@) = 26 then @"
          + " when @ not glob '*[^0-9]*' then strftime('%Y-%m-%d %H:%M:%f000',"
          + " @ / iif(length(@) > 10, 1000.0, 1), 'unixepoch')"
          + " else coalesce(strftime('%Y-%m-%d %H:%M:%S.', substr(@, 1, 19)"
          + " || ltrim(substr(@, 20), '.0123456789') || iif(@ glob '*:*[+-][0-9][0-9]', ':00', ''))"
          + " || iif(substr(@, 20, 1) = '.', substr(printf('%.9f', substr(@, 20)), 3, 6), '000000'),"
          + " @) end)";

  private SqliteSpellings() {}

  /** Returns the template that gives the canonical spelling. */
  static String canonical(StoredType type, boolean builtIn) {
    return switch (type) {
      case BOOLEAN -> BOOLEAN;
      case DOUBLE -> DOUBLE;
      case FLOAT -> FLOAT;
      case TIME -> TIME;
      case DATE ->
          builtIn ? "(substr(@, 1, 10))" : unless("length(@) = 10 and substr(@, 5, 1) = '-'", type);
      case INSTANT, DATE_TIME ->
          builtIn ? BUILT_IN_DATE_TIME : unless(IS_CANONICAL + " and length(@) = 26", type);
      case OFFSET_TIME, OFFSET_DATE_TIME, ZONED_DATE_TIME ->
          SqliteFunctions.canonical(type, "@", null);
      default -> "@";
    };
  }

  /** Calls into Java only for the rows that need it. */
  private static String unless(String isCanonical, StoredType type) {
    return "(iif(" + isCanonical + ", @, " + SqliteFunctions.canonical(type, "@", null) + "))";
  }

  /** Returns the built-in template for {@link SortKeys#decimal}. */
  static String decimalKey() {
    String mark = "instr(lower(@) || 'e', 'e')";
    String mantissa = "trim(substr(@, 1, " + mark + " - 1))";
    String significant = "ltrim(replace(" + mantissa + ", '.', ''), '+-0')";
    String places = "length(ltrim(ltrim(" + mantissa + ", '+-0123456789'), '.'))";
    String exponent =
        "(length(" + significant + ") - " + places + " + substr(@, " + mark + " + 1))";
    String digits = "rtrim(" + significant + ", '0')";
    String reversed = digits;
    for (int digit = 0; digit <= 9; digit++) {
      reversed = "replace(" + reversed + ", '" + digit + "', '" + (char) ('j' - digit) + "')";
    }
    return "(case when "
        + digits
        + " = '' then '1' when instr(ltrim(@), '-') = 1 then '0' || (500000 - "
        + exponent
        + ") || "
        + reversed
        + " || 'z' else '2' || (500000 + "
        + exponent
        + ") || "
        + digits
        + " end)";
  }

  /** Returns false for text that Java could read, but that the templates would misread. */
  static boolean isUnderstood(StoredType type, String text, boolean builtIn) {
    return switch (type) {
      case UUID -> text.length() == 36;
      case DURATION -> false;
      case FLOAT, DOUBLE -> !text.contains("Inf");
      case TIME -> Patterns.TIME.matcher(text).matches();
      case DATE -> !builtIn || !SqliteValues.isDigits(text);
      case INSTANT, DATE_TIME -> !builtIn || Patterns.DATE_TIME.matcher(text).matches();
      default -> true;
    };
  }

  private static final class Patterns {
    static final Pattern TIME = Pattern.compile("[0-9:.]+");
    static final Pattern DATE_TIME =
        Pattern.compile(
            "-?infinity|\\d{9,13}|[0-9-]{10}([T ]\\d\\d:\\d\\d(Z|[+-]\\d\\d(:\\d\\d)?"
                + "|:[0-9.]+( ?(Z|[+-]\\d\\d(:\\d\\d)?))?)?)?");
  }
}

package dev.tacit.internal.db.form;

import dev.tacit.internal.db.StoredType;

/** The SQL that makes PostgreSQL compare as Java does. In each template, {@code @} is the value. */
final class PostgresSql {
  static final String BY_CODE_POINT = " collate \"C\"";

  /** Java compares the halves of a UUID as signed numbers, so their top bits are flipped. */
  static final String SIGNED_UUID =
      "set_bit(set_bit(uuid_send(@), 7, 1 - get_bit(uuid_send(@), 7)),"
          + " 71, 1 - get_bit(uuid_send(@), 71))";

  /** ISO text without its zone's name, and cut to microseconds, where a cast would round. */
  private static final String ISO =
      "regexp_replace(split_part(@, '[', 1), '([.][0-9][0-9][0-9][0-9][0-9][0-9])[0-9]+', '\\1')";

  /** The local part of ISO text, as a timestamp. */
  static final String LOCAL = "regexp_replace(" + ISO + ", '([T ][0-9:.]+).*', '\\1')::timestamp";

  /** The offset of ISO text, as +HH:MM or +HH:MM:SS. */
  private static final String OFFSET_TEXT =
      "coalesce(regexp_replace(substring(split_part(@, '[', 1) from '[T ].*([+-][0-9:]+)$') || ':00',"
          + " '^(...):*(..)(:..|).*', '\\1:\\2\\3'), '+00:00')";

  /** The offset as an interval, since a cast to timestamptz stops at 16 hours. */
  private static final String OFFSET = OFFSET_TEXT + "::interval";

  /** ISO text as a timestamptz. Text without an offset is in UTC, whatever the session's zone. */
  static final String INSTANT = "((" + LOCAL + " - " + OFFSET + ") at time zone 'UTC')";

  /** Instant, offset and zone, each at a fixed width. */
  private static final String OFFSET_TIME_KEY =
      "(((extract(epoch from "
          + INSTANT
          + ") + 2e12) * 1e6)::int8::text || (extract(epoch from "
          + OFFSET
          + ") + 2e5)::int4::text";

  /** The name in brackets; without one, the id that Java gives to the offset. */
  private static final String ZONE =
      " || coalesce(substring(@ from '\\[(.*)]'), replace(left("
          + OFFSET_TEXT
          + ", 6), '+00:00', 'Z'))";

  private PostgresSql() {}

  static String byCodePoint(String expression) {
    return "(" + expression + BY_CODE_POINT + ")";
  }

  static String offsetTimeKey(StoredType type, String expression) {
    String template = OFFSET_TIME_KEY + (type == StoredType.ZONED_DATE_TIME ? ZONE : "") + ")";
    if (type == StoredType.OFFSET_TIME) {
      template = template.replace("@", "('" + WrittenTime.ANY_DATE + "' || @)");
    }
    return byCodePoint(Expressions.apply(template, expression));
  }

  /** Returns a string constant that does not depend on standard_conforming_strings. */
  static String quote(String text) {
    return text.indexOf('\\') < 0
        ? Expressions.quote(text)
        : "E" + Expressions.quote(text.replace("\\", "\\\\"));
  }
}

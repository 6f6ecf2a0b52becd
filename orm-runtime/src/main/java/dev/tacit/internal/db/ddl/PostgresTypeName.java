package dev.tacit.internal.db.ddl;

import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A PostgreSQL type under one of its several spellings.
 *
 * @param size the length or precision, or {@link #UNLIMITED}
 */
record PostgresTypeName(String base, int size, int scale) {
  private static final int UNLIMITED = Integer.MAX_VALUE;
  private static final Pattern MODIFIERS =
      Pattern.compile("\\s*\\(\\s*(\\d{1,9})\\s*(?:,\\s*(-?\\d{1,9})\\s*)?\\)");
  private static final List<String> INTEGERS = List.of("smallint", "integer", "bigint");
  private static final List<Integer> INTEGER_DIGITS = List.of(5, 10, 19);

  static PostgresTypeName parse(String type) {
    Matcher modifiers = MODIFIERS.matcher(type.toLowerCase(Locale.ROOT).replace("\"", ""));
    int size = UNLIMITED;
    int scale = 0;
    if (modifiers.find()) {
      size = Integer.parseInt(modifiers.group(1));
      scale = modifiers.group(2) == null ? 0 : Integer.parseInt(modifiers.group(2));
    }
    String base = modifiers.replaceFirst("").strip().replaceAll("\\s+", " ");
    return new PostgresTypeName(canonical(base), size, scale);
  }

  private static String canonical(String base) {
    return switch (base) {
      case "varchar" -> "character varying";
      case "char", "bpchar" -> "character";
      case "int2" -> "smallint";
      case "int", "int4" -> "integer";
      case "int8" -> "bigint";
      case "float4" -> "real";
      case "float", "float8" -> "double precision";
      case "decimal" -> "numeric";
      case "bool" -> "boolean";
      case "timestamp" -> "timestamp without time zone";
      case "timestamptz" -> "timestamp with time zone";
      case "time" -> "time without time zone";
      case "timetz" -> "time with time zone";
      default -> base;
    };
  }

  boolean holdsAllOf(PostgresTypeName from) {
    int fromInteger = INTEGERS.indexOf(from.base);
    if (isText() && from.isText()) {
      return size >= from.size;
    }
    if (base.equals("numeric") && fromInteger >= 0) {
      return scale >= 0 && size - scale >= INTEGER_DIGITS.get(fromInteger);
    }
    if (base.equals(from.base)) {
      return size == UNLIMITED || (scale >= from.scale && size - scale >= from.size - from.scale);
    }
    if (base.equals("double precision")) {
      return from.base.equals("real") || fromInteger == 0 || fromInteger == 1;
    }
    if (base.equals("real")) {
      return fromInteger == 0;
    }
    return fromInteger >= 0 && INTEGERS.indexOf(base) > fromInteger;
  }

  private boolean isText() {
    return base.equals("text") || base.equals("character varying");
  }
}

package dev.tacit.internal.db.expr;

import dev.tacit.internal.db.StoredType;

final class PostgresQuerySql implements QuerySql {

  @Override
  public String jsonMember(String json, String name, boolean unquoted) {
    return step(json, "'" + name + "'", unquoted);
  }

  @Override
  public String withDefault(String json, String name, String text) {
    return "(jsonb_build_object('" + name + "', " + text + "::jsonb) || " + json + ")";
  }

  @Override
  public String unquoted(String json) {
    return "(" + json + " #>> '{}')";
  }

  @Override
  public String jsonEntry(String json, String key, boolean unquoted) {
    return step(json, key, unquoted);
  }

  @Override
  public String jsonElement(String json, String index, boolean unquoted) {
    // A negative index would count from the end.
    return step(json, "(case when " + index + " >= 0 then " + index + "::int4 end)", unquoted);
  }

  private static String step(String json, String operand, boolean unquoted) {
    return "(" + json + (unquoted ? " ->> " : " -> ") + operand + ")";
  }

  @Override
  public String jsonTable(String json, boolean object, String alias) {
    return (object ? "jsonb_each(" : "jsonb_array_elements(")
        + ifKind(json, object ? "object" : "array", json)
        + ") with ordinality "
        + alias;
  }

  @Override
  public String jsonTableValue(String alias, boolean unquoted) {
    return unquoted ? unquoted(alias + ".value") : alias + ".value";
  }

  @Override
  public String jsonTablePosition(String alias) {
    return alias + ".ordinality";
  }

  @Override
  public String jsonAs(String json, StoredType type) {
    return switch (type) {
      case TEXT -> ifKind(json, "string", unquoted(json));
      case BOOLEAN -> ifKind(json, "boolean", json + "::boolean");
      default -> ifKind(json, "number", json + "::numeric");
    };
  }

  private static String ifKind(String json, String kind, String result) {
    return "(case jsonb_typeof(" + json + ") when '" + kind + "' then " + result + " end)";
  }

  @Override
  public String like() {
    return "{0} like {1}";
  }

  @Override
  public String likePattern(String pattern) {
    return pattern;
  }

  @Override
  public String containsText() {
    return "strpos({0}, {1}) > 0";
  }

  @Override
  public String forHandWrittenSql(String value, StoredType type) {
    return value;
  }

  @Override
  public String noLimit() {
    return "all";
  }

  @Override
  public boolean needsInToStartAtSubquery() {
    return false;
  }
}

package dev.tacit.internal.db.expr;

import dev.tacit.internal.db.StoredType;

final class SqliteQuerySql implements QuerySql {

  @Override
  public String jsonMember(String json, String name, boolean unquoted) {
    return step(json, "'$.\"" + name + "\"'", unquoted);
  }

  @Override
  public String withDefault(String json, String name, String text) {
    return "json_insert(" + json + ", '$.\"" + name + "\"', json(" + text + "))";
  }

  @Override
  public String unquoted(String json) {
    return step(json, "'$'", true);
  }

  @Override
  public String jsonEntry(String json, String key, boolean unquoted) {
    // Unquoted, a key such as "$.a" or "a[0]" would be read as a path.
    return step(json, "('$.' || json_quote('' || " + key + "))", unquoted);
  }

  @Override
  public String jsonElement(String json, String index, boolean unquoted) {
    return step(json, "('$[' || nullif(max(" + index + ", -1), -1) || ']')", unquoted);
  }

  private static String step(String json, String path, boolean unquoted) {
    return "(" + json + (unquoted ? " ->> " : " -> ") + path + ")";
  }

  @Override
  public String jsonTable(String json, boolean object, String alias) {
    String kind = object ? "'object'" : "'array'";
    return "json_each(case json_type("
        + json
        + ") when "
        + kind
        + " then "
        + json
        + " end) "
        + alias;
  }

  @Override
  public String jsonTableValue(String alias, boolean unquoted) {
    if (unquoted) {
      return alias + ".value";
    }
    return ("(case when @.type in ('array', 'object') then @.value"
            + " when @.type in ('true', 'false') then @.type else json_quote(@.value) end)")
        .replace("@", alias);
  }

  @Override
  public String jsonTablePosition(String alias) {
    return alias + ".id";
  }

  @Override
  public String jsonAs(String json, StoredType type) {
    String kinds =
        switch (type) {
          case TEXT -> "'text'";
          case BOOLEAN -> "'true', 'false'";
          default -> "'integer', 'real'";
        };
    return "(case when json_type(" + json + ") in (" + kinds + ") then " + json + " ->> '$' end)";
  }

  @Override
  public String like() {
    return "{0} glob {1}"; // LIKE ignores the case of ASCII letters.
  }

  @Override
  public String likePattern(String pattern) {
    StringBuilder glob = new StringBuilder();
    boolean escaped = false;
    for (int i = 0; i < pattern.length(); i++) {
      char c = pattern.charAt(i);
      if (!escaped && c == '\\') {
        escaped = true;
        continue;
      }
      if (!escaped && (c == '%' || c == '_')) {
        glob.append(c == '%' ? '*' : '?');
      } else if (c == '*' || c == '?' || c == '[') {
        glob.append('[').append(c).append(']');
      } else {
        glob.append(c);
      }
      escaped = false;
    }
    return glob.toString();
  }

  @Override
  public String containsText() {
    return "instr({0}, {1}) > 0";
  }

  @Override
  public String forHandWrittenSql(String value, StoredType type) {
    // These are stored as text, which would put 9 after 10.
    boolean text = type == StoredType.DECIMAL || type == StoredType.BIG_INTEGER;
    return text ? "cast(" + value + " as numeric)" : value;
  }

  @Override
  public String noLimit() {
    return "-1";
  }

  @Override
  public boolean needsInToStartAtSubquery() {
    return true;
  }
}

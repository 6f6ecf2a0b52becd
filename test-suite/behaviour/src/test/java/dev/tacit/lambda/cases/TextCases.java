package dev.tacit.lambda.cases;

import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;

/** The methods of String, and concatenation. */
@SuppressWarnings({"StringCaseLocaleUsage", "UnnecessaryStringBuilder"})
final class TextCases {
  private TextCases() {}

  static void check(Oracle o) {
    searches(o);
    letterCase(o);
    concatenation(o);
  }

  private static void searches(Oracle o) {
    o.filters(p -> p.name.equals("ada"));
    o.filters(p -> !"Ada".equals(p.nick));
    o.filters(p -> !p.name.equals(p.nick));
    o.filters(p -> p.name.compareTo("a") < 0);
    o.filters(p -> p.name.compareTo(p.nick) >= 0);
    o.filters(p -> p.name.isEmpty());
    o.filters(p -> p.name.isBlank());
    o.filters(p -> !p.nick.isEmpty());
    o.selects(p -> p.name.length());
    o.selects(p -> p.name.trim() + p.nick.strip());
    o.filters(p -> p.name.startsWith(p.nick));
    o.filters(p -> p.name.endsWith(p.nick));
    o.filters(p -> "Adam and Bo".contains(p.name));
    for (String part :
        Arrays.asList("", "A", "a", "%", "_", "\\", "'", "é", "😀", "Adams", "\0", null)) {
      o.agrees(p -> p.name.startsWith(part));
      o.agrees(p -> !p.nick.startsWith(part));
      o.agrees(p -> p.name.endsWith(part));
      o.agrees(p -> p.name.contains(part));
      o.agrees(p -> !p.name.equals(part));
    }
  }

  private static void letterCase(Oracle o) {
    for (String text : Arrays.asList("aDa", "ÉMILE", "strasse", "iz", "IS", "ΩΜΈΓΑ", "𐐨B", null)) {
      o.agrees(p -> p.name.equalsIgnoreCase(text));
    }
    o.filters(p -> p.name.equalsIgnoreCase(p.nick));
    o.filters(p -> p.name.toLowerCase().contains("жу"));
    o.filters(p -> p.name.toUpperCase().equals("STRASSE"));
    o.selects(p -> p.name.toLowerCase(Locale.ROOT));
    o.selects(p -> p.nick.toUpperCase(Locale.ENGLISH));
  }

  private static void concatenation(Oracle o) {
    o.filters(p -> (p.name + "m").equals("Adam"));
    o.filters(p -> (p.name + p.nick).endsWith("null"));
    o.selects(p -> p.name + " (" + p.age + ", " + p.debt + ")");
    o.selects(p -> p.initial + ":" + p.active + p.verified + p.wanted + '!' + 1.5);
    o.selects(p -> p.name.concat(p.nick));
    o.selects(p -> String.valueOf(p.rank) + Long.toString(p.points));
    o.selects(p -> Objects.toString(p.nick, "none"));
    o.selects(p -> new StringBuilder(p.name).append('#').append(p.id).toString());
    o.selects(
        p -> {
          String label = p.name;
          if (p.nick != null) {
            label += " aka " + p.nick;
          }
          return label;
        });
  }
}

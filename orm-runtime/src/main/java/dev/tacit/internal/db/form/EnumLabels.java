package dev.tacit.internal.db.form;

import dev.tacit.internal.db.ColumnForm;
import dev.tacit.internal.db.StoredType;
import dev.tacit.internal.db.ValueException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * Matches an enum's constants with a column's labels, which may be "in progress" for IN_PROGRESS.
 */
final class EnumLabels {
  private final Map<String, String> constantByLabel = new LinkedHashMap<>();
  private final Map<String, String> labelByConstant = new LinkedHashMap<>();

  /** Takes the labels of an enum type, or a sample of a text column's values. */
  EnumLabels(List<String> constants, List<Object> labels) {
    for (Object each : labels.stream().distinct().toList()) {
      String label = each.toString();
      List<String> matches =
          constants.contains(label)
              ? List.of(label)
              : constants.stream().filter(name -> loose(name).equals(loose(label))).toList();
      if (matches.size() == 1) {
        constantByLabel.put(label, matches.get(0));
        labelByConstant.putIfAbsent(matches.get(0), label);
      }
    }
  }

  private static String loose(String name) {
    return name.replaceAll("[ _-]", "").toLowerCase(Locale.ROOT);
  }

  static ValueException numbered() {
    return new ValueException(
        "the column holds numbers, and which constant each one means is ambiguous; register a codec"
            + " from the enum to Integer");
  }

  boolean covers(List<String> constants) {
    return labelByConstant.keySet().containsAll(constants);
  }

  /** Gives the constants that no row has yet a label in the letter case of the others. */
  EnumLabels extendedTo(List<String> constants) {
    boolean lowerCase =
        !constantByLabel.isEmpty()
            && constantByLabel.keySet().stream()
                .allMatch(l -> l.equals(l.toLowerCase(Locale.ROOT)));
    for (String constant : constants) {
      if (!labelByConstant.containsKey(constant)) {
        String lower = constant.toLowerCase(Locale.ROOT);
        String label =
            lowerCase && !constants.contains(lower) && !constantByLabel.containsKey(lower)
                ? lower
                : constant;
        constantByLabel.put(label, constant);
        labelByConstant.put(constant, label);
      }
    }
    return this;
  }

  /** Returns the form of the constants' names, given the column's form as text. */
  AdaptedForm adapt(ColumnForm text) {
    StringBuilder arms = new StringBuilder();
    constantByLabel.forEach(
        (label, constant) ->
            arms.append(
                " when " + Expressions.quote(label) + " then " + Expressions.quote(constant)));
    boolean alike =
        constantByLabel.entrySet().stream().allMatch(e -> e.getKey().equals(e.getValue()));
    AdaptedForm form =
        new AdaptedForm(StoredType.ENUM, text.sqlType(), text)
            .collated(text.collation())
            .converting(
                name -> labelByConstant.getOrDefault((String) name, (String) name),
                label -> constantByLabel.getOrDefault((String) label, (String) label))
            .standardizedBy(
                x ->
                    alike
                        ? text.standardized(x)
                        : "(case " + text.standardized(x) + arms + " end)");

    return hasOneLabelEach() ? form.equatedBy(text::equatable) : form;
  }

  boolean hasOneLabelEach() {
    return constantByLabel.size() == labelByConstant.size();
  }
}

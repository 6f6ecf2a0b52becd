package dev.tacit.bench.runner;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/** The measurements behind one figure, by fork. */
final class Samples {
  private final Map<Integer, List<Double>> byFork = new TreeMap<>();

  void add(int fork, double value) {
    byFork.computeIfAbsent(fork, unused -> new ArrayList<>()).add(value);
  }

  boolean isEmpty() {
    return byFork.isEmpty();
  }

  /** Returns the median of the forks' medians, so that each fork counts the same. */
  double median() {
    return median(forkMedians());
  }

  /** Returns the ratio of the medians, or "-" if either side is missing or zero. */
  String ratioTo(Samples base) {
    return isEmpty() || base.isEmpty() || base.median() == 0
        ? "-"
        : String.format(Locale.ROOT, "%.2f", median() / base.median());
  }

  /** Returns the median, and the lowest and highest of the forks' medians. */
  @Override
  public String toString() {
    if (isEmpty()) {
      return "-";
    }
    List<Double> medians = forkMedians();
    String range = rounded(medians.get(0)) + " to " + rounded(medians.get(medians.size() - 1));
    return rounded(median()) + (medians.size() == 1 ? "" : " (" + range + ")");
  }

  private List<Double> forkMedians() {
    return byFork.values().stream().map(Samples::median).sorted().toList();
  }

  private static double median(List<Double> values) {
    List<Double> sorted = values.stream().sorted().toList();
    return (sorted.get((sorted.size() - 1) / 2) + sorted.get(sorted.size() / 2)) / 2;
  }

  private static String rounded(double value) {
    BigDecimal rounded = BigDecimal.valueOf(value).round(new MathContext(3));
    int decimals = Math.max(0, Math.min(3, rounded.scale()));
    return String.format(Locale.ROOT, "%,." + decimals + "f", rounded);
  }
}

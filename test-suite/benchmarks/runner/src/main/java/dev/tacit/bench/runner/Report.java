package dev.tacit.bench.runner;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Collects samples, and prints Markdown. A failed JVM is reported, and the others go on. */
final class Report {
  interface Step {
    void run() throws Exception;
  }

  private final Map<List<Object>, Samples> samples = new HashMap<>();
  private boolean failed;

  /** Returns the samples of the figure that these keys name. */
  Samples samples(Object... keys) {
    return samples.computeIfAbsent(List.of(keys), unused -> new Samples());
  }

  void attempt(String name, Step step) throws Exception {
    System.err.println(name);
    try {
      step.run();
    } catch (Fork.Failure e) {
      failed = true;
      paragraph("**Failed:** " + e.getMessage());
    }
  }

  boolean hasFailures() {
    return failed;
  }

  void paragraph(String text) {
    System.out.println();
    System.out.println(text);
  }

  void header(List<?> titles) {
    System.out.println();
    row(titles);
    row(Collections.nCopies(titles.size(), "---"));
  }

  void row(List<?> cells) {
    System.out.println(
        cells.stream().map(Object::toString).collect(Collectors.joining(" | ", "| ", " |")));
  }
}

package dev.tacit.bench.runner;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** The command line. */
final class Options {
  static final String USAGE =
      """
      Usage: test-suite/benchmarks/run [--no-build] [--option value]...
      Lists are separated by commas. Markdown goes to standard output, progress to standard error.

        --suites       %s (peers)
        --db           %s (both)
        --contenders   %s (all)
        --workloads    %s (all)
        --growth       %s (all)
        --forks        JVMs for each figure (3)
        --samples      timed iterations of a workload in each JVM (5)
        --cold-starts  cold starts in each fork (3)
        --warmup       longest warm-up of a workload, in ms; it ends once the JIT is quiet (10000)
        --minutes      time that the suite "peers" aims for, by shortening warm-ups and taking as
                       few as two samples in a JVM (no limit)
        --size         factor for all numbers of rows and operations (1)
      """;

  private static final Map<String, String> DEFAULTS =
      Map.ofEntries(
          Map.entry("suites", "peers"),
          Map.entry("db", "all"),
          Map.entry("contenders", "all"),
          Map.entry("workloads", "all"),
          Map.entry("growth", "all"),
          Map.entry("forks", "3"),
          Map.entry("samples", "5"),
          Map.entry("cold-starts", "3"),
          Map.entry("warmup", "10000"),
          Map.entry("minutes", "10000"),
          Map.entry("size", "1"));

  private final Map<String, String> values = new HashMap<>(DEFAULTS);

  Options(String[] args) {
    for (int i = 0; i < args.length; i += 2) {
      String name = args[i].startsWith("--") ? args[i].substring(2) : "";
      if (!DEFAULTS.containsKey(name)) {
        throw new IllegalArgumentException("There is no option " + args[i]);
      }
      if (i + 1 == args.length) {
        throw new IllegalArgumentException(args[i] + " needs a value");
      }
      values.put(name, args[i + 1]);
    }
  }

  /** Returns the chosen constants, in the order of their declaration. */
  <E extends Enum<E>> List<E> chosen(String name, E[] all) {
    List<String> wanted = new ArrayList<>(List.of(values.get(name).split(",", -1)));
    boolean everything = wanted.remove("all");
    List<E> chosen = new ArrayList<>();
    for (E constant : all) {
      if (wanted.removeIf(Predicate.isEqual(name(constant))) || everything) {
        chosen.add(constant);
      }
    }
    if (!wanted.isEmpty()) {
      throw new IllegalArgumentException("--" + name + " takes " + names(all) + "; not " + wanted);
    }
    return chosen;
  }

  double number(String name, double least) {
    String text = values.get(name);
    if (!text.matches("\\d+(\\.\\d+)?") || Double.parseDouble(text) < least) {
      throw new IllegalArgumentException(
          "--" + name + " takes a number from " + least + "; not " + text);
    }
    return Double.parseDouble(text);
  }

  static String name(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  static String names(Enum<?>[] all) {
    return Arrays.stream(all).map(Options::name).collect(Collectors.joining(", "));
  }
}

package dev.tacit.bench.runner;

import java.nio.file.Files;
import java.util.List;

/** Runs the chosen suites, each measurement in a JVM of its own. */
public final class Runner {
  private Runner() {}

  public static void main(String[] args) throws Exception {
    if (List.of(args).contains("--help")) {
      System.out.print(Plan.usage());
      return;
    }
    Plan plan;
    try {
      plan = Plan.of(new Options(args));
    } catch (IllegalArgumentException e) {
      System.err.println(e.getMessage() + ". See --help.");
      System.exit(2);
      return;
    }
    System.out.printf(
        "`test-suite/benchmarks/run %s` on Java %s, %s %s, %d cores. Each figure is the median of %d"
            + " forks, with the lowest and highest in brackets.%n",
        String.join(" ", args),
        Runtime.version(),
        System.getProperty("os.name"),
        System.getProperty("os.arch"),
        Runtime.getRuntime().availableProcessors(),
        plan.forks());
    Files.createDirectories(Fork.WORK);
    Report report = new Report();
    try (Servers servers = new Servers()) {
      for (Plan.Suite suite : plan.suites()) {
        switch (suite) {
          case PEERS -> new PeersSuite(plan, servers, report).run();
          case FIELDS -> new AgentSuites(plan, report).fields();
          case THREADS -> new ScalingSuites(plan, servers, report).threads();
          case GROWTH -> new ScalingSuites(plan, servers, report).growth();
          case CACHE -> new CacheSuite(plan, servers, report).run();
          case SPRING -> new AgentSuites(plan, report).spring();
        }
      }
    }
    System.exit(report.hasFailures() ? 1 : 0);
  }
}

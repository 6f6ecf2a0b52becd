package dev.tacit.bench.runner;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** What the agent costs: for each field access, and at the start of a large application. */
record AgentSuites(Plan plan, Report report) {
  private static final int JMH_WARM_UPS = 2;
  private static final long JMH_ITERATION_MILLIS = 400;
  private static final String ALLOCATION = ":gc.alloc.rate.norm";

  void fields() throws Exception {
    Set<String> benchmarks = new TreeSet<>();
    for (int fork = 1; fork <= plan.forks(); fork++) {
      int number = fork;
      report.attempt("fields-" + fork, () -> runJmh(number, benchmarks));
    }
    report.paragraph("## Field access (JMH)");
    report.header(List.of("Access", "ns", "Bytes allocated"));
    for (String name : benchmarks) {
      report.row(List.of(name, report.samples(name), report.samples(name + ALLOCATION)));
    }
  }

  void spring() throws Exception {
    Fork without = new Fork("spring", List.of());
    Fork with = new Fork("spring", List.of(Fork.TACIT_AGENT));
    Samples plain = new Samples();
    Samples woven = new Samples();
    report.attempt(
        "spring",
        () -> {
          // Not timed: it reads the jars from disk.
          startSpring(with, "spring-with-agent");
          for (int fork = 1; fork <= plan.forks(); fork++) {
            for (int i = 0; i < plan.coldStarts(); i++) {
              plain.add(fork, startSpring(without, "spring-without-agent"));
              woven.add(fork, startSpring(with, "spring-with-agent"));
            }
          }
        });
    report.paragraph("## Start of a Spring Boot web application");
    report.header(List.of("Without the agent, ms", "With it and no package filter, ms", "Ratio"));
    report.row(List.of(plain, woven, woven.ratioTo(plain)));
  }

  private static double startSpring(Fork jvm, String name) throws Exception {
    return jvm.run(name, "dev.tacit.bench.spring.WebApplication", List.of()).millis();
  }

  private void runJmh(int fork, Set<String> benchmarks) throws Exception {
    Path csv = Fork.WORK.resolve("fields-" + fork + ".csv");
    String time = Math.max(1, Math.round(JMH_ITERATION_MILLIS * Math.min(1, plan.size()))) + "ms";
    String options =
        "-f 1 -foe true -prof gc -rf csv -rff %s -wi %d -w %s -i %d -r %s"
            .formatted(csv.getFileName(), JMH_WARM_UPS, time, plan.samples(), time);
    // JMH passes these flags on to its own forks. Its numbers follow the locale.
    new Fork("micro", List.of(Fork.TACIT_AGENT, "-Duser.language=en", "-Duser.country=US"))
        .run("fields-" + fork, "org.openjdk.jmh.Main", List.of(options.split(" ", -1)));
    List<String> lines = Files.readAllLines(csv);
    for (String line : lines.subList(1, lines.size())) {
      String[] cells = line.replace("\"", "").split(",", -1);
      String name = cells[0].replaceFirst(".*Benchmark\\.", "");
      report.samples(name).add(fork, Double.parseDouble(cells[4]));
      if (!name.contains(":")) {
        benchmarks.add(name);
      }
    }
  }
}

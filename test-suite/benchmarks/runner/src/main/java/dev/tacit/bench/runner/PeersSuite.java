package dev.tacit.bench.runner;

import dev.tacit.bench.ColdStart;
import dev.tacit.bench.Db;
import dev.tacit.bench.Inspector;
import dev.tacit.bench.Worker;
import dev.tacit.bench.Workload;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Tacit beside JDBC, Hibernate and Ebean. They take turns, so that slow spells hit them alike. */
final class PeersSuite {
  private final Plan plan;
  private final Servers servers;
  private final Report report;
  private final Set<List<Object>> unsettled = new HashSet<>();
  private final long startedAt = System.nanoTime();
  private long workloadsLeft;

  PeersSuite(Plan plan, Servers servers, Report report) {
    this.plan = plan;
    this.servers = servers;
    this.report = report;
    for (Entrant entrant : plan.entrants()) {
      workloadsLeft += (long) workloadsOf(entrant).size() * plan.forks() * plan.databases().size();
    }
  }

  void run() throws Exception {
    for (Db db : plan.databases()) {
      for (int fork = 1; fork <= plan.forks(); fork++) {
        for (Entrant entrant : plan.entrants()) {
          measure(db, entrant, fork);
        }
      }
      print(db);
    }
  }

  private void measure(Db db, Entrant entrant, int fork) throws Exception {
    List<Workload> workloads = new ArrayList<>(workloadsOf(entrant));
    if (workloads.isEmpty()) {
      return;
    }
    // An equal share, for each workload, of the time that is left.
    long allowance = (plan.peersMillis() - elapsedMillis()) * workloads.size() / workloadsLeft;
    long deadline = elapsedMillis() + allowance;
    workloadsLeft -= workloads.size();
    String name = Options.name(db) + "-" + Options.name(entrant) + "-" + fork;
    if (workloads.remove(Workload.COLD_START)) {
      report.attempt(name + "-cold", () -> coldStarts(db, entrant, fork, name + "-cold"));
    }
    if (!workloads.isEmpty()) {
      long left = deadline - elapsedMillis();
      report.attempt(name, () -> warmRun(db, entrant, fork, name, workloads, left));
    }
  }

  private void coldStarts(Db db, Entrant entrant, int fork, String name) throws Exception {
    String url = servers.url(db);
    Fork jvm = new Fork(entrant.module, List.of());
    List<String> arguments = List.of(entrant.className, url);
    try (Inspector inspector = new Inspector(url)) {
      inspector.reset(entrant.tables());
    }
    // The first run, which is not timed, has the tables made and the jars read from disk.
    for (int i = 0; i <= plan.coldStarts(); i++) {
      double millis = jvm.run(name, ColdStart.class.getName(), arguments).millis();
      if (i > 0) {
        report.samples(db, entrant, Workload.COLD_START).add(fork, millis);
      }
      try (Inspector inspector = new Inspector(url)) {
        inspector.empty();
      }
    }
  }

  private void warmRun(
      Db db, Entrant entrant, int fork, String name, List<Workload> workloads, long millis)
      throws Exception {
    List<Object> arguments =
        new ArrayList<>(
            List.of(
                entrant.className,
                entrant.tables(),
                servers.url(db),
                plan.size(),
                plan.samples(),
                plan.warmUpMillis(),
                millis));
    arguments.addAll(workloads);
    Fork jvm = new Fork(entrant.module, Fork.STEADY_HEAP);
    for (String line : jvm.run(name, Worker.class.getName(), arguments).lines()) {
      String[] words = line.split(" ", -1);
      if (words[0].equals("sample")) {
        report
            .samples(db, entrant, Workload.valueOf(words[1]))
            .add(fork, Double.parseDouble(words[2]));
      } else if (words[0].equals("unsettled")) {
        unsettled.add(List.of(db, entrant, Workload.valueOf(words[1])));
      }
    }
  }

  private void print(Db db) throws Exception {
    try (Inspector inspector = new Inspector(servers.url(db))) {
      report.paragraph("## " + inspector.describe());
    }
    report.paragraph(
        "The ratio to JDBC in bold, then milliseconds. A star marks a warm-up that ended while the"
            + " JIT compiler was still at work.");
    List<String> titles = new ArrayList<>(List.of("Workload"));
    plan.entrants().forEach(entrant -> titles.add(entrant.label));
    report.header(titles);
    for (Workload workload : plan.workloads()) {
      List<String> cells = new ArrayList<>(List.of(workload.label(plan.size())));
      plan.entrants().forEach(entrant -> cells.add(cell(db, entrant, workload)));
      report.row(cells);
    }
  }

  private String cell(Db db, Entrant entrant, Workload workload) {
    Samples samples = report.samples(db, entrant, workload);
    Samples base = report.samples(db, Entrant.JDBC, workload);
    boolean hasRatio = entrant != Entrant.JDBC && !samples.isEmpty() && !base.isEmpty();
    return (hasRatio ? "**" + samples.ratioTo(base) + "** " : "")
        + samples
        + (unsettled.contains(List.of(db, entrant, workload)) ? " \\*" : "");
  }

  private List<Workload> workloadsOf(Entrant entrant) {
    return plan.workloads().stream().filter(entrant::runs).toList();
  }

  private long elapsedMillis() {
    return (System.nanoTime() - startedAt) / 1_000_000;
  }
}

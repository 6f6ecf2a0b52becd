package dev.tacit.bench.runner;

import dev.tacit.bench.Contention;
import dev.tacit.bench.Db;
import dev.tacit.bench.Growth;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** How Tacit's costs grow with the size of a job, and with the number of threads. */
record ScalingSuites(Plan plan, Servers servers, Report report) {
  private static final List<Integer> THREADS = List.of(1, 2, 8, 64);
  private static final List<String> SMALL_HEAP = List.of("-Xmx96m");
  private static final int LARGEST_WARM_UP = 100_000;

  void threads() throws Exception {
    for (Db db : plan.databases()) {
      for (int fork = 1; fork <= plan.forks(); fork++) {
        for (Contention job : Contention.values()) {
          contend(db, job, fork);
        }
      }
      report.paragraph("## Operations a second, by threads: " + Options.name(db));
      List<Object> titles = new ArrayList<>(List.of("Job"));
      titles.addAll(THREADS);
      report.header(titles);
      for (Contention job : Contention.values()) {
        List<Object> cells = new ArrayList<>(List.of(job.label));
        THREADS.forEach(threads -> cells.add(report.samples(db, job, threads)));
        report.row(cells);
      }
    }
  }

  void growth() throws Exception {
    for (Db db : plan.databases()) {
      for (int fork = 1; fork <= plan.forks(); fork++) {
        for (Growth job : plan.growth()) {
          grow(db, job, 1, fork);
          grow(db, job, 10, fork);
        }
      }
      report.paragraph("## Ten times the size: " + Options.name(db));
      report.header(
          List.of("Job", "ms", "ms at 10x", "Ratio", "Live MB", "Live MB at 10x", "Ratio"));
      for (Growth job : plan.growth()) {
        List<Object> cells = new ArrayList<>();
        cells.add(String.format(Locale.ROOT, "%,d %s", plan.scaled(job.usualCount), job.label));
        for (String measure : List.of("millis", "bytes")) {
          Samples usual = report.samples(db, job, 1, measure);
          Samples large = report.samples(db, job, 10, measure);
          cells.addAll(List.of(usual, large, large.ratioTo(usual)));
        }
        report.row(cells);
      }
    }
  }

  private void contend(Db db, Contention job, int fork) throws Exception {
    String name = Options.name(db) + "-threads-" + Options.name(job) + "-" + fork;
    List<Object> arguments =
        new ArrayList<>(List.of(job, servers.url(db), plan.scaled(job.usualCount)));
    arguments.addAll(THREADS);
    Fork jvm = new Fork("tacit", Fork.STEADY_HEAP);
    report.attempt(
        name,
        () -> {
          for (String line :
              jvm.run(name, "dev.tacit.bench.tacit.ContentionWorker", arguments).lines()) {
            String[] words = line.split(" ", -1);
            report
                .samples(db, job, Integer.valueOf(words[0]))
                .add(fork, Double.parseDouble(words[1]));
          }
        });
  }

  private void grow(Db db, Growth job, int times, int fork) throws Exception {
    String name = Options.name(db) + "-" + Options.name(job) + "-x" + times + "-" + fork;
    int usual = plan.scaled(job.usualCount);
    List<Object> arguments =
        List.of(job, servers.url(db), Math.min(usual, LARGEST_WARM_UP), usual * times);
    Fork jvm = new Fork("tacit", job == Growth.STREAM ? SMALL_HEAP : Fork.STEADY_HEAP);
    report.attempt(
        name,
        () -> {
          for (String line :
              jvm.run(name, "dev.tacit.bench.tacit.GrowthWorker", arguments).lines()) {
            String[] words = line.split(" ", -1);
            double unit = words[0].equals("bytes") ? 1e6 : 1;
            report.samples(db, job, times, words[0]).add(fork, Double.parseDouble(words[1]) / unit);
          }
        });
  }
}

package dev.tacit.bench.runner;

import dev.tacit.bench.Db;
import dev.tacit.bench.Growth;
import dev.tacit.bench.Workload;
import java.util.List;

/** What to run, as checked before anything starts. */
record Plan(
    List<Suite> suites,
    List<Db> databases,
    List<Entrant> entrants,
    List<Workload> workloads,
    List<Growth> growth,
    int forks,
    int samples,
    int coldStarts,
    long warmUpMillis,
    long peersMillis,
    double size) {

  enum Suite {
    PEERS,
    FIELDS,
    THREADS,
    GROWTH,
    CACHE,
    SPRING
  }

  static Plan of(Options options) {
    return new Plan(
        options.chosen("suites", Suite.values()),
        options.chosen("db", Db.values()),
        options.chosen("contenders", Entrant.values()),
        options.chosen("workloads", Workload.values()),
        options.chosen("growth", Growth.values()),
        (int) options.number("forks", 1),
        (int) options.number("samples", 1),
        (int) options.number("cold-starts", 1),
        (long) options.number("warmup", 0),
        (long) (options.number("minutes", 0) * 60_000),
        options.number("size", 0.001));
  }

  static String usage() {
    return String.format(
        Options.USAGE,
        Options.names(Suite.values()),
        Options.names(Db.values()),
        Options.names(Entrant.values()),
        Options.names(Workload.values()),
        Options.names(Growth.values()));
  }

  /** Applies the size to a usual number of rows or operations. */
  int scaled(int usual) {
    return (int) Math.max(4, Math.round(usual * size));
  }
}

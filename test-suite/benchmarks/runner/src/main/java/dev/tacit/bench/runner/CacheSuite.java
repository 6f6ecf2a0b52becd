package dev.tacit.bench.runner;

import dev.tacit.bench.Db;
import java.util.List;

/** A cache hit beside the query that it saves. */
record CacheSuite(Plan plan, Servers servers, Report report) {
  void run() throws Exception {
    for (Db db : plan.databases()) {
      for (int fork = 1; fork <= plan.forks(); fork++) {
        measure(db, fork);
      }
      report.paragraph("## A cache hit, in microseconds: " + Options.name(db));
      report.header(List.of("Value", "Query", "Hit"));
      for (String value : List.of("count", "records", "entities")) {
        report.row(
            List.of(value, report.samples(db, value, "query"), report.samples(db, value, "hit")));
      }
    }
  }

  private void measure(Db db, int fork) throws Exception {
    String name = Options.name(db) + "-cache-" + fork;
    Fork jvm = new Fork("tacit", Fork.STEADY_HEAP);
    List<String> arguments = List.of(servers.url(db));
    report.attempt(
        name,
        () -> {
          for (String line :
              jvm.run(name, "dev.tacit.bench.tacit.CacheWorker", arguments).lines()) {
            String[] words = line.split(" ", -1);
            report.samples(db, words[0], words[1]).add(fork, Double.parseDouble(words[2]));
          }
        });
  }
}

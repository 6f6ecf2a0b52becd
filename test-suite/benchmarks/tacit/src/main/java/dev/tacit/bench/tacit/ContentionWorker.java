package dev.tacit.bench.tacit;

import dev.tacit.Orm;
import dev.tacit.bench.Checks;
import dev.tacit.bench.Contention;
import dev.tacit.bench.Inspector;
import dev.tacit.bench.Tables;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/**
 * Runs one {@link Contention} job, checks it, and prints "threads operations-per-second" for each
 * number of threads. Arguments: the job, the URL, the operations in all, and the numbers of
 * threads.
 */
public final class ContentionWorker {
  private static final int WARM_UP_THREADS = 2;
  private static final int WARM_UP_RUNS = 2;

  private final Contention job;
  private final String url;
  private final int operations;

  private ContentionWorker(Contention job, String url, int operations) {
    this.job = job;
    this.url = url;
    this.operations = operations;
  }

  public static void main(String[] args) throws Exception {
    var worker =
        new ContentionWorker(Contention.valueOf(args[0]), args[1], Integer.parseInt(args[2]));
    for (int i = 0; i < WARM_UP_RUNS; i++) {
      worker.run(WARM_UP_THREADS);
    }
    for (String threads : Arrays.asList(args).subList(3, args.length)) {
      System.out.println(threads + " " + worker.run(Integer.parseInt(threads)));
    }
  }

  private double run(int threads) throws Exception {
    int each = Math.max(1, operations / threads);
    ExecutorService executor = Executors.newFixedThreadPool(threads);
    try (Inspector inspector = new Inspector(url)) {
      inspector.reset(Tables.TACIT);
      try (Orm orm = Orm.open(url, Item.class)) {
        List<Callable<Long>> shares = new ArrayList<>();
        for (int i = 0; i < threads; i++) {
          Object id = new Item(1).id();
          shares.add(() -> share(orm, id, each));
        }
        orm.flush();

        long read = 0;
        long start = System.nanoTime();
        for (Future<Long> share : executor.invokeAll(shares)) {
          read += share.get();
        }
        orm.flush();
        double seconds = (double) (System.nanoTime() - start) / 1e9;

        long done = (long) each * threads;
        long written = inspector.number("select sum(amount) from item") - threads;
        Checks.equal("operations", done, job == Contention.READS ? read : written);
        return (double) done / seconds;
      }
    } finally {
      executor.shutdown();
    }
  }

  /** Returns the sum of the amounts that were read. */
  private long share(Orm orm, Object id, int count) {
    long read = 0;
    for (int i = 0; i < count; i++) {
      switch (job) {
        case WRITE_BEHIND -> new Item(1);
        case TRANSACTIONS -> orm.transaction(() -> orm.get(Item.class, id).orElseThrow().amount++);
        case READS -> read += orm.get(Item.class, id).orElseThrow().amount;
      }
    }
    return read;
  }
}

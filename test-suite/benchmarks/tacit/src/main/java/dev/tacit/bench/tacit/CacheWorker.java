package dev.tacit.bench.tacit;

import dev.tacit.Orm;
import dev.tacit.Query;
import dev.tacit.bench.Checks;
import dev.tacit.bench.Inspector;
import dev.tacit.bench.Tables;
import java.util.List;
import java.util.function.LongSupplier;

/**
 * Times queries and the cache hits that save them. Takes a URL; prints "value way microseconds".
 */
public final class CacheWorker {
  private static final int ROWS = 10_000;
  private static final long RUN_NANOS = 500_000_000;

  record Line(String name, long amount) {}

  private CacheWorker() {}

  public static void main(String[] args) throws Exception {
    try (Inspector inspector = new Inspector(args[0])) {
      inspector.reset(Tables.TACIT);
    }
    try (Orm orm = Orm.open(args[0], Item.class)) {
      for (int i = 1; i <= ROWS; i++) {
        new Item(i);
      }
      Query<Item> cheap = orm.find(Item.class).where(item -> item.amount <= 100);
      time("count query", 100, cheap::count);
      time("count hit", 100, () -> orm.cache().item("count", Long.class, cheap::count).get());

      Query<Item> top = orm.find(Item.class).orderByDescending(item -> item.amount).limit(10);
      time("records query", ROWS - 9, () -> lines(top).get(9).amount);
      time(
          "records hit",
          ROWS - 9,
          () -> orm.cache().list("records", Line.class, () -> lines(top)).get().get(9).amount);
      time("entities query", ROWS - 9, () -> top.list().get(9).amount);
      time(
          "entities hit",
          ROWS - 9,
          () -> orm.cache().list("entities", Item.class, top::list).get().get(9).amount);
    }
  }

  private static List<Line> lines(Query<Item> query) {
    return query.select(item -> new Line(item.name, item.amount));
  }

  /** The first two of three runs are the warm-up. */
  private static void time(String what, long expected, LongSupplier call) {
    double micros = 0;
    for (int run = 0; run < 3; run++) {
      long start = System.nanoTime();
      long calls = 0;
      for (; System.nanoTime() - start < RUN_NANOS; calls++) {
        Checks.equal(what, expected, call.getAsLong());
      }
      micros = (double) (System.nanoTime() - start) / 1e3 / (double) calls;
    }
    System.out.println(what + " " + micros);
  }
}

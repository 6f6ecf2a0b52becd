package dev.tacit.bench.tacit;

import dev.tacit.Entity;
import dev.tacit.Orm;
import dev.tacit.bench.Checks;
import dev.tacit.bench.Growth;
import dev.tacit.bench.Inspector;
import dev.tacit.bench.Tables;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Runs one {@link Growth} job, checks it, and prints its time and memory. Arguments: the job, the
 * URL, the size of an untimed first run, and the size to measure.
 */
public final class GrowthWorker {
  private static final int JSON_LINE_BYTES = 100;

  static class Basket extends Entity {
    List<Item> items = new ArrayList<>();
  }

  static class Step extends Entity {
    @Nullable Step next;
    long amount;

    Step(long amount) {
      this.amount = amount;
    }
  }

  static class Document extends Entity {
    List<String> lines = new ArrayList<>();
  }

  private final String url;
  private final Inspector inspector;
  private final int count;
  private final Stopwatch watch = new Stopwatch();

  private GrowthWorker(String url, Inspector inspector, int count) {
    this.url = url;
    this.inspector = inspector;
    this.count = count;
  }

  public static void main(String[] args) throws Exception {
    Growth job = Growth.valueOf(args[0]);
    try (Inspector inspector = new Inspector(args[1])) {
      new GrowthWorker(args[1], inspector, Integer.parseInt(args[2])).run(job);
      new GrowthWorker(args[1], inspector, Integer.parseInt(args[3])).run(job).print();
    }
  }

  private Stopwatch run(Growth job) throws Exception {
    inspector.reset(Tables.TACIT);
    if (job == Growth.MODEL) {
      LargeModel.run(url, inspector, count, watch);
      return watch;
    }
    try (Orm orm = Orm.open(url, Item.class, Basket.class, Step.class, Document.class)) {
      watch.start();
      switch (job) {
        case STREAM -> stream(orm);
        case LIST -> list(orm);
        case CHAIN -> chain(orm);
        case JSON -> json(orm);
        case TRANSACTION -> transaction(orm);
        case ALTERNATE -> alternate(orm);
        case MODEL -> throw new AssertionError(job);
      }
      watch.stop();
    }
    verify(job);
    return watch;
  }

  private void stream(Orm orm) {
    makeItems();
    watch.noteHeap();
    try (Stream<Item> items = orm.find(Item.class).stream()) {
      Checks.equal("streamed total", total(), items.mapToLong(item -> item.amount).sum());
    }
    watch.noteHeap();
  }

  private void list(Orm orm) {
    Basket basket = new Basket();
    for (int i = 1; i <= count; i++) {
      basket.items.add(new Item(i));
    }
    orm.flush();
    watch.noteHeap();
    basket.items.remove(count / 2);
    orm.flush();
    orm.refresh(basket);
    long position = 0;
    for (Item item : basket.items) {
      position += position == count / 2 ? 2 : 1;
      Checks.equal("item in order", position, item.amount);
    }
    Checks.equal("items read back", count - 1L, basket.items.size());
  }

  /** Each object refers to a later one, so none can be stored before the last is made. */
  private void chain(Orm orm) {
    orm.transaction(
        () -> {
          Step last = new Step(1);
          for (int i = 2; i <= count; i++) {
            last.next = new Step(i);
            last = last.next;
          }
          watch.noteHeap();
        });
  }

  private void json(Orm orm) {
    int lines = Math.max(1, count / JSON_LINE_BYTES);
    Document document = new Document();
    for (int i = 0; i < lines; i++) {
      document.lines.add(("Line " + i + ". ").repeat(13).substring(0, JSON_LINE_BYTES - 3));
    }
    orm.flush();
    document.lines.set(lines - 1, "changed");
    orm.flush();
    orm.refresh(document);
    watch.noteHeap();
    Checks.equal("lines read back", lines - 1L, document.lines.indexOf("changed"));
  }

  private void transaction(Orm orm) {
    orm.transaction(
        () -> {
          makeItems();
          watch.noteHeap();
        });
  }

  /** Keeps what it makes, so that a cost which depends on what is loaded would show. */
  private void alternate(Orm orm) {
    List<Item> kept = new ArrayList<>();
    for (int i = 1; i <= count; i++) {
      Item item = new Item(i);
      kept.add(item);
      Checks.equal("rows found", 1, orm.find(Item.class).where("id", item.id()).count());
    }
    watch.noteHeap();
    Checks.equal("objects kept", count, kept.size());
  }

  private void verify(Growth job) throws SQLException {
    switch (job) {
      case LIST ->
          Checks.equal(
              "links", count - 1L, inspector.number("select count(*) from basket___items_jt"));
      case CHAIN ->
          Checks.equal(
              "links",
              count - 1L,
              inspector.number(
                  "select count(*) from step a join step b on b.id = a.next_id"
                      + " where b.amount - a.amount = 1"));
      case JSON ->
          Checks.equal(
              "changed documents",
              1,
              inspector.number("select count(*) from document where lines ->> -1 = 'changed'"));
      default -> Checks.equal("total", total(), inspector.number("select sum(amount) from item"));
    }
  }

  private void makeItems() {
    for (int i = 1; i <= count; i++) {
      new Item(i);
    }
  }

  private long total() {
    return count * (count + 1L) / 2;
  }
}

package dev.tacit.cache;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.zaxxer.hikari.HikariDataSource;
import dev.tacit.Cache;
import dev.tacit.Orm;
import dev.tacit.cache.Shop.Maker;
import dev.tacit.cache.Shop.Product;
import dev.tacit.cache.Shop.Visit;
import dev.tacit.testing.Await;
import dev.tacit.testing.OnBothDatabases;
import dev.tacit.testing.OnPostgres;
import dev.tacit.testing.TestDatabase;
import java.sql.Connection;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;

class RacesTest {
  private static final long SEED = Long.getLong("tacit.seed", 1);
  private static final int WRITES = Integer.getInteger("tacit.cache.writes", 150);
  private static final int WRITERS = 2;
  private static final int READERS = 3;
  private static final long ROLLED_BACK = Long.MAX_VALUE;

  @OnBothDatabases
  void concurrentMissesBuildOnceAndAFailureWakesTheWaiters(TestDatabase db) throws Exception {
    Shop shop = new Shop(db);
    List<Thread> threads = new ArrayList<>();
    List<FutureTask<String>> results = new ArrayList<>();
    Cache.Item<String> item =
        shop.item(
            "slow",
            String.class,
            () -> {
              if (shop.builds() > 1) {
                return "built";
              }
              Await.until(
                  () ->
                      threads.stream()
                          .filter(thread -> !thread.equals(Thread.currentThread()))
                          .allMatch(thread -> thread.getState() == Thread.State.TIMED_WAITING));
              throw new IllegalStateException("failed");
            });
    for (int i = 0; i < 6; i++) {
      results.add(new FutureTask<>(() -> valueOrMessage(item)));
      threads.add(new Thread(results.get(i)));
    }

    threads.forEach(Thread::start);

    assertThat(results)
        .map(FutureTask::get)
        .containsOnly("built", "failed")
        .containsOnlyOnce("failed");
    assertThat(shop.builds()).isEqualTo(2);
  }

  private static String valueOrMessage(Cache.Item<String> item) {
    try {
      return item.get();
    } catch (IllegalStateException e) {
      return e.getMessage();
    }
  }

  /** Each writer only raises its own price, so a value below what it has announced is stale. */
  @OnBothDatabases
  void readersNeverSeeAStaleOrUncommittedValue(TestDatabase db) throws Exception {
    Shop shop = new Shop(db, Shop.builder(db.url()).flushDelay(Duration.ofMillis(3)));
    Maker maker = new Maker("Acme");
    AtomicLongArray announced = new AtomicLongArray(WRITERS);
    AtomicLong reads = new AtomicLong();
    AtomicBoolean done = new AtomicBoolean();
    List<FutureTask<?>> readers = new ArrayList<>();
    List<FutureTask<?>> writers = new ArrayList<>();
    for (int w = 0; w < WRITERS; w++) {
      new Product("p" + w, 0, maker);
    }
    for (int r = 0; r < READERS; r++) {
      Random random = new Random(SEED * 100 + r);
      readers.add(
          Shop.start(
              () -> {
                while (!done.get()) {
                  int w = random.nextInt(WRITERS);
                  long least = announced.get(w);
                  assertThat(read(shop, w, random))
                      .as("seed %d", SEED)
                      .isBetween(least, (long) WRITES);
                  reads.incrementAndGet();
                }
                return true;
              }));
    }
    for (int w = 0; w < WRITERS; w++) {
      int own = w;
      Random random = new Random(SEED * 100 + READERS + w);
      writers.add(
          Shop.start(
              () -> {
                Product product = find(shop.orm, own);
                for (long price = 1; price <= WRITES; price++) {
                  write(shop, own, product, price, random);
                  announced.set(own, price);
                  assertThat(read(shop, own, random)).as("seed %d", SEED).isEqualTo(price);
                }
                return true;
              }));
    }

    try {
      for (FutureTask<?> writer : writers) {
        writer.get();
      }
    } finally {
      done.set(true);
    }
    for (FutureTask<?> reader : readers) {
      reader.get();
    }
    assertThat(reads.get()).as("some reads were hits").isGreaterThan(shop.builds());
  }

  private static Product find(Orm orm, int writer) {
    return orm.find(Product.class).where("name", "p" + writer).one().orElseThrow();
  }

  private static Cache.Item<Long> price(Shop shop, int writer) {
    return shop.item("price " + writer, Long.class, () -> find(shop.orm, writer).price);
  }

  private static long read(Shop shop, int writer, Random random) {
    Cache.Item<Long> price = price(shop, writer);
    return switch (random.nextInt(3)) {
      case 0 -> price.get();
      case 1 -> shop.cache.item("outer " + writer, Long.class, price::get).get();
      default -> shop.orm.transaction(() -> price.get());
    };
  }

  private static void write(Shop shop, int writer, Product product, long price, Random random) {
    switch (random.nextInt(4)) {
      case 0 -> shop.orm.transaction(() -> product.price = price);
      case 1 -> {
        assertThatThrownBy(
                () ->
                    shop.orm.transaction(
                        () -> {
                          product.price = ROLLED_BACK;
                          assertThat(price(shop, writer).get()).isEqualTo(ROLLED_BACK);
                          throw new IllegalStateException("undo");
                        }))
            .hasMessage("undo");
        product.price = price;
      }
      case 2 -> {
        product.price = price;
        price(shop, writer).invalidate();
      }
      default -> product.price = price;
    }
  }

  @OnBothDatabases
  void oneConnectionIsEnough(TestDatabase db) {
    HikariDataSource pool = db.closeAfterTest(new HikariDataSource());
    pool.setJdbcUrl(db.url());
    pool.setMaximumPoolSize(1);
    Shop shop = new Shop(db, Orm.builder().dataSource(pool).entities(Product.class, Visit.class));
    Product lamp = Shop.lamp();
    Cache.Item<Long> total = shop.total();

    shop.orm.transaction(
        () -> {
          new Visit();
          shop.orm.flush();
          assertThat(total.get()).isEqualTo(10);
          total.invalidate();
        });
    lamp.price = 11;

    assertThat(total.get()).isEqualTo(11);
  }

  @OnPostgres
  void writersDoNotWaitForEachOthersMarksAndTheMarksAreMerged(TestDatabase db) throws Exception {
    Shop shop = new Shop(db);
    Product lamp = Shop.lamp();
    Visit visit = new Visit();
    shop.total().get();
    try (Connection other = db.connect();
        var statement = other.createStatement()) {
      other.setAutoCommit(false);
      statement.execute("select * from tacit_cache_change for update");
      shop.orm.transaction(() -> lamp.price = 11);
    }
    assertThat(shop.total().get()).isEqualTo(11);
    shop.orm.transaction(() -> lamp.price = 12);
    assertThat(shop.total().get()).isEqualTo(12);

    Await.until(
        () -> {
          for (int i = 0; i < 100; i++) {
            shop.orm.transaction(() -> visit.count++);
          }
          return db.number("select count(*) from tacit_cache_change where name = 'product'") == 1;
        });

    shop.orm.close();
    Shop restarted = new Shop(db);
    assertThat(restarted.total().get()).isEqualTo(12);
    assertThat(restarted.builds()).isZero();
  }

  @OnBothDatabases
  void writersCarryOnWhenTheTablesAreDropped(TestDatabase db) {
    Shop shop = new Shop(db);
    Product lamp = Shop.lamp();
    shop.total().get();
    db.execute("drop table tacit_cache_change");
    db.execute("drop table tacit_cache");

    shop.orm.transaction(() -> lamp.price = 11);

    assertThat(db.number("select price from product")).isEqualTo(11);
  }
}

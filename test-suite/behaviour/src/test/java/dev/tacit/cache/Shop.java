package dev.tacit.cache;

import dev.tacit.Cache;
import dev.tacit.Entity;
import dev.tacit.Inverse;
import dev.tacit.Json;
import dev.tacit.Orm;
import dev.tacit.Unique;
import dev.tacit.testing.TestDatabase;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;

/** The cache tests' classes, with an open Orm and a count of its builders' runs. */
final class Shop {
  static class Maker extends Entity {
    @Unique String name;

    @Inverse("maker")
    final List<Product> products = new ArrayList<>();

    Maker(String name) {
      this.name = name;
    }
  }

  static class Product extends Entity {
    String name;
    long price;
    Maker maker;
    Details details = new Details();
    final List<Tag> tags = new ArrayList<>();

    Product(String name, long price, Maker maker) {
      this.name = name;
      this.price = price;
      this.maker = maker;
    }
  }

  static class Tag extends Entity {
    String label;

    Tag(String label) {
      this.label = label;
    }
  }

  static class Visit extends Entity {
    long count;
  }

  @Json
  static class Details {
    String colour = "grey";
    List<String> notes = new ArrayList<>();
  }

  final Orm orm;
  final Cache cache;
  private final AtomicInteger builds = new AtomicInteger();

  /** Nothing is flushed in the background, so that the cache has to notice queued changes. */
  Shop(TestDatabase db) {
    this(db, builder(db.url()).flushDelay(Duration.ofHours(1)));
  }

  Shop(TestDatabase db, Orm.Builder builder) {
    orm = db.closeAfterTest(builder.open());
    cache = orm.cache();
  }

  static Orm.Builder builder(String url) {
    return Orm.builder().url(url).entities(Product.class, Visit.class);
  }

  static Product lamp() {
    return new Product("lamp", 10, new Maker("Acme"));
  }

  static long total(Orm orm) {
    return orm.find(Product.class).list().stream().mapToLong(product -> product.price).sum();
  }

  Cache.Item<Long> total() {
    return item("total", Long.class, () -> total(orm));
  }

  <T> Cache.Item<T> item(String key, Class<T> type, Supplier<T> builder) {
    return cache.item(key, type, counted(builder));
  }

  <T> Supplier<T> counted(Supplier<T> builder) {
    return () -> {
      builds.incrementAndGet();
      return builder.get();
    };
  }

  int builds() {
    return builds.get();
  }

  static <T> FutureTask<T> start(Callable<T> work) {
    FutureTask<T> task = new FutureTask<>(work);
    new Thread(task).start();
    return task;
  }

  static <T> T elsewhere(Callable<T> work) {
    try {
      return start(work).get();
    } catch (InterruptedException | ExecutionException e) {
      throw new AssertionError(e);
    }
  }
}

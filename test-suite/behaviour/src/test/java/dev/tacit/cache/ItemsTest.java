package dev.tacit.cache;

import static dev.tacit.cache.Shop.elsewhere;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tacit.Cache;
import dev.tacit.MappingException;
import dev.tacit.Orm;
import dev.tacit.OrmException;
import dev.tacit.SchemaException;
import dev.tacit.SchemaMode;
import dev.tacit.cache.Shop.Details;
import dev.tacit.cache.Shop.Product;
import dev.tacit.cache.Shop.Tag;
import dev.tacit.cache.Shop.Visit;
import dev.tacit.testing.Await;
import dev.tacit.testing.OnBothDatabases;
import dev.tacit.testing.Statements;
import dev.tacit.testing.TestDatabase;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;

class ItemsTest {
  record Offer(String name, BigDecimal price, Instant until, Map<String, List<Integer>> sizes) {}

  @OnBothDatabases
  void buildsOnceAndThenSendsNoStatement(TestDatabase db) {
    Statements statements = new Statements();
    Shop shop = new Shop(db, Shop.builder(db.url()).onStatement(statements));
    Shop.lamp();
    assertThat(shop.total().exists()).isFalse();
    assertThat(shop.total().get()).isEqualTo(10);
    statements.clear();

    assertThat(shop.total().get()).isEqualTo(10);

    assertThat(shop.total().exists()).isTrue();
    assertThat(shop.builds()).isEqualTo(1);
    assertThat(statements.all()).isEmpty();
  }

  @OnBothDatabases
  void holdsWhatAFieldCanHoldThroughARestart(TestDatabase db) {
    Offer offer =
        new Offer("é\"", new BigDecimal("1.10"), Instant.ofEpochSecond(5), Map.of("s", List.of(1)));
    String oddKey = "\0\ud800" + "k".repeat(10_000);
    for (int builds : new int[] {6, 0}) {
      Shop shop = new Shop(db);
      assertThat(shop.item("offer", Offer.class, () -> offer).get()).isEqualTo(offer);
      assertThat(shop.item("long", long.class, () -> Long.MAX_VALUE).get())
          .isEqualTo(Long.MAX_VALUE);
      assertThat(shop.item("bytes", byte[].class, () -> new byte[] {0, -1}).get())
          .containsExactly(0, -1);
      assertThat(shop.item(oddKey, String.class, () -> null).get()).isNull();
      assertThat(
              shop.cache
                  .list("gaps", String.class, shop.counted(() -> Arrays.asList("a", null)))
                  .get())
          .containsExactly("a", null);
      assertThat(shop.cache.list("none", Product.class, shop.counted(List::of)).get()).isEmpty();
      assertThat(shop.builds()).isEqualTo(builds);
      shop.orm.close();
    }
  }

  @OnBothDatabases
  void changingAValueChangesNeitherTheCacheNorItsSource(TestDatabase db) {
    Shop shop = new Shop(db);
    Shop.lamp();
    Cache.Item<Details> details =
        shop.item("d", Details.class, () -> shop.orm.find(Product.class).list().get(0).details);
    Cache.Item<List<String>> names = shop.cache.list("n", String.class, () -> List.of("a"));

    for (int round = 0; round < 3; round++) {
      assertThat(details.get().notes).isEmpty();
      assertThat(names.get()).containsExactly("a");
      details.get().notes.add("mine");
      names.get().clear();
    }

    assertThat(shop.builds()).isEqualTo(1);
  }

  @OnBothDatabases
  void entitiesComeBackInOrderAsTheCallersOwnObjects(TestDatabase db) {
    Shop shop = new Shop(db);
    Product lamp = Shop.lamp();
    Product desk = new Product("desk", 90, lamp.maker);
    Cache.Item<List<Product>> dearest =
        shop.cache.list(
            "dearest",
            Product.class,
            shop.counted(() -> shop.orm.find(Product.class).orderByDescending("price").list()));

    List<Product> theirs = elsewhere(dearest::get);

    assertThat(theirs).containsExactly(desk, lamp);
    assertThat(theirs.get(0)).isNotSameAs(desk);
    assertThat(dearest.get().get(0)).isSameAs(desk);
    assertThat(shop.builds()).isEqualTo(1);
    db.execute("delete from product where name = 'desk'");
    assertThat(dearest.get()).containsExactly(lamp);
  }

  @OnBothDatabases
  void setInvalidateAndClear(TestDatabase db) {
    Shop shop = new Shop(db);
    Product lamp = Shop.lamp();
    Cache.Item<Long> total = shop.total();
    total.set(1L);
    assertThat(total.get()).isEqualTo(1);
    lamp.price = 11;
    assertThat(total.get()).isEqualTo(11);

    total.set(2L);
    new Visit();
    assertThat(total.get()).isEqualTo(2);
    total.invalidate();
    assertThat(total.exists()).isFalse();
    assertThat(total.get()).isEqualTo(11);

    shop.cache.clear();
    assertThat(db.count("tacit_cache")).isZero();
    assertThat(total.exists()).isFalse();
    assertThat(total.get()).isEqualTo(11);
    assertThat(shop.builds()).isEqualTo(3);
  }

  @OnBothDatabases
  void invalidatingAKeySparesTheOthersOfItsGroup(TestDatabase db) {
    Shop shop = new Shop(db);
    assertThat("Aa".hashCode()).isEqualTo("BB".hashCode());
    shop.item("Aa", Integer.class, () -> 1).get();

    shop.item("BB", Integer.class, () -> 2).invalidate();

    assertThat(shop.item("Aa", Integer.class, () -> 3).get()).isEqualTo(1);
  }

  @OnBothDatabases
  void aValueExpiresAndSoDoThoseBuiltFromIt(TestDatabase db) {
    Shop shop = new Shop(db);
    AtomicInteger next = new AtomicInteger();
    Cache.Item<Integer> inner = shop.cache.item("inner", Integer.class, next::incrementAndGet);
    Cache.Item<Integer> outer =
        shop.cache.item("outer", Integer.class, () -> inner.ttl(Duration.ofMillis(50)).get());

    assertThat(outer.get()).isEqualTo(1);
    Await.until(() -> outer.get() > 1);

    inner.invalidate();
    int lasting = inner.ttl(Duration.ofSeconds(Long.MAX_VALUE)).get();
    assertThat(inner.get()).isEqualTo(lasting);
    Await.until("a reader's own limit", () -> inner.ttl(Duration.ofMillis(1)).get() > lasting);
    assertThatThrownBy(() -> inner.ttl(Duration.ZERO)).hasMessageContaining("positive");
  }

  @OnBothDatabases
  void anUnreadableOrOutdatedEntryIsRebuilt(TestDatabase db) {
    List<String> damages =
        List.of(
            "content = '[1'",
            "content = '[\"x\"]'",
            "content = '[]'",
            "reads = 'x'",
            "reads = '{\"#all\":0,\"renamed\":0}'",
            "shape = 'java.lang.Long 0'");
    long value = 0;
    for (String damage : damages) {
      long fresh = ++value;
      Shop shop = new Shop(db);
      assertThat(shop.item("n", Long.class, () -> fresh).get()).isEqualTo(fresh);
      shop.orm.close();
      db.execute("update tacit_cache set " + damage);
    }
    Shop shop = new Shop(db);
    assertThat(shop.item("n", Long.class, () -> 0L).get()).isZero();
    assertThat(shop.item("n", String.class, () -> "other type").get()).isEqualTo("other type");
  }

  @OnBothDatabases
  void bothLevelsAreBounded(TestDatabase db) {
    Map<String, String> limits =
        Map.of("tacit.cache.memory.bytes", "20000", "tacit.cache.table.rows", "20");
    limits.forEach(System::setProperty);
    Shop shop;
    try {
      shop = new Shop(db);
    } finally {
      limits.keySet().forEach(System::clearProperty);
    }

    for (int i = 0; i < 80; i++) {
      shop.item("key " + i, String.class, () -> "x".repeat(100)).get();
    }

    Await.until(() -> db.count("tacit_cache") <= 21);
    int kept = 0;
    for (int i = 0; i < 80; i++) {
      kept += shop.item("key " + i, String.class, () -> "").exists() ? 1 : 0;
    }
    assertThat(kept).isBetween(10, 40);
  }

  @OnBothDatabases
  void refusesWhatItCannotHold(TestDatabase db) {
    Shop shop = new Shop(db);
    Tag unsaved = Orm.unsaved(() -> new Tag("new"));
    Cache.Item<?>[] self = new Cache.Item<?>[1];
    self[0] = shop.item("self", String.class, () -> "" + self[0].get());

    assertThatThrownBy(() -> shop.item("t", Thread.class, Thread::currentThread))
        .isInstanceOf(MappingException.class)
        .hasMessageContaining("Thread");
    assertThatThrownBy(shop.item("u", Tag.class, () -> unsaved)::get)
        .hasMessageContaining("unsaved Tag");
    assertThatThrownBy(self[0]::get).hasMessageContaining("cycle");
    Cache.Item<Long> total = shop.total();
    total.get();
    shop.orm.close();
    assertThatThrownBy(total::get).isInstanceOf(OrmException.class).hasMessageContaining("closed");
  }

  @OnBothDatabases
  void itsTablesComeWithItsFirstUseOrFromThePlan(TestDatabase db) {
    try (Orm orm = Shop.builder(db.url()).open()) {
      orm.transaction(Shop::lamp);
    }
    assertThat(db.tableNames()).noneMatch(name -> name.contains("cache"));
    Shop shop = new Shop(db, Shop.builder(db.url()).schemaMode(SchemaMode.VALIDATE));

    assertThatThrownBy(shop::total)
        .isInstanceOf(SchemaException.class)
        .hasMessageContaining("tacit_cache");
    shop.orm.schema().plan().forEach(db::execute);

    assertThat(shop.total().get()).isEqualTo(10);
  }

  @OnBothDatabases
  void theManualsExamples(TestDatabase db) {
    Orm orm = new Shop(db).orm;
    Product lamp = Shop.lamp();

    Cache.Item<Long> bargains =
        orm.cache()
            .item(
                "bargains",
                Long.class,
                () -> orm.find(Product.class).where(p -> p.price < 20).count());
    long before = bargains.get(); // runs the query
    lamp.price = 25;
    long after = bargains.get(); // runs it again, since a product changed

    List<Product> dearest =
        orm.cache()
            .list(
                "dearest",
                Product.class,
                () -> orm.find(Product.class).orderByDescending("price").limit(10).list())
            .ttl(Duration.ofMinutes(5))
            .get();

    assertThat(List.of(before, after)).containsExactly(1L, 0L);
    assertThat(dearest).containsExactly(lamp);
  }
}

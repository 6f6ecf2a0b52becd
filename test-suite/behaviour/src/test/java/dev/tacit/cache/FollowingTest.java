package dev.tacit.cache;

import static dev.tacit.cache.Shop.elsewhere;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tacit.Cache;
import dev.tacit.Orm;
import dev.tacit.OrmException;
import dev.tacit.TransactionOptions;
import dev.tacit.cache.Shop.Maker;
import dev.tacit.cache.Shop.Product;
import dev.tacit.cache.Shop.Tag;
import dev.tacit.cache.Shop.Visit;
import dev.tacit.testing.OnBothDatabases;
import dev.tacit.testing.TestDatabase;
import java.util.List;
import java.util.Map;

class FollowingTest {
  private static final class Page {
    final Map<String, List<Product>> sections;

    Page(Product product) {
      sections = Map.of("top", List.of(product));
    }

    String title() {
      return sections.get("top").get(0).name;
    }
  }

  @OnBothDatabases
  void followsEveryKindOfChangeToWhatWasQueriedAndNoOther(TestDatabase db) {
    Shop shop = new Shop(db);
    Product lamp = Shop.lamp();
    assertThat(shop.total().get()).isEqualTo(10);
    new Visit();
    lamp.maker.name = "Apex";
    shop.orm.flush();
    assertThat(shop.total().get()).isEqualTo(10);
    assertThat(shop.builds()).isEqualTo(1);

    lamp.price = 11;
    assertThat(shop.total().exists()).isFalse();
    assertThat(shop.total().get()).isEqualTo(11);
    Product desk = new Product("desk", 100, lamp.maker);
    assertThat(shop.total().get()).isEqualTo(111);
    shop.orm.transaction(() -> desk.price = 200);
    assertThat(shop.total().get()).isEqualTo(211);
    desk.delete();
    assertThat(shop.total().get()).isEqualTo(11);
    shop.orm.find(Product.class).delete();
    assertThat(shop.total().get()).isZero();
  }

  @OnBothDatabases
  void followsLazyLoadsEvenOfRelationsThatATransactionHadLoaded(TestDatabase db) {
    Shop shop = new Shop(db);
    Product lamp = Shop.lamp();
    Orm orm = shop.orm;
    Cache.Item<String> maker =
        shop.item("maker", String.class, () -> orm.find(Product.class).list().get(0).maker.name);
    orm.transaction(
        () -> {
          assertThat(orm.find(Product.class).list().get(0).maker.name).isEqualTo("Acme");
          assertThat(maker.get()).isEqualTo("Acme");
        });
    assertThat(maker.exists()).isTrue();

    lamp.maker.name = "Apex";

    assertThat(maker.get()).isEqualTo("Apex");
  }

  @OnBothDatabases
  void followsObjectsThatTheBuilderHeld(TestDatabase db) {
    Shop shop = new Shop(db);
    Product lamp = Shop.lamp();
    Tag tag = new Tag("new");
    lamp.tags.add(tag);
    List<Product> range = lamp.maker.products;
    List<String> notes = lamp.details.notes;
    List<Cache.Item<String>> items =
        List.of(
            shop.item("field", String.class, new Page(lamp)::title),
            shop.item(
                "loaded", String.class, () -> lamp.tags.isEmpty() ? "" : lamp.tags.get(0).label),
            shop.item("collection", String.class, () -> "" + range.size()),
            shop.item("json", String.class, notes::toString));
    assertThat(items).map(Cache.Item::get).containsExactly("lamp", "new", "1", "[]");
    assertThat(items).allMatch(Cache.Item::exists);

    tag.label = "old";
    assertThat(items.get(1).get()).isEqualTo("old");
    assertThat(items.get(0).exists()).isTrue();
    tag.delete();
    assertThat(items.get(1).get()).isEmpty();
    notes.add("hot");
    assertThat(items.get(3).get()).isEqualTo("[hot]");
    elsewhere(
        () -> {
          Product twin = shop.orm.find(Product.class).list().get(0);
          twin.name = "torch";
          return new Product("desk", 1, twin.maker);
        });
    assertThat(elsewhere(items.get(0)::get)).isEqualTo("torch");
    assertThat(items.get(2).get()).isEqualTo("2");
  }

  @OnBothDatabases
  void followsOtherItems(TestDatabase db) {
    Shop shop = new Shop(db);
    Product lamp = Shop.lamp();
    Cache.Item<Long> total = shop.total();
    Cache.Item<Long> doubled = shop.item("doubled", Long.class, () -> 2 * total.get());
    Cache.Item<String> label = shop.item("label", String.class, () -> "" + doubled.get());
    total.get();
    assertThat(label.get()).isEqualTo("20");

    lamp.price = 11;
    assertThat(label.get()).isEqualTo("22");
    total.set(50L);
    assertThat(label.get()).isEqualTo("100");
    total.invalidate();
    assertThat(label.get()).isEqualTo("22");
    new Visit();
    assertThat(label.exists()).isTrue();
  }

  @OnBothDatabases
  void whatHappensDuringABuildOutdatesItsValue(TestDatabase db) {
    Shop shop = new Shop(db);
    Shop.lamp();
    List<Runnable> events =
        List.of(
            () -> shop.orm.find(Product.class).list().get(0).price++,
            () -> shop.orm.transaction(() -> shop.orm.find(Product.class).list().get(0).price++),
            () -> shop.total().invalidate(),
            shop.cache::clear);
    for (Runnable event : events) {
      shop.item(
              "total",
              Long.class,
              () -> {
                long total = Shop.total(shop.orm);
                elsewhere(
                    () -> {
                      event.run();
                      return true;
                    });
                return total;
              })
          .get();

      assertThat(shop.total().exists()).isFalse();
    }
    assertThat(shop.total().get()).isEqualTo(12);
  }

  @OnBothDatabases
  void aTransactionSeesItsOwnChangesAndNoOneElseDoes(TestDatabase db) {
    Shop shop = new Shop(db);
    Product lamp = Shop.lamp();
    Cache.Item<Long> total = shop.total();
    Cache.Item<Long> held = shop.item("held", Long.class, () -> lamp.price);
    Cache.Item<Long> tags = shop.item("tags", Long.class, () -> shop.orm.find(Tag.class).count());

    assertThatThrownBy(
            () ->
                shop.orm.transaction(
                    () -> {
                      lamp.price = 99;
                      assertThat(total.get()).isEqualTo(99);
                      assertThat(elsewhere(total::get)).isEqualTo(10);
                      assertThat(total.get()).isEqualTo(99);
                      elsewhere(held::get);
                      assertThat(tags.get()).isZero();
                      throw new IllegalStateException("undo");
                    }))
        .hasMessage("undo");

    assertThat(total.exists()).isTrue();
    assertThat(tags.exists()).isTrue();
    assertThat(total.get()).isEqualTo(10);
    assertThat(held.get()).isEqualTo(10);
  }

  @OnBothDatabases
  void aRefusedChangeIsNotCached(TestDatabase db) {
    Shop shop = new Shop(db);
    new Maker("Acme");
    Maker other = new Maker("Apex");
    shop.orm.flush();
    other.name = "Acme";
    assertThatThrownBy(shop.orm::flush).isInstanceOf(OrmException.class);
    Cache.Item<Long> names =
        shop.item(
            "names",
            Long.class,
            () -> shop.orm.find(Maker.class).list().stream().map(m -> m.name).distinct().count());

    assertThat(names.get()).isEqualTo(1);

    assertThat(elsewhere(names::get)).isEqualTo(2);
    shop.orm.refresh(other);
  }

  @OnBothDatabases
  void setWaitsForTheCommit(TestDatabase db) {
    Shop shop = new Shop(db);
    Product lamp = Shop.lamp();
    Cache.Item<Long> total = shop.total();

    shop.orm.transaction(
        () -> {
          lamp.price = 11;
          total.set(7L);
          assertThatThrownBy(
                  () ->
                      shop.orm.transaction(
                          () -> {
                            total.set(8L);
                            throw new IllegalStateException("undo");
                          }))
              .hasMessage("undo");
          assertThat(total.get()).isEqualTo(7);
          assertThat(elsewhere(total::get)).isEqualTo(10);
        });

    assertThat(elsewhere(total::get)).isEqualTo(7);
  }

  @OnBothDatabases
  void theFirstUseMayComeInATransactionThatHasWritten(TestDatabase db) {
    Shop shop = new Shop(db);

    shop.orm.transaction(
        () -> {
          Shop.lamp();
          shop.orm.flush();
          assertThat(shop.total().get()).isEqualTo(10);
          shop.total().invalidate();
        });

    assertThat(shop.total().get()).isEqualTo(10);
    assertThat(shop.total().exists()).isTrue();
  }

  @OnBothDatabases
  void aSerializableTransactionMakesItsOwnReads(TestDatabase db) {
    Shop shop = new Shop(db);
    Shop.lamp();
    shop.total().set(1L);

    long total =
        shop.orm.transaction(
            TransactionOptions.defaults().serializable(), () -> shop.total().get());

    assertThat(total).isEqualTo(10);
  }
}

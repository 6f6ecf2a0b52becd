package dev.tacit.types;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tacit.Entity;
import dev.tacit.MappingException;
import dev.tacit.Orm;
import dev.tacit.OrmException;
import dev.tacit.Where;
import dev.tacit.testing.OnBothDatabases;
import dev.tacit.testing.OnSqlite;
import dev.tacit.testing.TestDatabase;
import dev.tacit.testing.Threads;
import java.util.ArrayList;
import java.util.Currency;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeEach;

/** Codecs in columns, inside JSON and in query parameters. */
class CodecsTest {
  record Money(long cents) {}

  record Offer(Money price, Currency currency) {}

  static class Product extends Entity {
    Money price = new Money(900);
    @Nullable Currency currency;
    List<Currency> accepted = new ArrayList<>();
    Map<Currency, Money> prices = new HashMap<>();
    Offer offer = new Offer(new Money(5), Currency.getInstance("USD"));
  }

  static class Untrackable extends Entity {
    StringBuilder notes = new StringBuilder();
  }

  static class Concrete extends Entity {
    ArrayList<String> names = new ArrayList<>();
  }

  static class EntityInJson extends Entity {
    Map<String, EntityInJson> byName = new HashMap<>();
  }

  private static final Currency EURO = Currency.getInstance("EUR");

  private Orm orm;

  @BeforeEach
  void open(TestDatabase db) {
    orm =
        Orm.builder()
            .url(db.url())
            .entities(Product.class)
            .codec(Money.class, Long.class, Money::cents, Money::new)
            .codec(Currency.class, String.class, Currency::getCurrencyCode, Currency::getInstance)
            .open();
    db.closeAfterTest(orm);
  }

  private Product inEuros() {
    Product product = new Product();
    product.price = new Money(1000);
    product.currency = EURO;
    product.accepted.add(EURO);
    product.prices.put(EURO, new Money(7));
    product.offer = new Offer(new Money(6), EURO);
    orm.flush();
    return product;
  }

  @OnBothDatabases
  void theEncodedValueIsStoredAndDecodedAgain(TestDatabase db) {
    Product product = inEuros();

    assertThat(
            db.rows("select price, currency, accepted ->> 0, prices ->> 'EUR' from product").get(0))
        .map(String::valueOf)
        .containsExactly("1000", "EUR", "EUR", "7");
    Product loaded = Threads.call(() -> orm.find(Product.class).one().orElseThrow());
    assertThat(List.of(loaded.price, loaded.currency, loaded.accepted, loaded.prices, loaded.offer))
        .containsExactly(product.price, EURO, product.accepted, product.prices, product.offer);
  }

  @OnBothDatabases
  void parametersAreEncoded() {
    Product euros = inEuros();
    Product other = new Product();
    Currency euro = EURO;

    for (Where condition :
        List.of(
            Where.is("currency", EURO),
            Where.is("price", Where.gt(new Money(950))),
            Where.is("price", Where.in(List.of(new Money(1000), new Money(1)))),
            Where.is("price", Where.sql("> ?", new Money(950))),
            Where.is("offer.price", new Money(6)),
            Where.is("offer", new Offer(new Money(6), EURO)),
            Where.is("accepted", Where.contains(EURO)))) {
      assertThat(orm.find(Product.class).where(condition).list()).containsExactly(euros);
    }
    assertThat(orm.find(Product.class).where(p -> p.offer.currency().equals(euro)).list())
        .containsExactly(euros);
    assertThat(orm.find(Product.class).orderBy("price").select(p -> p.price))
        .containsExactly(other.price, euros.price);
  }

  @OnBothDatabases
  void aValueThatTheCodecRejectsNamesItsRow(TestDatabase db) {
    Product product = inEuros();
    db.execute("update product set currency = 'euro', _version = _version + 1");

    assertThatThrownBy(() -> orm.find(Product.class).list())
        .isInstanceOf(OrmException.class)
        .hasMessageContainingAll("product", "currency", product.id().toString(), "codec");
  }

  @OnSqlite
  void aTypeThatCannotBeTrackedStopsTheStart(TestDatabase db) {
    assertUnmappable(db, Untrackable.class, "Untrackable.notes", "codec");
    assertUnmappable(db, Concrete.class, "Concrete.names", "List");
    assertUnmappable(db, EntityInJson.class, "EntityInJson.byName", "entity");
  }

  private static void assertUnmappable(
      TestDatabase db, Class<? extends Entity> type, String... words) {
    assertThatThrownBy(() -> Orm.open(db.url(), type).close())
        .isInstanceOf(MappingException.class)
        .hasMessageContainingAll(words);
  }
}

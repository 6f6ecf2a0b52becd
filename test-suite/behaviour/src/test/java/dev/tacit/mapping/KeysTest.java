package dev.tacit.mapping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tacit.ConstraintException;
import dev.tacit.Entity;
import dev.tacit.Id;
import dev.tacit.IdType;
import dev.tacit.Orm;
import dev.tacit.OrmException;
import dev.tacit.testing.ChildJvm;
import dev.tacit.testing.ChildProcess;
import dev.tacit.testing.OnBothDatabases;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

class KeysTest extends MappingFixture {
  static class Note extends Entity {
    String text;

    Note(String text) {
      this.text = text;
    }
  }

  static class Ticket extends Entity {
    long id;
    @Nullable Note note;
  }

  static class Country extends Entity {
    @Id final String code;

    Country(String code) {
      this.code = code;
    }
  }

  static class Seat extends Entity {
    @Id(generated = false)
    int number;

    Seat(int number) {
      this.number = number;
    }
  }

  static class Order extends Entity {
    int id;

    Order() {}

    Order(int id) {
      this.id = id;
    }
  }

  static class Token extends Entity {
    @Id UUID value;
  }

  record Isbn(String digits) {}

  static class Book extends Entity {
    @Id Isbn isbn;
    @Nullable Book sequel;
    final List<Country> soldIn = new ArrayList<>();

    Book(Isbn isbn) {
      this.isbn = isbn;
    }
  }

  @OnBothDatabases
  void theDefaultKeyIsAHiddenUuidThatSortsByCreation() {
    open(Note.class);
    List<UUID> ids = IntStream.range(0, 50).mapToObj(i -> (UUID) new Note("n" + i).id()).toList();
    restart();

    assertThat(ids).allMatch(id -> id.version() == 7).isSorted().doesNotHaveDuplicates();
    assertThat(orm.get(Note.class, ids.get(7)).orElseThrow().text).isEqualTo("n7");
    assertThat(orm.get(Note.class, ids.get(8).toString()).orElseThrow().text).isEqualTo("n8");
  }

  @OnBothDatabases
  void theBuilderSetsTheDefaultAndAFieldOverridesIt() {
    open(builder -> builder.entities(Ticket.class, Token.class).defaultIdType(IdType.INT));
    Ticket ticket = new Ticket();
    ticket.note = new Note("a");
    Token token = new Token();

    assertThat(ticket.note.id()).isEqualTo(1);
    assertThat(ticket.id()).isEqualTo(1L).isEqualTo(ticket.id);
    assertThat(token.id()).isInstanceOf(UUID.class).isEqualTo(token.value);
    restart();
    assertThat(db.rows("select id, note_id from ticket")).containsExactly(List.of(1L, 1L));
    assertThat(orm.get(Ticket.class, 1).orElseThrow().note.text).isEqualTo("a");
    assertThat(only(Token.class).value).isEqualTo(token.value);
  }

  @OnBothDatabases
  void bigintKeysAreLongs() {
    open(builder -> builder.entities(Note.class).defaultIdType(IdType.BIGINT));

    assertThat(new Note("a").id()).isEqualTo(1L);
  }

  @OnBothDatabases
  void naturalKeysAreStoredAsGivenAndCanBeReferredTo() {
    open(
        builder ->
            builder
                .entities(Book.class, Seat.class)
                .codec(Isbn.class, String.class, Isbn::digits, Isbn::new));
    Book first = new Book(new Isbn("1"));
    first.sequel = new Book(new Isbn("2"));
    first.soldIn.add(new Country("NZ"));
    new Seat(0).number = 0; // In a constructor, zero means that the key is still to come.
    restart();

    assertThat(db.text("select sequel_id from book where isbn = '1'")).isEqualTo("2");
    assertThat(db.numbers("select number from seat")).containsExactly(0L);
    Book loaded = orm.get(Book.class, new Isbn("1")).orElseThrow();
    assertThat(loaded.sequel.id()).isEqualTo(new Isbn("2"));
    assertThat(loaded.soldIn).extracting(country -> country.code).containsExactly("NZ");
    assertThat(orm.get(Country.class, "nz")).isEmpty();
  }

  @OnBothDatabases
  void aTakenNaturalKeyIsRefusedAndOverwritesNothing() {
    open(builder -> builder.entities(Seat.class).onError(expected -> {}));
    new Seat(1);
    restart();

    assertThatThrownBy(
            () -> {
              new Seat(2);
              new Seat(1);
              orm.flush();
            })
        .isInstanceOf(ConstraintException.class)
        .hasMessageContaining("Seat");
    orm.flush();
    assertThat(db.numbers("select number from seat order by 1")).containsExactly(1L, 2L);
  }

  @OnBothDatabases
  void aNaturalKeyIsFreeAgainAfterADeleteOrARollback() {
    open(Country.class);
    rolledBack(() -> new Country("NZ"));
    Country first = new Country("NZ");
    orm.flush();

    first.delete();
    Country second = new Country("NZ");
    orm.flush();

    assertThat(orm.get(Country.class, "NZ")).containsSame(second);
    assertThat(db.count("country")).isEqualTo(1);
  }

  static class Currency extends Entity {
    String id;
  }

  @OnBothDatabases
  void anObjectWaitsForTheKeyThatTheUserAssigns() {
    open(Currency.class);
    Currency euro = new Currency();
    assertThat(orm.find(Currency.class).count()).isZero();

    euro.id = "EUR";
    orm.flush();

    assertThat(db.texts("select id from currency")).containsExactly("EUR");
    assertThat(orm.get(Currency.class, "EUR")).containsSame(euro);
  }

  @OnBothDatabases
  void aKeyCannotChange() {
    open(Order.class);
    Order order = new Order();
    int id = order.id;

    assertThatThrownBy(() -> order.id = 99)
        .isInstanceOf(OrmException.class)
        .hasMessageContaining("Order.id");
    order.id = id;
    orm.flush();

    assertThat(order.id).isEqualTo(id);
    assertThat(db.numbers("select id from \"order\"")).containsExactly((long) id);
  }

  @OnBothDatabases
  void generatedKeysStepAroundThoseThatConstructorsSet() {
    open(Order.class);
    int first = new Order().id;
    new Order(first + 1);
    new Order(500);
    for (int i = 0; i < 600; i++) {
      new Order();
    }
    restart();
    new Order();
    orm.flush();

    assertThat(db.count("order")).isEqualTo(604);
  }

  @OnBothDatabases
  void aHandWrittenInsertNeverTakesAKeyThatTacitHandedOut() {
    open(
        builder ->
            builder.entities(Note.class).defaultIdType(IdType.INT).flushDelay(Duration.ofHours(1)));
    for (int i = 0; i < 5; i++) {
      new Note("unflushed");
      db.execute("insert into note (text) values ('by hand')");
    }
    orm.flush();

    assertThat(db.count("note")).isEqualTo(10);
    assertThat(orm.find(Note.class).where("text", "by hand").list()).hasSize(5);
  }

  @OnBothDatabases
  void keysReservedInARolledBackTransactionCollideWithNothing() {
    open(builder -> builder.entities(Note.class).defaultIdType(IdType.INT));
    rolledBack(() -> new Note("gone"));

    db.execute("insert into note (text) values ('by hand'), ('by hand'), ('by hand')");
    for (int i = 0; i < 3; i++) {
      new Note("kept");
    }
    orm.flush();

    assertThat(db.count("note")).isEqualTo(6);
  }

  /** Adds tickets once it is told to, so that it races the test's own. */
  static class Rival {
    public static void main(String[] args) throws IOException {
      try (Orm orm = Orm.open(args[0], Ticket.class)) {
        System.out.println("ready");
        System.in.read();
        addTickets(orm);
      }
    }

    static void addTickets(Orm orm) {
      for (int i = 0; i < 1_000; i++) {
        new Ticket();
        if (i % 100 == 0) {
          orm.flush();
        }
      }
    }
  }

  @OnBothDatabases
  void twoProcessesNeverTakeTheSameKey() {
    open(Ticket.class);
    new Ticket();
    try (ChildProcess rival = ChildJvm.of(Rival.class, db.url()).start()) {
      rival.awaitLine("ready");
      rival.send("go");
      Rival.addTickets(orm);
      rival.awaitExit().assertSuccess();
    }
    Rival.addTickets(orm);
    orm.flush();

    assertThat(db.count("ticket")).isEqualTo(3_001);
  }

  @OnBothDatabases
  void anExhaustedIntRangeIsRefusedAfterItsLastKey() {
    open(Order.class);
    new Order(Integer.MAX_VALUE - 2);
    restart();

    assertThat(new Order().id).isEqualTo(Integer.MAX_VALUE - 1);
    assertThat(new Order().id).isEqualTo(Integer.MAX_VALUE);
    assertThatThrownBy(Order::new)
        .isInstanceOf(OrmException.class)
        .hasMessageContainingAll("Order", "long");
    orm.flush();

    assertThat(db.count("order")).isEqualTo(3);
  }
}

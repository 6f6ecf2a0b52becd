package dev.tacit.schema;

import static dev.tacit.schema.App.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tacit.Entity;
import dev.tacit.Orm;
import dev.tacit.OrmException;
import dev.tacit.Schema;
import dev.tacit.testing.LogCapture;
import dev.tacit.testing.OnBothDatabases;
import dev.tacit.testing.TestDatabase;
import java.util.List;
import java.util.Set;

/** What removed fields and classes leave behind, and how it is dropped. */
class RemovingTest {
  private static final String MAKER = "class Maker extends Entity { String name = \"acme\"; }";

  private final Version full =
      Version.of(
          """
          class Item extends Entity {
            String name; @Unique String code; @Index int size; Maker maker; List<Maker> sellers;
          }
          class Book extends Item { int pages; }
          class Review extends Entity { Item item; Set<Maker> readers; }
          """
              + MAKER);
  private final Version lean = Version.item("String name;").plus(MAKER);

  private void storeAll(TestDatabase db) {
    full.store(
        db,
        app -> {
          Entity maker = app.create("Maker");
          Entity book = app.create("Book", "name", "atlas", "code", "A", "size", 3, "pages", 90);
          write(book, "maker", maker);
          write(book, "sellers", List.of(maker));
          app.create("Review", "item", book, "readers", Set.of(maker));
        });
  }

  @OnBothDatabases
  void whatIsRemovedKeepsItsDataForWhenItReturns(TestDatabase db) {
    storeAll(db);

    lean.store(db, app -> write(app.only("Item"), "name", "globe"));

    App app = full.open(db);
    assertThat(app.only("Book"))
        .extracting("name", "code", "size", "pages")
        .containsExactly("globe", "A", 3, 90);
    assertThat(app.values("Review", "item.sellers.name")).containsExactly(List.of("acme"));
    assertThat(app.schema().unused()).isEmpty();
  }

  @OnBothDatabases
  void whatIsRemovedBlocksNeitherInsertsNorDeletes(TestDatabase db) {
    storeAll(db);

    lean.store(
        db,
        app -> {
          app.only("Maker").delete();
          app.only("Item").delete();
          app.create("Item", "name", "pen");
          app.create("Item", "name", "ink");
        });

    assertThat(db.texts("select name from item")).containsExactlyInAnyOrder("pen", "ink");
    assertThat(db.count("maker") + db.count("book") + db.count("item___sellers_jt")).isZero();
    assertThat(db.text("select item_id from review")).isNull();
  }

  @OnBothDatabases
  void aFieldThatReturnsFillsTheRowsMadeMeanwhile(TestDatabase db) {
    Version stocked = Version.item("int stock = 5;");
    stocked.storeItem(db, "stock", 1);
    Version.item("").storeItem(db);

    assertThat(stocked.open(db).values("Item", "stock")).containsExactlyInAnyOrder(1, 5);
  }

  @OnBothDatabases
  void unusedListsLeftoversAndEachMethodDropsItsKind(TestDatabase db) {
    storeAll(db);
    db.execute("create table mine (n integer); alter table item add column remark text");
    App app = lean.open(db);
    Schema schema = app.schema();
    assertThat(schema.unused())
        .containsExactly(
            "book",
            "item.code",
            "item.maker_id",
            "item.size",
            "item___sellers_jt",
            "review",
            "review___readers_jt");

    schema.dropUnusedColumns();
    assertThat(schema.unused()).hasSize(4).noneMatch(name -> name.contains("."));
    schema.dropUnusedJunctions();
    assertThat(schema.unused()).containsExactly("book", "review");
    schema.dropUnusedTables();

    assertThat(db.tableNames().stream().filter(name -> !name.startsWith("tacit_")))
        .containsExactly("item", "maker", "mine");
    assertThat(db.columnNames("item")).contains("name", "remark").doesNotContain("code", "size");
    assertThat(db.text("select _type from item")).isEqualTo("item");
    assertThat(schema.plan()).isEmpty();
    app.create("Item", "name", "pen");
    assertThat(app.values("Item", "name")).containsExactlyInAnyOrder("atlas", "pen");
  }

  @OnBothDatabases
  void namesLimitWhatIsDropped(TestDatabase db) {
    storeAll(db);
    Schema schema = lean.open(db).schema();

    schema.dropUnusedColumns("maker", "item.size");
    schema.dropUnusedTables("review");
    assertThat(schema.unused())
        .containsExactly("book", "item.code", "item.maker_id", "item___sellers_jt");

    schema.dropUnusedColumns("item");
    schema.dropUnusedJunctions("item___sellers_jt");
    assertThat(schema.unused()).containsExactly("book");
    assertThat(db.number("select pages from book")).isEqualTo(90);
  }

  @OnBothDatabases
  void nothingInUseOrOfSomeoneElseIsDropped(TestDatabase db) {
    storeAll(db);
    db.execute("create table mine (n integer); alter table item add column remark text");
    Schema schema = lean.open(db).schema();

    Contents.assertRefused(
            db, () -> schema.dropUnusedTables("review", "item", "mine", "tacit_schema", "nope"))
        .contains("item is in use", "mine was not created", "tacit_schema was not", "nope is not");
    Contents.assertRefused(db, () -> schema.dropUnusedJunctions("book")).contains("not a junction");
    Contents.assertRefused(
            db, () -> schema.dropUnusedColumns("item.size", "item.name", "item.remark"))
        .contains("item.name", "item.remark");
  }

  @OnBothDatabases
  void nothingIsDroppedFromUnderAnIndexAViewOrAForeignKey(TestDatabase db) {
    storeAll(db);
    db.execute(
        """
        create index by_size on item (size);
        create index made on item (name) where maker_id is not null;
        create view codes as select code from item;
        create view lengths as select pages from book;
        create table flag (review_id %s references review (id) on delete cascade);
        insert into flag select id from review
        """
            .formatted(db.isSqlite() ? "text" : "uuid"));
    Schema schema = lean.open(db).schema();

    Contents.assertRefused(db, () -> schema.dropUnusedColumns("item.size")).contains("by_size");
    Contents.assertRefused(db, () -> schema.dropUnusedColumns("item.maker_id")).contains("made");
    Contents.assertRefused(db, () -> schema.dropUnusedColumns("item.code"))
        .contains("codes")
        .doesNotContain("backfill");
    Contents.assertRefused(db, () -> schema.dropUnusedTables("book")).contains("lengths");
    Contents.assertRefused(db, () -> schema.dropUnusedTables("review")).contains("flag");
  }

  @OnBothDatabases
  void aDroppedTableLeavesTheValuesOfColumnsThatPointedAtIt(TestDatabase db) {
    storeAll(db);
    Schema schema = Version.item("String name;").open(db).schema();

    schema.dropUnusedTables();

    assertThat(db.tableNames()).doesNotContain("maker", "review", "book");
    assertThat(db.text("select maker_id from item")).isNotNull();
    schema.dropUnusedJunctions();
    schema.dropUnusedColumns();
    assertThat(schema.unused()).isEmpty();
    assertThat(db.columnNames("item"))
        .containsExactly("id", "name", "updated_at", "_version", "_type");
  }

  @OnBothDatabases
  void theTablesOfAnotherApplicationAreNotLeftovers(TestDatabase db) {
    storeAll(db);
    Schema other = Version.of("class Invoice extends Entity { int total; }").open(db).schema();
    List<String> before = Contents.of(db);

    other.dropUnusedTables();
    other.dropUnusedJunctions();
    other.dropUnusedColumns();

    assertThat(other.unused()).isEmpty();
    assertThat(Contents.of(db)).isEqualTo(before);
    assertThat(full.open(db).sql.all()).isEmpty();
  }

  @OnBothDatabases
  void aClassThatIsOnlyLeftOutOfOneOrmKeepsItsTableAsItIs(TestDatabase db) {
    storeAll(db);
    List<String> before = Contents.of(db);

    try (Orm part = Orm.open(db.url(), full.type("Item"))) {
      part.schema().dropUnusedTables();
      Contents.assertRefused(db, () -> part.schema().dropUnusedTables("book"))
          .contains("another Orm");
    }

    assertThat(Contents.of(db)).isEqualTo(before);
  }

  @OnBothDatabases
  void rowsOfARemovedClassBelowAnAbstractOneAreNeverSkippedInSilence(TestDatabase db) {
    Version dogs =
        Version.of("@Table abstract class Animal extends Entity {} class Dog extends Animal {}");
    dogs.plus("class Cat extends Animal {}")
        .store(db, app -> List.of("Cat", "Dog").forEach(app::create));

    App app = dogs.open(db);

    assertThat(app.all("Dog")).hasSize(1);
    assertThatThrownBy(() -> app.all("Animal"))
        .isInstanceOf(OrmException.class)
        .hasMessageContaining("cat");
    String message = Contents.assertRefused(db, () -> app.schema().dropUnusedTables()).actual();
    db.execute(message.substring(message.indexOf("delete from")));
    app.schema().dropUnusedTables();
    assertThat(app.all("Animal")).hasSize(1);
  }

  @OnBothDatabases
  void aNewFieldOfAnotherTypeCannotTakeTheColumnOfARemovedOne(TestDatabase db) {
    Version.item("String size = \"big\";").storeItem(db);
    Version without = Version.item("");
    without.open(db).close();

    Version.item("int size;").assertRefused(db).contains("dropUnusedColumns(\"item.size\")");

    without.store(db, app -> app.schema().dropUnusedColumns("item.size"));
    assertThat(Version.item("int size;").open(db).values("Item", "size")).containsExactly(0);
  }

  @OnBothDatabases
  void aToManyThatBecomesAnInverseWarnsOfTheLinksItLeaves(TestDatabase db) {
    Version.item("List<Item> parts;").open(db).close();

    try (LogCapture log = LogCapture.start()) {
      Version.item("@Nullable Item whole; @Inverse(\"whole\") List<Item> parts;").open(db).close();
      assertThat(log.warnings())
          .singleElement()
          .asString()
          .contains("Item.parts", "item___parts_jt");
    }
  }
}

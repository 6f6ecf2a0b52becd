package dev.tacit.schema;

import static dev.tacit.schema.App.write;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tacit.Entity;
import dev.tacit.testing.LogCapture;
import dev.tacit.testing.OnBothDatabases;
import dev.tacit.testing.TestDatabase;
import java.util.List;
import java.util.Set;

/** What keeps its data under a new name. */
class RenamingTest {
  private final Version first =
      Version.of(
          """
          class Item extends Entity { @Unique String name; @Nullable Item spare; List<Item> parts; }
          class Book extends Item { int pages; Set<Book> sequels; }
          """);

  private void storeBook(TestDatabase db) {
    first.store(
        db,
        app -> {
          Entity pen = app.create("Item", "name", "pen");
          Entity book = app.create("Book", "name", "atlas", "pages", 90, "spare", pen);
          write(book, "parts", List.of(pen, book, pen));
          write(book, "sequels", Set.of(book));
        });
  }

  @OnBothDatabases
  void fieldsAndRelationsKeepTheirData(TestDatabase db) {
    storeBook(db);
    Version next =
        first
            .with("String name", "@RenamedFrom(\"name\") String title")
            .with("Item spare", "@RenamedFrom(\"spare\") Item reserve")
            .with("List<Item> parts", "@RenamedFrom({\"bits\", \"parts\"}) List<Item> pieces");

    next.open(db).close();

    App app = next.open(db);
    assertThat(app.sql.all()).isEmpty();
    assertThat(app.values("Book", "reserve.title")).containsExactly("pen");
    assertThat(app.values("Book", "pieces.title")).containsExactly(List.of("pen", "atlas", "pen"));
    assertThat(app.schema().unused()).isEmpty();
  }

  @OnBothDatabases
  void classesKeepTheirRowsJunctionsAndTypes(TestDatabase db) {
    storeBook(db);
    Version next =
        first
            .with("Item", "Product")
            .with("Book", "Volume")
            .with("class Product", "@RenamedFrom(\"Item\") class Product")
            .with("class Volume", "@RenamedFrom(\"Book\") class Volume")
            .with("int pages", "long pages");

    App app = next.open(db);
    db.execute("insert into product (name) values ('ink')");

    assertThat(db.tableNames())
        .contains("product", "volume", "product___parts_jt", "volume___sequels_jt")
        .noneMatch(table -> table.startsWith("item") || table.startsWith("book"));
    assertThat(db.texts("select _type from product order by name"))
        .containsExactly("volume", "product", "product");
    assertThat(app.values("Volume", "sequels.pages")).containsExactly(List.of(90L));
    assertThat(app.values("Volume", "parts.name")).containsExactly(List.of("pen", "atlas", "pen"));
    app.only("Volume").delete();
    app.orm.flush();
    assertThat(db.count("volume") + db.count("product___parts_jt")).isZero();
  }

  @OnBothDatabases
  void aRenamedClassGoesOnCountingItsKeys(TestDatabase db) {
    Version.item("long id;").storeItem(db);
    long deleted = db.number("select id from item");
    db.execute("delete from item");

    App app = Version.of("@RenamedFrom(\"Item\") class Thing extends Entity { long id; }").open(db);

    assertThat((Long) app.create("Thing").id()).isGreaterThan(deleted);
  }

  @OnBothDatabases
  void aRenamedKeyFieldTakesItsHierarchyAndReferencesAlong(TestDatabase db) {
    Version coded = first.with("@Unique String name;", "@Id String code;");
    coded.store(
        db, app -> app.create("Book", "code", "b", "spare", app.create("Item", "code", "p")));

    App app = coded.with("String code", "@RenamedFrom(\"code\") String sku").open(db);

    assertThat(app.values("Book", "spare.sku")).containsExactly("p");
  }

  @OnBothDatabases
  void aNewSqlNameNeedsNoAnnotation(TestDatabase db) {
    storeBook(db);

    App app =
        first
            .with("class Book", "@Table(name = \"tome\") class Book")
            .with("int pages", "@Column(name = \"length\") int pages")
            .with("List<Item>", "@Junction(table = \"part\", owner = \"whole\") List<Item>")
            .open(db);

    assertThat(db.number("select length from tome")).isEqualTo(90);
    assertThat(db.texts("select distinct whole from part")).hasSize(1);
    assertThat(app.values("Book", "parts.name")).containsExactly(List.of("pen", "atlas", "pen"));
  }

  @OnBothDatabases
  void twoFieldsSwapNamesOnce(TestDatabase db) {
    Version.item("int a = 1; int b = 2;").storeItem(db);
    Version swapped = Version.item("@RenamedFrom(\"b\") int a; @RenamedFrom(\"a\") int b;");

    swapped.open(db).close();

    assertThat(swapped.open(db).only("Item")).extracting("a", "b").containsExactly(2, 1);
  }

  @OnBothDatabases
  void aNewFieldMayTakeTheOldName(TestDatabase db) {
    Version next = Version.item("@RenamedFrom(\"a\") int b = 3; int a = 2;");
    TestDatabase fresh = db.another();
    Version.item("int a = 1;").storeItem(db);

    next.open(db).close();
    next.storeItem(fresh);

    next.store(db, app -> assertThat(app.only("Item")).extracting("a", "b").containsExactly(2, 1));
    assertThat(next.open(fresh).only("Item")).extracting("a", "b").containsExactly(2, 3);
  }

  @OnBothDatabases
  void aForgottenAnnotationIsSuggestedAndCanFollow(TestDatabase db) {
    Version.item("@Nullable String name; int size;").storeItem(db, "name", "pen");

    try (LogCapture log = LogCapture.start()) {
      Version.item("@Nullable String title; boolean sold;").open(db).close();
      assertThat(log.warnings())
          .singleElement()
          .asString()
          .contains("Item.title", "@RenamedFrom(\"name\")");
    }

    App app = Version.item("@RenamedFrom(\"name\") @Nullable String title;").open(db);
    assertThat(app.values("Item", "title")).containsExactly("pen");
  }

  @OnBothDatabases
  void aForgottenAnnotationOnAClassIsSuggestedAndCanFollow(TestDatabase db) {
    Version.item("String name; List<Item> parts;").storeItem(db, "name", "pen");
    Version forgot = Version.of("class Thing extends Entity { String name; List<Thing> parts; }");

    try (LogCapture log = LogCapture.start()) {
      forgot.open(db).close();
      assertThat(log.warnings())
          .singleElement()
          .asString()
          .contains("Thing", "@RenamedFrom(\"Item\")");
    }
    Version mended = forgot.with("class", "@RenamedFrom(\"Item\") class");
    mended.assertRefused(db).contains("thing", "Drop");

    db.execute("drop table thing___parts_jt; drop table thing");
    assertThat(mended.open(db).values("Thing", "name")).containsExactly("pen");
  }

  @OnBothDatabases
  void whatTacitDidNotCreateIsNeitherRenamedNorLeftBehind(TestDatabase db) {
    Version.item("").storeItem(db);
    db.execute("alter table item add column remark text; create table old_tag (n integer)");

    Version.item("@RenamedFrom(\"remark\") @Nullable String note;")
        .plus("@RenamedFrom(\"OldTag\") class Tag extends Entity {}")
        .assertRefused(db)
        .contains("column item.remark", "table old_tag", "by hand");
  }

  @OnBothDatabases
  void aRenameNeverOverwritesData(TestDatabase db) {
    Version.item("String name = \"a\"; String title = \"b\";").storeItem(db);

    Version.item("@RenamedFrom(\"name\") String title;")
        .assertRefused(db)
        .contains("would be lost");
    Version.item("@RenamedFrom(\"name\") String a; @RenamedFrom(\"name\") String b;")
        .assertRefused(db)
        .contains("Item.a", "Item.b", "Keep one");
  }

  @OnBothDatabases
  void theVersionBeforeARenameIsRefusedRatherThanShownNothing(TestDatabase db) {
    Version old = Version.item("@Nullable String name;");
    old.storeItem(db, "name", "pen");
    Version.item("@RenamedFrom(\"name\") @Nullable String title;").open(db).close();

    old.assertRefused(db).contains("item.title", "older than the database");

    App back = Version.item("@RenamedFrom(\"title\") @Nullable String name;").open(db);
    assertThat(back.values("Item", "name")).containsExactly("pen");
  }

  @OnBothDatabases
  void aNewClassMayTakeTheOldName(TestDatabase db) {
    String fields = " extends Entity { long id; @Unique String name; List<Item> parts; }";
    Version.of("class Item" + fields)
        .store(db, app -> write(app.create("Item", "name", "pen"), "parts", app.all("Item")));
    Version next =
        Version.of("@RenamedFrom(\"Item\") class Thing" + fields.replace("Item", "Thing"))
            .plus("class Item" + fields);

    next.storeItem(db, "name", "pen");

    App app = next.open(db);
    assertThat(app.values("Thing", "parts.name")).containsExactly(List.of("pen"));
    assertThat(app.values("Item", "parts.name")).containsExactly(List.of());
  }
}

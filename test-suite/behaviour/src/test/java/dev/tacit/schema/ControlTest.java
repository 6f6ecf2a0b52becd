package dev.tacit.schema;

import static dev.tacit.schema.App.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tacit.Column;
import dev.tacit.Entity;
import dev.tacit.Orm;
import dev.tacit.OrmException;
import dev.tacit.RenamedFrom;
import dev.tacit.SchemaMode;
import dev.tacit.testing.LogCapture;
import dev.tacit.testing.OnBothDatabases;
import dev.tacit.testing.OnPostgres;
import dev.tacit.testing.OnSqlite;
import dev.tacit.testing.TestDatabase;
import java.util.List;

/** The modes, plans that are run by hand, and the format version. */
class ControlTest {
  static class Product extends Entity {
    @RenamedFrom("name")
    String title;

    int stock = 5;

    @Column(backfill = "lower(title)")
    String slug;
  }

  private final Version first =
      Version.item("String name; int size; List<Item> parts; @Nullable Item spare;");
  private final Version next =
      Version.of(
          """
          @RenamedFrom("Item") class Thing extends Entity {
            @RenamedFrom("name") @Unique @Nullable String title; BigDecimal size; Set<Thing> parts;
            @Column(backfill = "upper(title)") String code; char mark = ';';
          }
          class Book extends Thing { Thing cover; }
          """);

  private void storePen(TestDatabase db) {
    first.store(
        db,
        app -> {
          Entity pen = app.create("Item", "name", "pen", "size", 3);
          write(pen, "parts", List.of(pen));
        });
  }

  @OnBothDatabases
  void aPlanRunByHandGivesWhatUpdateGivesAndSatisfiesValidate(TestDatabase db) {
    TestDatabase updated = db.another();
    storePen(db);
    storePen(updated);
    next.open(updated).close();
    List<String> before = Contents.of(db);

    List<String> plan = next.plan(db);
    assertThat(Contents.of(db)).isEqualTo(before);
    db.execute(plan.toString());

    App app = next.open(db, SchemaMode.VALIDATE);
    assertThat(Contents.definitions(db)).isEqualTo(Contents.definitions(updated));
    assertThat(app.values("Thing", "parts.code")).containsExactly(List.of("PEN"));
    assertThat(app.schema().plan()).isEmpty();
  }

  @OnBothDatabases
  void thePlanForAnEmptyDatabaseCreatesEverything(TestDatabase db) {
    List<String> plan = next.plan(db);
    assertThat(db.tableNames()).isEmpty();

    Contents.runByHand(db, plan);

    try (LogCapture log = LogCapture.start()) {
      assertThat(next.open(db, SchemaMode.VALIDATE).schema().plan()).isEmpty();
      assertThat(log.warnings()).isEmpty();
    }
  }

  @OnSqlite
  void aRebuildByHandStopsIfForeignKeysAreStillOn(TestDatabase db) {
    storePen(db);
    List<String> before = Contents.of(db);
    String script = "begin;\n" + next.plan(db) + "\ncommit;";

    assertThatThrownBy(() -> db.execute(script)).message().contains("they are 1");

    assertThat(Contents.of(db)).isEqualTo(before);
  }

  @OnBothDatabases
  void validateListsWhatDiffersWithTheSqlAndChangesNothing(TestDatabase db) {
    storePen(db);

    Contents.assertRefused(db, () -> next.open(db, SchemaMode.VALIDATE))
        .contains(
            "Thing.title", "Thing.code", "the table book is missing", "create table \"book\"");
  }

  @OnBothDatabases
  void validateAcceptsWhatANewerVersionAddedAndWarnsOfAMissingIndex(TestDatabase db) {
    first.open(db).close();
    first
        .with("int size;", "int size; int stock = 5;")
        .plus("class Shelf extends Entity {}")
        .open(db)
        .close();

    try (LogCapture log = LogCapture.start();
        App app = first.with("int size", "@Index int size").open(db, SchemaMode.VALIDATE)) {
      app.create("Item", "name", "pen");
      assertThat(log.warnings()).singleElement().asString().contains("item (size)");
      assertThat(app.sql.ddl()).isEmpty();
    }
    assertThat(db.number("select stock from item")).isEqualTo(5);
  }

  @OnBothDatabases
  void thePlanOfAnUnsafeChangeIsRefusedToo(TestDatabase db) {
    storePen(db);

    Contents.assertRefused(db, () -> first.with("int size", "short size").plan(db))
        .contains("Item.size");
  }

  @OnBothDatabases
  void skipSendsNoDdlWhateverIsMissing(TestDatabase db) {
    App app = first.open(db, SchemaMode.SKIP);

    assertThatThrownBy(() -> app.all("Item")).isInstanceOf(OrmException.class);

    assertThat(db.tableNames()).isEmpty();
  }

  @OnPostgres
  void skipAndValidateNeedNoRightToRunDdl(TestDatabase db) {
    Version numbered = first.with("String name;", "long id; String name;");
    numbered.open(db).close();
    String role = "clerk_" + db.text("select current_database()");
    db.execute(
        """
        create role ROLE login;
        grant select, insert, update, delete on item, item___parts_jt to ROLE;
        grant usage on all sequences in schema public to ROLE
        """
            .replace("ROLE", role));
    String url = db.url().replace("user=postgres", "user=" + role);

    try (App app = new App(numbered, numbered.builder(url).schemaMode(SchemaMode.SKIP))) {
      Entity pen = app.create("Item", "name", "pen");
      app.orm.flush();
      app.orm.transaction(() -> write(pen, "parts", List.of(app.create("Item", "name", "cap"))));
      assertThat(app.sql.ddl()).isEmpty();
    }
    assertThat(db.count("item___parts_jt")).isOne();

    db.execute("grant select on tacit_schema to " + role);
    numbered.builder(url).schemaMode(SchemaMode.VALIDATE).open().close();
    numbered.builder(url).open().close();
    Contents.assertRefused(db, () -> numbered.with("int size", "long size").builder(url).open())
        .contains("SchemaMode.SKIP", "plan()");
  }

  @OnBothDatabases
  void aNewerFormatIsRefusedInEveryMode(TestDatabase db) {
    storePen(db);
    db.execute(
        "update tacit_schema set stored_as = '2' where kind = 'format';"
            + " alter table tacit_schema drop column family");

    for (SchemaMode mode : SchemaMode.values()) {
      Contents.assertRefused(db, () -> next.open(db, mode)).contains("version 2", "Upgrade Tacit");
    }
  }

  @OnBothDatabases
  void theExamplesOfTheManualWork(TestDatabase db) {
    Version.of("class Product extends Entity { String name; String colour = \"red\"; }")
        .store(db, app -> app.create("Product", "name", "Pen"));
    String url = db.url();
    List<String> script;

    try (Orm orm =
        Orm.builder().url(url).entities(Product.class).schemaMode(SchemaMode.SKIP).open()) {
      script = orm.schema().plan();
    }
    Contents.runByHand(db, script);

    try (Orm orm = Orm.open(url, Product.class)) {
      List<String> unused = orm.schema().unused();
      orm.schema().dropUnusedColumns("product");

      assertThat(unused).containsExactly("product.colour");
    }
    assertThat(db.rows("select title, stock, slug from product"))
        .containsExactly(List.of("Pen", 5L, "pen"));
    assertThat(db.columnNames("product")).doesNotContain("colour");
  }

  @OnPostgres
  void eachPostgresSchemaEvolvesOnItsOwn(TestDatabase db) {
    db.execute("create schema a; create schema b");
    for (String schema : List.of("a", "b")) {
      try (App app = new App(first, first.builder(db.url() + "&currentSchema=" + schema))) {
        app.create("Item", "name", schema);
      }
    }

    next.builder(db.url() + "&currentSchema=b").open().close();

    assertThat(db.text("select name from a.item")).isEqualTo("a");
    assertThat(db.text("select code from b.thing")).isEqualTo("B");
    assertThat(db.tableNames()).isEmpty();
  }
}

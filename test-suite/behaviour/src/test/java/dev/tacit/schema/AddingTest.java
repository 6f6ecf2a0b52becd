package dev.tacit.schema;

import static dev.tacit.schema.App.read;
import static dev.tacit.schema.App.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tacit.Entity;
import dev.tacit.OrmException;
import dev.tacit.testing.LogCapture;
import dev.tacit.testing.OnBothDatabases;
import dev.tacit.testing.TestDatabase;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;

/** New classes and fields, and what the rows that are older get. */
class AddingTest {
  private final Version first = Version.item("String name;");

  @OnBothDatabases
  void theFirstStartMakesTablesKeysAndIndexesAndTheSecondSendsNothing(TestDatabase db) {
    Version chat =
        Version.of(
            """
            class User extends Entity {
              @Unique String email; @Index int age; @Nullable Chat favourite; Set<User> friends;
            }
            class Chat extends Entity { User owner; List<User> members; }
            """);

    chat.open(db).close();

    assertThat(db.tableNames())
        .contains("user", "chat", "user___friends_jt", "chat___members_jt", "tacit_schema");
    assertThat(db.columnNames("user"))
        .containsExactly("id", "email", "age", "favourite_id", "updated_at", "_version");
    assertThat(db.indexNames("user"))
        .contains("user__email__uq", "user__age__ix", "user__favourite_id__ix");
    assertThat(db.indexNames("chat___members_jt")).contains("chat___members_jt__target_id__ix");
    assertThat(db.text("select stored_as from tacit_schema where kind = 'format'")).isEqualTo("1");
    assertThatThrownBy(
            () -> db.execute("insert into chat (owner_id) values ('" + new UUID(1, 1) + "')"))
        .message()
        .containsIgnoringCase("foreign key");
    assertThat(chat.open(db).sql.all()).isEmpty();
  }

  @OnBothDatabases
  void oldRowsGetNullOrTheConstantOrZeroOrEmpty(TestDatabase db) {
    first.storeItem(db, "name", "pen");

    App app =
        Version.item(
                """
                enum Size { SMALL, LARGE }
                String name; @Nullable String note = "unused"; @Nullable Item spare;
                int stock = 5; long sold; boolean listed = true; boolean hidden; char grade = 'B';
                char mark; double weight = -0.1; float ratio = Float.NaN; Integer boxed = 7;
                String unit = "it's \\\\ ?"; Size size = Size.LARGE;
                List<String> tags = new ArrayList<>(); Set<Integer> codes; Map<String, Long> counts;
                int[] sizes; List<Item> parts;
                """)
            .open(db);

    assertThat(app.only("Item"))
        .extracting("name", "note", "spare", "stock", "sold", "listed", "hidden", "grade", "mark")
        .containsExactly("pen", null, null, 5, 0L, true, false, 'B', '\0');
    assertThat(app.only("Item"))
        .extracting("weight", "ratio", "boxed", "unit", "tags", "codes", "counts", "sizes")
        .containsExactly(
            -0.1, Float.NaN, 7, "it's \\ ?", List.of(), Set.of(), Map.of(), new int[0]);
    assertThat(read(app.only("Item"), "size")).hasToString("LARGE");
    assertThat(read(app.only("Item"), "parts")).isEqualTo(List.of());
  }

  @OnBothDatabases
  void aBackfillIsSqlOverTheRowAndNewObjectsIgnoreIt(TestDatabase db) {
    first.storeItem(db, "name", "Pen");

    App app =
        Version.item(
                """
                @Column(backfill = "lower(title)") @Unique String slug;
                @RenamedFrom("name") String title;
                @Column(backfill = "'old'") @Nullable String origin;
                @Column(backfill = "9") int stock = 5;
                @Column(backfill = "19.90") BigDecimal price = BigDecimal.ONE;
                @Column(backfill = "'2020-02-29'") LocalDate since = LocalDate.EPOCH;
                @Column(backfill = "id") Item original = this;
                """)
            .open(db);
    app.create("Item", "title", "Ink", "slug", "ink");
    app.orm.flush();

    Entity pen = app.find("Item", "slug", "pen");
    assertThat(pen)
        .extracting("origin", "stock", "price", "since")
        .containsExactly("old", 9, new BigDecimal("19.90"), LocalDate.of(2020, 2, 29));
    assertThat(read(pen, "original")).isSameAs(pen);
    assertThat(db.rows("select origin, stock from item where slug = 'ink'"))
        .containsExactly(Arrays.asList(null, 5L));
  }

  @OnBothDatabases
  void aRequiredFieldWithoutAValueIsRefusedUnlessTheTableIsEmpty(TestDatabase db) {
    Version next = first.with("name;", "name; Instant seen = Instant.now(); Item parent;");
    first.storeItem(db, "name", "pen");

    next.assertRefused(db).contains("Item.seen", "Item.parent", "backfill", "@Nullable");

    db.execute("delete from item");
    next.open(db).close();
    assertThatThrownBy(() -> db.execute("insert into item (name) values ('pen')"))
        .message()
        .containsIgnoringCase("null");
  }

  @OnBothDatabases
  void aBackfillThatFailsOrDoesNotFitUndoesEverything(TestDatabase db) {
    first.storeItem(db, "name", "pen");

    for (String field :
        List.of(
            "@Column(backfill = \"unknown\") String colour;",
            "@Column(backfill = \"nullif(name, 'pen')\") String colour;",
            "@Column(backfill = \"'PINK'\") DayOfWeek colour;",
            "@Column(backfill = \"'pink'\") int colour;")) {
      Version.item("String name; int stock; List<Item> parts; " + field)
          .assertRefused(db)
          .contains("backfill", "Nothing was changed");
    }
  }

  @OnBothDatabases
  void aBackfillIsCheckedOnEveryRow(TestDatabase db) {
    first.open(db).close();
    db.execute(
        "with recursive n(i) as (select 1 union all select i + 1 from n where i < 1500)"
            + " insert into item (name) select case when i < 1500 then 'MONDAY' else 'x' end from n");

    Version.item("String name; @Column(backfill = \"name\") DayOfWeek day;")
        .assertRefused(db)
        .contains("Item.day", "backfill");
  }

  @OnBothDatabases
  void anOldVersionGoesOnWritingBesideANewOne(TestDatabase db) {
    App old = first.open(db);
    old.create("Item", "name", "pen");
    old.orm.flush();

    App next = Version.item("String name; int stock = 5; @Nullable String note;").open(db);
    old.create("Item", "name", "ink");
    old.orm.flush();

    assertThat(next.values("Item", "stock")).containsExactly(5, 5);
    assertThat(old.values("Item", "name")).containsExactlyInAnyOrder("pen", "ink");
  }

  @OnBothDatabases
  void aFirstSubclassLeavesOldRowsTheirClass(TestDatabase db) {
    first.storeItem(db, "name", "pen");
    Version next =
        first.plus(
            "class Book extends Item { int pages; } class Shelf extends Entity { List<Item> items; }");

    next.store(
        db,
        app -> {
          Entity book = app.create("Book", "name", "atlas", "pages", 90);
          app.create("Shelf", "items", List.of(book, app.find("Item", "name", "pen")));
        });

    App app = next.open(db);
    assertThat(app.find("Item", "name", "pen")).isExactlyInstanceOf(next.type("Item"));
    assertThat(app.values("Book", "pages")).containsExactly(90);
    assertThat(app.values("Shelf", "items.name")).containsExactly(List.of("atlas", "pen"));
  }

  @OnBothDatabases
  void aNewEnumConstantIsStoredAndAnUnknownOneIsAnError(TestDatabase db) {
    Version small = Version.item("enum Size { SMALL } Size size = Size.SMALL;");
    small.storeItem(db);

    try (App app = Version.item("enum Size { HUGE, SMALL } Size size = Size.HUGE;").open(db)) {
      app.create("Item");
      assertThat(app.sql.ddl()).isEmpty();
    }

    assertThat(db.texts("select size from item")).containsExactlyInAnyOrder("SMALL", "HUGE");
    App old = small.open(db);
    assertThatThrownBy(() -> old.all("Item"))
        .isInstanceOf(OrmException.class)
        .hasMessageContainingAll("size", "HUGE");
  }

  @OnBothDatabases
  void reservedWordsAndLongNamesMigrateLikeAnyOthers(TestDatabase db) {
    String longName = "aVeryLongName".repeat(6);
    Version.of(
            "class User extends Entity { String from; int order; List<User> group; int "
                + longName
                + "; }")
        .store(
            db,
            app -> {
              Entity ada = app.create("User", "from", "web", "order", 3, longName, 8);
              write(ada, "group", List.of(ada));
            });

    App app =
        Version.of(
                """
                @RenamedFrom("User") class Select extends Entity {
                  @RenamedFrom("from") @Unique @Nullable String where;
                  @Index long order; int primary = 4; int check; @Nullable Select references;
                  @RenamedFrom("group") Set<Select> table;
                  @RenamedFrom("LONG") @Index long LONGer;
                }
                """
                    .replace("LONG", longName))
            .open(db);

    Entity ada = app.find("Select", "table.where", "web");
    assertThat(ada).extracting("order", "primary", longName + "er").containsExactly(3L, 4, 8L);
  }

  @OnBothDatabases
  void aTableOfSomeoneElseIsNeverAltered(TestDatabase db) {
    db.execute("create table item (code integer primary key); insert into item values (1)");

    first.assertRefused(db).contains("did not create", "@Table(existing = true)");
  }

  @OnBothDatabases
  void whatWasDroppedByHandIsMadeAnewWithAWarning(TestDatabase db) {
    Version version = Version.item("@Index String name; @Nullable String note; List<Item> parts;");
    version.storeItem(db, "name", "pen", "note", "blue");
    db.execute(
        "drop index item__name__ix; drop table item___parts_jt; alter table item drop column note");

    try (LogCapture log = LogCapture.start()) {
      assertThat(version.open(db).values("Item", "name")).containsExactly("pen");
      assertThat(log.warnings())
          .anyMatch(warning -> warning.contains("item___parts_jt"))
          .anyMatch(warning -> warning.contains("item.note"));
    }
    assertThat(db.indexNames("item")).contains("item__name__ix");
  }

  @OnBothDatabases
  void showingTheKeyAndTheTimeAsFieldsNeedsNoChange(TestDatabase db) {
    first.storeItem(db, "name", "pen");

    App app = Version.item("UUID id; Instant updatedAt; String name;").open(db);

    assertThat(app.sql.all()).isEmpty();
    Entity pen = app.only("Item");
    assertThat(pen).extracting("id", "updatedAt").containsExactly(pen.id(), pen.updatedAt());
  }

  @OnBothDatabases
  void aJsonObjectIsBackfilledWithJsonText(TestDatabase db) {
    first.storeItem(db, "name", "pen");
    Version next = Version.item("record Size(int width) {} String name; Size size = new Size(1);");
    next.assertRefused(db).contains("Item.size", "backfill");

    App app =
        next.with("Size size", "@Column(backfill = \"'{\\\"width\\\": 3}'\") Size size").open(db);

    assertThat(read(app.find("Item", "size.width", 3), "name")).isEqualTo("pen");
  }
}

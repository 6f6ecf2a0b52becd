package dev.tacit.schema;

import static dev.tacit.schema.App.write;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tacit.Entity;
import dev.tacit.testing.OnBothDatabases;
import dev.tacit.testing.TestDatabase;
import java.util.List;

/** Changes to who extends whom, and to where in a hierarchy a field is declared. */
class HierarchyTest {
  private final Version first =
      Version.of(
          """
          class Item extends Entity { String name; }
          class Book extends Item { int pages; List<Item> extras; }
          class Shelf extends Entity { Book best; }
          """);

  private void storeBook(TestDatabase db) {
    first.store(
        db,
        app -> {
          List<Entity> extras = List.of(app.create("Item", "name", "pen"));
          Entity book = app.create("Book", "name", "atlas", "pages", 90, "extras", extras);
          app.create("Shelf", "best", book);
        });
  }

  @OnBothDatabases
  void aSuperclassWithATableCannotChange(TestDatabase db) {
    storeBook(db);

    for (Version moved :
        List.of(
            first.with("Book extends Item", "Book extends Entity"),
            first
                .with("Book extends Item", "Book extends Print")
                .plus("class Print extends Item {}"),
            first.with("Shelf extends Entity", "Shelf extends Item"))) {
      moved.assertRefused(db).contains("superclass moved", "@RenamedFrom");
    }
  }

  @OnBothDatabases
  void anAbstractBaseWithoutATableChangesNothing(TestDatabase db) {
    storeBook(db);

    App app =
        first
            .with("Item extends Entity { String name; }", "Item extends Named {}")
            .plus("abstract class Named extends Entity { String name; }")
            .open(db);

    assertThat(app.sql.ddl()).isEmpty();
    assertThat(app.values("Book", "name")).containsExactly("atlas");
  }

  @OnBothDatabases
  void aClassBecomesAbstractOnlyWithoutObjectsOfItsOwn(TestDatabase db) {
    storeBook(db);
    Version next = first.with("class Item", "@Table abstract class Item");

    next.assertRefused(db).contains("Item", "abstract");

    db.execute("delete from item where name = 'pen'");
    assertThat(next.open(db).values("Item", "name")).containsExactly("atlas");
  }

  @OnBothDatabases
  void aColumnMovesUpWithTheBackfillThatTheRefusalGives(TestDatabase db) {
    storeBook(db);
    Version moved =
        first.with("int pages; ", "").with("String name;", "String name; @Nullable Integer pages;");

    String message = moved.assertRefused(db).contains("book.pages").actual();
    String advice = message.substring(message.indexOf("@Column("), message.lastIndexOf(')') + 1);

    App app = moved.with("@Nullable", advice + " @Nullable").open(db);
    assertThat(app.values("Item", "pages")).containsExactlyInAnyOrder(90, null);
  }

  @OnBothDatabases
  void aToManyFollowsItsFieldAndARelationMayWidenToTheSuperclass(TestDatabase db) {
    storeBook(db);

    App app =
        first
            .with("List<Item> extras; ", "")
            .with("String name;", "String name; List<Item> extras;")
            .with("Book best", "Item best")
            .open(db);

    assertThat(app.values("Shelf", "best.extras.name")).containsExactly(List.of("pen"));
    write(app.only("Shelf"), "best", app.find("Item", "name", "pen"));
    app.orm.flush();
    assertThat(db.text("select name from item i join shelf on best_id = i.id")).isEqualTo("pen");
  }

  @OnBothDatabases
  void aRelationCannotNarrowPastWhatItHolds(TestDatabase db) {
    storeBook(db);

    first.with("List<Item>", "List<Book>").assertRefused(db).contains("Book.extras");
  }
}

package dev.tacit.schema;

import static dev.tacit.schema.App.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tacit.Entity;
import dev.tacit.testing.OnBothDatabases;
import dev.tacit.testing.OnPostgres;
import dev.tacit.testing.OnSqlite;
import dev.tacit.testing.TestDatabase;
import java.util.List;

/** What users add to Tacit's tables outlives a change, also where SQLite rebuilds the table. */
class UsersObjectsTest {
  private final Version first =
      Version.of(
          """
          class Item extends Entity { long id; String name; int size; List<Item> parts; }
          class Book extends Item { int pages; }
          class Review extends Entity { @Cascade Item item; @Nullable Item other; }
          """);
  private final Version rebuilt = first.with("String name", "@Nullable String name");

  private void storeBook(TestDatabase db) {
    first.store(
        db,
        app -> {
          Entity book = app.create("Book", "name", "atlas", "size", 3, "pages", 90);
          write(book, "parts", List.of(book, book));
          app.create("Review", "item", book, "other", book);
        });
  }

  @OnBothDatabases
  void childrenSurviveAndForeignKeysHoldAfterwards(TestDatabase db) {
    storeBook(db);
    db.execute(
        "create table mine (item_id bigint references item (id) on delete cascade);"
            + " insert into mine select id from item");

    App app = rebuilt.open(db);

    assertThat(app.values("Review", "other.parts.pages")).containsExactly(List.of(90, 90));
    assertThat(db.count("mine")).isOne();
    app.only("Book").delete();
    app.orm.flush();
    assertThat(db.count("mine") + db.count("review") + db.count("book")).isZero();
  }

  @OnSqlite
  void columnsIndexesTriggersAndViewsSurviveARebuildWithRenames(TestDatabase db) {
    storeBook(db);
    db.execute(
        """
        alter table item add column [my, note] text /* mine) */ check ([my, note] <> 'not null');
        alter table item add column twice integer generated always as (size * 2);
        update item set [my, note] = 'kept';
        create table log (entry text);
        create unique index by_name on item (lower(name)) where size > 0;
        create view names as select name from item;
        create view shouts as select upper(name) as shout from names;
        create trigger added after insert on item begin insert into log values (new.name); end;
        create trigger removed after delete on item begin insert into log values ('gone'); end;
        create trigger logged after insert on log begin update item set size = size + 1; end;
        create trigger named instead of insert on names
          begin insert into item (name, size) values (new.name, 1); end
        """);

    first
        .with("Item", "Thing")
        .with("class Thing", "@RenamedFrom(\"Item\") class Thing")
        .with("String name; int size", "@Nullable String name; @RenamedFrom(\"size\") long bulk")
        .open(db)
        .close();

    assertThat(db.count("log")).as("triggers fired by the rebuild").isZero();
    assertThat(db.rows("select [my, note], twice from thing")).containsExactly(List.of("kept", 6L));
    db.execute("insert into names values ('pen')");
    assertThat(db.texts("select * from log")).containsExactly("pen");
    assertThat(db.numbers("select bulk from thing order by id")).containsExactly(4L, 2L);
    assertThat(db.texts("select shout from shouts")).containsExactlyInAnyOrder("ATLAS", "PEN");
    assertThatThrownBy(() -> db.execute("insert into names values ('PEN')"))
        .message()
        .contains("by_name");
    assertThatThrownBy(() -> db.execute("update thing set [my, note] = 'not null'"))
        .message()
        .contains("CHECK");
    assertThat(db.text("pragma integrity_check")).isEqualTo("ok");
  }

  @OnSqlite
  void aRebuildKeepsRowidsAndTheCountOfKeys(TestDatabase db) {
    storeBook(db);
    db.execute(
        "update review set rowid = 77; insert into item (id, name, size) values (500, '', 0)");
    db.execute("delete from item where id = 500");

    App app = rebuilt.with("@Nullable Item other", "Item other").open(db);

    assertThat(db.number("select rowid from review")).isEqualTo(77);
    assertThat((Long) app.create("Item").id()).isGreaterThan(500);
  }

  @OnSqlite
  void aRebuildChecksForeignKeys(TestDatabase db) {
    storeBook(db);
    db.execute("pragma foreign_keys = off; update review set other_id = 404");

    first
        .with("@Nullable Item other", "Item other")
        .assertRefused(db)
        .contains("A row of review points at no row of item", "Correct those rows")
        .doesNotContain("JSON");
  }

  @OnPostgres
  void aViewInTheWayOfAWideningIsNamed(TestDatabase db) {
    storeBook(db);
    db.execute("create view sizes as select size from item");

    first
        .with("int size", "long size")
        .assertRefused(db)
        .contains("sizes")
        .doesNotContain("backfill");
  }
}

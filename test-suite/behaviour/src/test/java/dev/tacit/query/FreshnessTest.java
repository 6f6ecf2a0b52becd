package dev.tacit.query;

import static dev.tacit.Where.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tacit.Orm;
import dev.tacit.OrmException;
import dev.tacit.query.Chats.Settings;
import dev.tacit.query.Library.Author;
import dev.tacit.query.Library.Book;
import dev.tacit.testing.OnBothDatabases;
import dev.tacit.testing.TestDatabase;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;

/** What is reached from a query's result is at least as fresh as that query. */
class FreshnessTest {

  @OnBothDatabases
  void aQueryRefreshesItsResultsAndAllThatIsReachedFromThem(TestDatabase db) {
    Chats c = new Chats(db);
    assertThat(c.engines.messages).hasSize(2);
    db.execute("update chat set name = 'Looms' where name = 'Engines'");
    db.execute("update \"user\" set age = age + 1");
    db.execute("update \"user\" set mentor_id = null where name = 'Grace'");
    db.execute("delete from message where text = 'bye'");
    db.execute("update message set text = 'hello'");

    assertThat(c.chats().where("owner", c.ada).list()).containsExactly(c.engines);

    assertThat(c.engines.name).isEqualTo("Looms");
    assertThat(c.engines.messages).extracting(message -> message.text).containsExactly("hello");
    assertThat(c.engines.owner.age).isEqualTo(37);
    assertThat(c.engines.members.get(1).mentor).isNull();
    assertThat(c.engines.members.get(1).chats.get(1).members.get(1).age).isEqualTo(22);
  }

  @OnBothDatabases
  void withoutANewQueryNothingIsReadTwice(TestDatabase db) {
    Library library = new Library(db, 2, 2);
    Author author = library.authors().with("books.publisher").first().orElseThrow();
    library.author(2);
    library.authors().count();
    library.statements.clear();

    assertThat(author.books.get(0).publisher.id).isEqualTo(1);
    assertThat(library.statements.all()).isEmpty();
  }

  @OnBothDatabases
  void aCollectionThatIsStillHeldFollowsTheQuery(TestDatabase db) {
    Library library = new Library(db, 2, 2);
    List<Book> held = library.author(1).favourites;
    assertThat(held).hasSize(2);
    OtherThread.get(() -> library.author(1).favourites.add(library.book(4)));

    library.author(1);

    assertThat(held).extracting(book -> book.id).containsExactly(2L, 1L, 4L);
  }

  @OnBothDatabases
  void aRefreshBreaksNoRunningIteration(TestDatabase db) {
    Library library = new Library(db, 1, 3);
    Author author = library.author(1);
    List<Long> met = new ArrayList<>();

    for (Book book : author.favourites) {
      met.add(book.id);
      db.execute("delete from author___favourites_jt where target_id = ?", book.id);
      assertThat(library.author(1).favourites).hasSize(3 - met.size());
    }

    assertThat(met).containsExactly(3L, 2L, 1L);
  }

  @OnBothDatabases
  void aRefreshKeepsAChangeThatCouldNotBeSaved(TestDatabase db) {
    Chats c = new Chats(db, Orm.builder().onError(thrownByFlush -> {}));
    c.linus.name = "Ada";
    assertThatThrownBy(c.orm::flush).isInstanceOf(OrmException.class);
    db.execute("update \"user\" set age = 22 where name = 'Linus'");

    assertThat(c.users().where("age", 22).list()).containsExactly(c.linus);

    assertThat(c.linus.name).isEqualTo("Ada");
    assertThat(c.linus.age).isEqualTo(22);
  }

  @OnBothDatabases
  void aRefreshKeepsAChangeMadeWhileTheQueryRuns(TestDatabase db) {
    Library library = new Library(db, Library.withoutTimedFlush(db), 1, 0);
    Author author = library.author(1);
    db.execute("update author set rank = 5");
    library.beforeStatement = () -> author.name = "late";

    library.author(1);
    library.beforeStatement = () -> {};
    library.orm.flush();

    assertThat(author.name + author.rank).isEqualTo("late5");
    assertThat(db.text("select name || rank from author")).isEqualTo("late5");
  }

  @OnBothDatabases
  void aJsonValueThatIsStillHeldStaysAttached(TestDatabase db) {
    Chats c = new Chats(db);
    Settings settings = c.ada.settings;
    Set<String> roles = c.ada.roles;
    db.execute("update \"user\" set age = 37 where name = 'Ada'");

    assertThat(c.users().where("age", 37).list()).containsExactly(c.ada);
    settings.theme = "light";
    roles.add("editor");
    c.orm.flush();

    assertThat(c.ada.settings).isSameAs(settings);
    assertThat(db.text("select settings from \"user\" where age = 37")).contains("light");
    assertThat(db.text("select roles from \"user\" where age = 37")).contains("editor");
  }

  @OnBothDatabases
  void inATransactionResultsAreAsFreshAsItsStart(TestDatabase db) {
    Library library = new Library(db, 2, 1);
    Book book = library.book(1);
    assertThat(book.author.books).hasSize(1);
    db.execute("update author set name = 'changed'");
    db.execute("update book set author_id = 1");

    library.orm.transaction(
        () -> {
          assertThat(library.book(1).author.name).isEqualTo("changed");
          assertThat(book.author.books).hasSize(2);
        });
  }

  @OnBothDatabases
  void aRelationThatShowedRolledBackRowsIsReadAgain(TestDatabase db) {
    Library library = new Library(db, 3, 1);
    List<Author> authors = new ArrayList<>();

    library.orm.transaction(
        () -> {
          library.book(1).author = null;
          authors.add(library.author(3));
          assertThat(authors.get(0).books).hasSize(1);
          assertThatThrownBy(
                  () ->
                      library.orm.transaction(
                          () -> {
                            library.book(2).author = null;
                            authors.add(library.author(2));
                            assertThat(authors.get(1).books).isEmpty();
                            throw new IllegalStateException("undo");
                          }))
              .hasMessage("undo");
          library.statements.clear();

          assertThat(authors.get(0).books).hasSize(1);
          assertThat(library.statements.selects()).isEmpty();
          assertThat(authors.get(1).books).extracting(book -> book.id).containsExactly(2L);
        });
  }

  @OnBothDatabases
  void siblingsThatManyThreadsChangeInTransactionsLoseNoElement(TestDatabase db) {
    Library library = new Library(db, 120, 1);
    List<Author> authors = library.authors().list();
    Book added = library.book(1);
    AtomicInteger next = new AtomicInteger();
    Runnable work =
        () -> {
          for (int i = next.getAndIncrement(); i < authors.size(); i = next.getAndIncrement()) {
            Author author = authors.get(i);
            library.orm.transaction(
                () -> {
                  author.favourites.add(added);
                  library.orm.flush();
                  assertThat(author.favourites).hasSize(2).endsWith(added);
                });
          }
        };

    Stream.generate(() -> CompletableFuture.runAsync(work, task -> new Thread(task).start()))
        .limit(4)
        .toList()
        .forEach(CompletableFuture::join);

    assertThat(authors).allMatch(author -> author.favourites.size() == 2);
    assertThat(db.count("author___favourites_jt")).isEqualTo(240);
  }

  @OnBothDatabases
  void aLoadOnAnotherThreadHidesNothingFromATransaction(TestDatabase db) {
    Library library = new Library(db, 3, 1);
    List<Author> authors = library.authors().list();
    Author changed = authors.get(1);
    Book book = library.book(3);

    library.orm.transaction(
        () -> {
          changed.favourites.add(book);
          assertThat(library.authors().where("favourites", book).count()).isEqualTo(2);

          assertThat(OtherThread.get(() -> authors.get(0).favourites.size())).isEqualTo(1);
          assertThat(OtherThread.get(() -> changed.favourites.size())).isEqualTo(1);
          changed.favourites.add(library.book(1));
          assertThat(changed.favourites).extracting(each -> each.id).containsExactly(2L, 3L, 1L);
        });

    assertThat(
            db.numbers(
                "select target_id from author___favourites_jt where owner_id = 2 order by position"))
        .containsExactly(2L, 3L, 1L);
  }
}

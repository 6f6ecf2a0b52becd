package dev.tacit.query;

import static dev.tacit.Where.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tacit.Entity;
import dev.tacit.Orm;
import dev.tacit.OrmException;
import dev.tacit.Query;
import dev.tacit.QueryException;
import dev.tacit.query.Library.Author;
import dev.tacit.query.Library.Book;
import dev.tacit.testing.Await;
import dev.tacit.testing.OnBothDatabases;
import dev.tacit.testing.TestDatabase;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;

class ReadingTest {
  static class Review extends Entity {
    final Book book;
    final String summary;

    Review(Book book) {
      this.book = book;
      this.summary = "one of " + this.book.author.books.size() + " by " + book.getAuthor().name;
    }
  }

  @OnBothDatabases
  void getTakesAKeyOrItsText(TestDatabase db) {
    Orm orm = new Library(db, 3, 0).orm;
    Author second = orm.get(Author.class, 2L).orElseThrow();

    assertThat(second.name).isEqualTo("a2");
    assertThat(orm.get(Author.class, 2)).containsSame(second);
    assertThat(orm.get(Author.class, "2")).containsSame(second);
    assertThat(orm.get(Author.class, 4)).isEmpty();
    assertThat(orm.get(Author.class, "two")).isEmpty();
    assertThatThrownBy(() -> orm.get(Author.class, new UUID(0, 2)))
        .isInstanceOf(QueryException.class)
        .hasMessageContainingAll("Author", "Long", "UUID");
  }

  @OnBothDatabases
  void aThreadHasOneObjectForARowAndAnotherThreadHasAnother(TestDatabase db) {
    Library library = new Library(db, 3, 2);
    Author author = library.author(2);

    assertThat(library.authors().where("name", "a2").one()).containsSame(author);
    assertThat(library.authors().stream().skip(1).findFirst()).containsSame(author);
    assertThat(library.book(3).author).isSameAs(author);
    assertThat(library.book(4).fans.get(0)).isSameAs(author);
    assertThat(library.orm.transaction(() -> library.author(2))).isSameAs(author);
    assertThat(OtherThread.get(() -> library.author(2))).isEqualTo(author).isNotSameAs(author);
  }

  @OnBothDatabases
  void anObjectThatNobodyHoldsIsCollectedAndLoadedAgain(TestDatabase db) {
    Library library = new Library(db, 3, 2);
    WeakReference<Book> book = new WeakReference<>(library.author(1).books.get(0));

    Await.until(
        () -> {
          System.gc();
          return book.refersTo(null);
        });

    assertThat(library.book(1).author.books).hasSize(2);
  }

  @OnBothDatabases
  void everyKindOfReadSeesUnflushedChanges(TestDatabase db) {
    Library library = new Library(db, Library.withoutTimedFlush(db), 3, 1);
    Query<Author> renamed = library.authors().where("name", "renamed");
    List<Author> authors = library.authors().list();
    Book book = library.book(1);

    Author added = new Author("new");
    assertThat(db.count("author")).isEqualTo(3);
    assertThat(library.orm.get(Author.class, added.id)).containsSame(added);
    added.name = "renamed";
    assertThat(renamed.one()).containsSame(added);
    authors.get(0).name = "renamed";
    assertThat(renamed.count()).isEqualTo(2);
    authors.get(1).name = "renamed";
    assertThat(OtherThread.get(renamed::list)).hasSize(3);
    authors.get(0).delete();
    assertThat(renamed.first()).containsSame(authors.get(1));
    Author twin = OtherThread.get(() -> library.author(3));
    book.author = authors.get(2);
    assertThat(twin.books).extracting(each -> each.id).containsExactly(1L, 3L);
  }

  @OnBothDatabases
  void relationsLoadThroughFieldsAndGettersAndInsideAConstructor(TestDatabase db) {
    Library library = new Library(db, Orm.builder().url(db.url()).entities(Review.class), 3, 2);

    Book book = library.book(1);
    assertThat(library.statements.all()).hasSize(1);
    assertThat(book.author.name).isEqualTo("a1");
    assertThat(library.book(3).getAuthor().name).isEqualTo("a2");
    assertThat(library.statements.all()).hasSize(4);
    new Review(library.book(5));
    library.orm.flush();

    assertThat(db.rows("select summary from review where book_id = 5"))
        .containsExactly(List.of("one of 2 by a3"));
  }

  @OnBothDatabases
  void anUnloadedRelationIsChangedWithoutBeingLoaded(TestDatabase db) {
    Library library = new Library(db, 4, 2);
    List<Author> authors = library.authors().list();
    Book last = library.book(8);
    Library.booksLoaded.set(0);

    authors.get(0).favourites = new ArrayList<>(List.of(last, last));
    authors.get(1).favourites.add(last);
    authors.get(2).favourites.clear();
    last.author = authors.get(0);
    last.publisher = null;
    library.orm.flush();

    assertThat(Library.booksLoaded).hasValue(0);
    assertThat(
            db.texts(
                "select owner_id || ':' || target_id from author___favourites_jt"
                    + " order by owner_id, position"))
        .containsExactly("1:8", "1:8", "2:4", "2:3", "2:8", "4:8", "4:7");
    assertThat(db.numbers("select author_id from book where id = 8 and publisher_id is null"))
        .containsExactly(1L);
    assertThat(authors.get(1).favourites).extracting(book -> book.id).containsExactly(4L, 3L, 8L);
    assertThat(authors.get(3).books).extracting(book -> book.id).containsExactly(7L);
    assertThat(last.fans).extracting(fan -> fan.id).containsExactly(1L, 2L, 4L);
  }

  @OnBothDatabases
  void afterCloseOnlyWhatWasLoadedCanBeRead(TestDatabase db) {
    Library library = new Library(db, 1, 2);
    Author author = library.authors().with("books").one().orElseThrow();
    library.orm.close();

    assertThat(author.books).hasSize(2);
    assertThatThrownBy(() -> author.favourites.isEmpty())
        .isInstanceOf(OrmException.class)
        .hasMessageContainingAll("Author.favourites", "closed");
    assertThatThrownBy(() -> assertThat(author.books.get(0).publisher).isNull())
        .isInstanceOf(OrmException.class)
        .hasMessageContainingAll("Book.publisher", "closed");
  }

  @OnBothDatabases
  void aTargetThatWasDeletedSinceIsNullOnlyIfTheRowSaysSo(TestDatabase db) {
    Library library = new Library(db, 2, 1);
    Book unlinked = library.book(1);
    Book gone = library.book(2);
    db.execute("update book set publisher_id = null where id = 1");
    db.execute("delete from author___favourites_jt");
    db.execute("delete from book where id = 2");
    db.execute("delete from publisher");

    assertThat(unlinked.publisher).isNull();
    assertThatThrownBy(() -> assertThat(gone.publisher).isNull())
        .isInstanceOf(OrmException.class)
        .hasMessageContainingAll("Book.publisher", "Publisher 2", "no such row");
  }

  @OnBothDatabases
  void aLoadThatFailsThrowsAndTheNextUseTriesAgain(TestDatabase db) {
    Author author = new Library(db, 1, 2).author(1);

    db.execute("alter table author___favourites_jt rename to hidden");
    assertThatThrownBy(() -> author.favourites.isEmpty()).isInstanceOf(OrmException.class);
    db.execute("alter table hidden rename to author___favourites_jt");

    assertThat(author.favourites).hasSize(2);
  }
}

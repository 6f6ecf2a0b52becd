package dev.tacit.query;

import static dev.tacit.Where.*;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tacit.Query;
import dev.tacit.query.Library.*;
import dev.tacit.testing.Await;
import dev.tacit.testing.OnBothDatabases;
import dev.tacit.testing.TestDatabase;
import java.lang.ref.WeakReference;
import java.util.Collections;
import java.util.List;
import java.util.Random;

class LoadingTest {

  @OnBothDatabases
  void walkingAThousandParentsTakesAtMostFiveStatements(TestDatabase db) {
    Library library = new Library(db, 1000, 3);

    for (Author author : library.authors().list()) {
      long last = author.id * 3;
      assertThat(author.books)
          .extracting(book -> book.id)
          .containsExactly(last - 2, last - 1, last);
    }
    assertThat(library.statements.all()).hasSize(4);

    library.statements.clear();
    assertThat(library.authors().stream().mapToInt(author -> author.favourites.size()).sum())
        .isEqualTo(3000);
    assertThat(library.statements.all()).hasSizeLessThanOrEqualTo(5);
  }

  @OnBothDatabases
  void lazyLoadsAreBatchedAtEveryDepth(TestDatabase db) {
    Library library = new Library(db, 1000, 3);

    for (Author author : library.authors().list()) {
      for (Book book : author.books) {
        assertThat(book.publisher.id).isEqualTo(author.id);
        assertThat(book.fans).containsExactly(author);
      }
    }

    assertThat(library.statements.all()).hasSizeLessThanOrEqualTo(30);
  }

  @OnBothDatabases
  void touchingOneParentDoesNotLoadEveryonesChildren(TestDatabase db) {
    Library library = new Library(db, 1000, 3);

    assertThat(library.authors().list().get(500).books).hasSize(3);

    assertThat(Library.booksLoaded).hasValue(30);
  }

  @OnBothDatabases
  void aPageWithChildrenIsLimitedByTheDatabaseAndItsListsAreWhole(TestDatabase db) {
    Library library = new Library(db, 100, 3);
    Query<Author> matching =
        library
            .authors()
            .where("books.id", and(gt(30), sql("# % 3 <> 0")))
            .with("books.publisher", "books", "favourites");

    List<Author> page = matching.orderByDescending("id").offset(10).limit(5).list();

    assertThat(library.statements.all()).hasSize(4).first().asString().contains("limit 5");
    assertThat(page).extracting(author -> author.id).containsExactly(90L, 89L, 88L, 87L, 86L);
    for (Author author : page) {
      long last = author.id * 3;
      assertThat(author.favourites)
          .extracting(book -> book.id)
          .containsExactly(last, last - 1, last - 2);
      assertThat(author.books).hasSize(3).allMatch(book -> book.publisher.id == author.id);
    }
    assertThat(library.statements.all()).hasSize(4);
    assertThat(matching.count()).isEqualTo(90);
  }

  @OnBothDatabases
  void parentsThatAreAlsoEachOthersChildrenStayInOneBatch(TestDatabase db) {
    Library library = new Library(db, 1000, 0);
    Library.insert(
        db,
        "author___friends_jt (owner_id, position, target_id)",
        "n % 1000 + 1, n, n * n % 997 + 1",
        5000);

    assertThat(library.authors().list()).allMatch(author -> author.friends.size() == 5);
    assertThat(library.statements.all()).hasSizeLessThanOrEqualTo(5);
  }

  @OnBothDatabases
  void aWalkInAnyOrderIsBatchedInATransactionToo(TestDatabase db) {
    Library library = new Library(db, 1000, 3);

    library.orm.transaction(
        () -> {
          library.author(1).rank = 99;
          List<Author> authors = library.authors().list();
          Collections.shuffle(authors, new Random(1));
          library.statements.clear();

          assertThat(authors).allMatch(author -> author.books.size() == 3);
          assertThat(library.statements.all()).hasSizeLessThanOrEqualTo(4);
        });
  }

  @OnBothDatabases
  void toOnesAreBatchedAndThoseInMemoryCostNothing(TestDatabase db) {
    Library library = new Library(db, 1000, 1);

    List<Book> books = library.orm.find(Book.class).list();
    assertThat(books).allMatch(book -> book.author.id == book.id);
    assertThat(library.statements.all()).hasSizeLessThanOrEqualTo(5);

    List<Author> authors = library.authors().with("books").list();
    library.statements.clear();
    assertThat(authors).allSatisfy(a -> assertThat(a.books.get(0).author).isSameAs(a));
    assertThat(library.statements.all()).isEmpty();
  }

  @OnBothDatabases
  void siblingsThatWereCollectedAreSkipped(TestDatabase db) {
    Library library = new Library(db, 1000, 3);
    List<Author> kept = library.authors().list();
    WeakReference<Author> dropped = new WeakReference<>(kept.get(0));
    kept.removeIf(author -> author.id % 10 != 0);
    Await.until(
        () -> {
          System.gc();
          return dropped.refersTo(null);
        });

    assertThat(kept).allMatch(author -> author.books.size() == 3);
    assertThat(Library.booksLoaded).hasValue(300);
    assertThat(library.statements.all()).hasSizeLessThanOrEqualTo(5);
  }
}

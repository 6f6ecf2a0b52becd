package dev.tacit.query;

import static dev.tacit.Where.*;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tacit.Orm;
import dev.tacit.Query;
import dev.tacit.query.Library.Author;
import dev.tacit.query.Library.Publisher;
import dev.tacit.testing.ChildJvm;
import dev.tacit.testing.OnBothDatabases;
import dev.tacit.testing.TestDatabase;

class StreamMemoryTest {
  private static final int ROWS = Integer.getInteger("tacit.streamRows", 150_000);

  @OnBothDatabases
  void moreObjectsThanFitInTheHeapStreamThroughWithTheirRelations(TestDatabase db) {
    new Library(db, ROWS, 0).orm.close();
    db.execute("insert into book (id, author_id) select id, id from author where id % 10 = 0");
    String totals = ROWS + " authors, " + ROWS / 10 + " books";

    assertThat(ChildJvm.of(Walk.class, db.url()).jvmArgs("-Xmx16m").run().assertSuccess().lines())
        .containsExactly(totals, totals);
  }

  static final class Walk {
    public static void main(String[] args) {
      try (Orm orm = Orm.open(args[0], Author.class)) {
        Query<Author> authors = orm.find(Author.class);
        walk(authors.orderBy("rank"), 1L << 32);
        orm.transaction(
            () -> {
              // Once it has written, a transaction must be able to undo what it loads.
              new Publisher();
              orm.flush();
              walk(authors, 0);
            });
      }
    }

    private static void walk(Query<Author> query, long weightOfRank) {
      long previous = -1;
      int authors = 0;
      int books = 0;
      for (Author author : (Iterable<Author>) query.stream()::iterator) {
        long position = author.rank * weightOfRank + author.id;
        if (position <= previous) {
          throw new AssertionError("out of order at " + author.id);
        }
        previous = position;
        authors++;
        books += author.books.size();
      }
      System.out.println(authors + " authors, " + books + " books");
    }
  }

  @OnBothDatabases
  void aGarbageCollectionInTheMiddleOfABatchLosesNothing(TestDatabase db) {
    Library library = new Library(db, 1100, 1);
    // Both after a batch is chosen, and between reading its rows and handing them out.
    library.beforeStatement = System::gc;
    Library.whenBookLoads =
        book -> {
          if (book.id == 500) {
            System.gc();
          }
        };

    assertThat(library.authors().stream().filter(a -> a.books.get(0).publisher.id == a.id).count())
        .isEqualTo(1100);
    assertThat(Library.booksLoaded).hasValue(1100);
    assertThat(library.statements.all()).hasSizeLessThanOrEqualTo(12);
  }
}

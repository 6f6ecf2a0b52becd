package dev.tacit.query;

import dev.tacit.Entity;
import dev.tacit.Index;
import dev.tacit.Inverse;
import dev.tacit.Orm;
import dev.tacit.Query;
import dev.tacit.testing.Statements;
import dev.tacit.testing.TestDatabase;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Many authors with equally many books each, put there by SQL so that none is loaded. */
final class Library {

  static class Author extends Entity {
    long id;
    @Index String name;
    int rank;
    @Nullable Author mentor;

    @Inverse("author")
    List<Book> books = new ArrayList<>();

    List<Book> favourites = new ArrayList<>();
    List<Author> friends = new ArrayList<>();

    Author(String name) {
      this.name = name;
    }
  }

  static class Book extends Entity {
    long id;
    @Nullable Author author;
    @Nullable Publisher publisher;

    @Inverse("favourites")
    List<Author> fans = new ArrayList<>();

    @Override
    protected void onLoad() {
      booksLoaded.incrementAndGet();
      whenBookLoads.accept(this);
    }

    Author getAuthor() {
      return author;
    }
  }

  static class Publisher extends Entity {
    long id;
  }

  static final AtomicInteger booksLoaded = new AtomicInteger();
  static volatile Consumer<Book> whenBookLoads = book -> {};

  /** Runs once a statement has its connection and its parameters, just before it is sent. */
  volatile Runnable beforeStatement = () -> {};

  final Statements statements = new Statements();
  final Orm orm;

  /** Author {@code n} has rank {@code n % 7}, and publisher {@code n} has all of its books. */
  Library(TestDatabase db, int authors, int booksEach) {
    this(db, Orm.builder().url(db.url()), authors, booksEach);
  }

  Library(TestDatabase db, Orm.Builder builder, int authors, int booksEach) {
    builder.entities(Author.class).onStatement(statements.andThen(sql -> beforeStatement.run()));
    orm = db.closeAfterTest(builder.open());
    insert(db, "author (id, name, rank)", "n, 'a' || n, n % 7", authors);
    if (booksEach > 0) {
      String author = "(n - 1) / " + booksEach + " + 1";
      int books = authors * booksEach;
      insert(db, "publisher (id)", "n", authors);
      insert(db, "book (id, author_id, publisher_id)", "n, " + author + ", " + author, books);
      insert(
          db, "author___favourites_jt (owner_id, position, target_id)", author + ", -n, n", books);
    }
    if (db.isPostgres()) {
      db.execute("analyze"); // As autovacuum soon would. Nothing does this for SQLite.
    }
    statements.clear();
    resetHooks();
  }

  private static void resetHooks() {
    booksLoaded.set(0);
    whenBookLoads = book -> {};
  }

  static void insert(TestDatabase db, String into, String values, int count) {
    db.execute(
        "insert into %s with recursive s(n) as (select 1 union all select n + 1 from s where n < %d) select %s from s"
            .formatted(into, count, values));
  }

  Query<Author> authors() {
    return orm.find(Author.class);
  }

  Author author(long id) {
    return orm.get(Author.class, id).orElseThrow();
  }

  Book book(long id) {
    return orm.get(Book.class, id).orElseThrow();
  }

  /** Returns a builder whose changes stay in memory until something needs them written. */
  static Orm.Builder withoutTimedFlush(TestDatabase db) {
    return Orm.builder().url(db.url()).flushDelay(Duration.ofHours(1));
  }
}

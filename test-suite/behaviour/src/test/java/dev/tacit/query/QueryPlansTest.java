package dev.tacit.query;

import static dev.tacit.Where.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tacit.Query;
import dev.tacit.query.Library.Author;
import dev.tacit.query.Library.Book;
import dev.tacit.testing.OnBothDatabases;
import dev.tacit.testing.TestDatabase;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;

class QueryPlansTest {
  private TestDatabase db;
  private Library library;

  @BeforeEach
  void populate(TestDatabase db) {
    this.db = db;
    library = new Library(db, 3000, 2);
    db.execute("update author set mentor_id = id - 1 where id > 1");
    if (db.isPostgres()) {
      db.execute("analyze author");
    }
  }

  /** SQLite has statistics only if the application gathers them, so it is tried both ways. */
  private void withAndWithoutStatistics(Runnable checks) {
    checks.run();
    if (db.isSqlite()) {
      db.execute("analyze");
      checks.run();
    }
  }

  @OnBothDatabases
  void pathConditionsUseIndexes() {
    Query<Author> authors = library.authors();
    Query<Book> books = library.orm.find(Book.class);
    String names = list("\"a7\",\"a8\"");

    withAndWithoutStatistics(
        () -> {
          assertIndexed(authors.where("name", "a7").toSql(), "a7");
          assertIndexed(books.where("author.id", 7).orderByDescending("id").limit(5).toSql(), 7);
          assertIndexed(books.where("author.name", "a7").toSql(), "a7");
          assertIndexed(books.where("author.name", in("a7", "a8")).toSql(), names);
          assertIndexed(books.where("author.mentor.mentor.name", "a7").toSql(), "a7");
          assertIndexed(books.where("author.mentor.name", in("a7", "a8")).toSql(), names);
          assertIndexed(books.where("author.mentor.favourites", 7).toSql(), 7);
          assertIndexed(books.where("author.favourites", 7).toSql(), 7);
          assertIndexed(books.where("fans.name", "a7").toSql(), "a7");
          assertIndexed(books.where("fans.name", or("a7", "a8")).toSql(), names);
          assertIndexed(books.where(sql("{author.name} = ?", "a7")).toSql(), "a7");
          assertIndexed(authors.where("books.publisher.id", 7).toSql(), 7);
          assertIndexed(authors.where("favourites", 7).toSql(), 7);
          assertIndexed(authors.where("favourites.author.name", "a7").toSql(), "a7");
          assertIndexed(authors.where("favourites.author.books.id", 7).toSql(), 7);
          assertIndexed(authors.where("name", "a7").where("books", null).toSql(), "a7");
        });
  }

  @OnBothDatabases
  void relationLoadsUseIndexes() {
    library.authors().where("id", in(7, 8)).with("books.publisher", "favourites.fans").list();

    List<String> loads = library.statements.selects();
    assertThat(loads).hasSize(5);
    withAndWithoutStatistics(() -> loads.forEach(load -> assertIndexed(load, list("7,8"))));
  }

  @OnBothDatabases
  void theCheckNoticesAScan() {
    assertThatThrownBy(
            () -> assertIndexed(library.authors().where("books.author.rank", 3).toSql(), 3))
        .isInstanceOf(AssertionError.class);
  }

  private String list(String elements) {
    return db.isSqlite() ? "[" + elements + "]" : "{" + elements + "}";
  }

  private void assertIndexed(String sql, Object parameter) {
    List<String> plan =
        db.rows((db.isSqlite() ? "explain query plan " : "explain ") + sql, parameter).stream()
            .map(row -> String.valueOf(row.get(row.size() - 1)))
            .filter(step -> !step.contains("json_each"))
            .toList();
    long indexScans = plan.stream().filter(step -> step.matches(".*Index (Only )?Scan.*")).count();
    assertThat(plan)
        .as(sql)
        .anyMatch(step -> step.contains("SEARCH") || step.contains("Index Cond"))
        .noneMatch(step -> step.matches(".*(SCAN|AUTOMATIC|Seq Scan).*"));
    // PostgreSQL also calls it an index scan when it reads a whole index, with no condition.
    assertThat(plan.stream().filter(step -> step.contains("Index Cond")))
        .as("%s", plan)
        .hasSize((int) indexScans);
  }
}

package dev.tacit.query;

import static dev.tacit.Where.*;
import static org.assertj.core.api.Assertions.assertThat;

import com.zaxxer.hikari.HikariDataSource;
import dev.tacit.Orm;
import dev.tacit.query.Library.Author;
import dev.tacit.query.Library.Book;
import dev.tacit.testing.OnBothDatabases;
import dev.tacit.testing.OnPostgres;
import dev.tacit.testing.TestDatabase;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.junit.jupiter.api.BeforeEach;

/** A lazy load never needs a second connection while its thread holds one. */
class SmallPoolTest {
  private final CyclicBarrier bothThreads = new CyclicBarrier(2);
  private HikariDataSource pool;
  private Library library;

  @BeforeEach
  void openOnTwoConnections(TestDatabase db) {
    pool = db.closeAfterTest(new HikariDataSource());
    pool.setJdbcUrl(db.url());
    pool.setMaximumPoolSize(2);
    pool.setConnectionTimeout(10_000);
    library = new Library(db, Orm.builder().dataSource(pool), 1100, 1);
  }

  private void meet() {
    try {
      bothThreads.await(30, TimeUnit.SECONDS);
    } catch (Exception e) {
      throw new AssertionError("The other thread did not get here", e);
    }
  }

  private <T> void assertBothThreadsGet(T expected, Supplier<T> task) {
    CompletableFuture<T> other = OtherThread.start(task);
    assertThat(task.get()).isEqualTo(expected);
    assertThat(other.join()).isEqualTo(expected);
    assertThat(pool.getHikariPoolMXBean().getActiveConnections()).isZero();
  }

  @OnBothDatabases
  void twoThreadsLoadInTheMiddleOfTheirStreams() {
    for (String order : List.of("id", "name")) {
      assertBothThreadsGet(
          1100,
          () ->
              library.authors().orderBy(order).stream()
                  .mapToInt(
                      author -> {
                        if (author.id == 1) {
                          meet();
                        }
                        return author.books.size();
                      })
                  .sum());
    }
  }

  @OnBothDatabases
  void twoThreadsLoadFromOnLoad() {
    AtomicInteger siblings = new AtomicInteger();
    Library.whenBookLoads =
        book -> {
          meet();
          siblings.addAndGet(book.author.books.size());
        };

    assertBothThreadsGet(5, () -> library.orm.find(Book.class).limit(5).list().size());
    assertThat(siblings).hasValue(10);
  }

  /** SQLite has one writer at a time, so the next test stands in for this one there. */
  @OnPostgres
  void twoTransactionsThatHoldBothConnectionsLoadOnTheirOwn() {
    AtomicInteger ids = new AtomicInteger();

    assertBothThreadsGet(1, () -> loadInATransaction(ids.incrementAndGet(), this::meet));
  }

  @OnBothDatabases
  @SuppressWarnings("try")
  void aTransactionThatHoldsTheLastConnectionLoadsOnIt() throws SQLException {
    try (Connection taken = pool.getConnection()) {
      assertThat(loadInATransaction(1, () -> {})).isEqualTo(1);
    }
  }

  private int loadInATransaction(int id, Runnable onceConnected) {
    return library.orm.transaction(
        () -> {
          library.author(id).rank = 50;
          Author author = library.author(id);
          onceConnected.run();
          assertThat(pool.getHikariPoolMXBean().getActiveConnections()).isEqualTo(2);
          int fans = author.books.get(0).fans.size();
          onceConnected.run();
          return fans;
        });
  }
}

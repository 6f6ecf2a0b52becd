package dev.tacit.query;

import static dev.tacit.Where.*;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tacit.Query;
import dev.tacit.Where;
import dev.tacit.query.Chats.User;
import dev.tacit.query.Library.Author;
import dev.tacit.query.Library.Book;
import dev.tacit.testing.OnBothDatabases;
import dev.tacit.testing.OnPostgres;
import dev.tacit.testing.TestDatabase;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** PostgreSQL binds at most 65,535 parameters, and sqlite-jdbc 250,000. */
class ParameterLimitsTest {
  private static final int MANY = 66_000;

  @OnBothDatabases
  void oneLargeInsertAndPreloadingForAllItsRowsAreComplete(TestDatabase db) {
    Library library = new Library(db, Library.withoutTimedFlush(db), 1, 0);
    db.execute("delete from author");
    library.orm.transaction(
        () -> {
          for (int i = 0; i < MANY; i++) {
            Author author = new Author("a" + i);
            if (i % 1000 == 999) {
              new Book().author = author;
            }
          }
        });
    assertThat(db.count("author")).isEqualTo(MANY);
    library.statements.clear();

    List<Author> authors = OtherThread.get(library.authors().with("books")::list);

    assertThat(authors.size()).isEqualTo(MANY);
    assertThat(IntStream.range(0, MANY).filter(i -> !authors.get(i).name.equals("a" + i)))
        .isEmpty();
    assertThat(IntStream.range(0, MANY).filter(i -> !authors.get(i).books.isEmpty()))
        .hasSize(MANY / 1000)
        .allMatch(i -> i % 1000 == 999);
    assertThat(library.statements.all()).hasSize(2);
  }

  @OnBothDatabases
  void inTakes300000ValuesWithAnOrderAndALimit(TestDatabase db) {
    Library library = new Library(db, 3000, 0);
    List<Long> even = LongStream.range(0, 300_000).map(i -> 600_000 - 2 * i).boxed().toList();
    Query<Author> matching = library.authors().where("id", in(even));

    assertThat(matching.orderByDescending("name").limit(3).list())
        .extracting(author -> author.name)
        .containsExactly("a998", "a996", "a994");
    assertThat(matching.count()).isEqualTo(1500);
    assertThat(library.authors().where("id", not(in(even))).count()).isEqualTo(1500);
  }

  /** A generic plan searches the whole list for each row, where one for these values hashes it. */
  @OnPostgres
  void aLongListNeverGetsTheGenericPlanOfAShortOne(TestDatabase db) {
    Library library = new Library(db, 100, 0);
    Query<Author> authors = library.authors();
    String genericRuns =
        "{id} <= (select sum(generic_plans) from pg_prepared_statements where statement ~ ?)";
    Query<Author> onePerGenericRun = authors.where(sql(genericRuns, "rank. = any"));
    List<Integer> many = IntStream.range(0, 2000).boxed().toList();

    library.orm.transaction(
        () -> {
          library.author(1).rank = 0; // So that all runs are on one connection.
          for (int i = 0; i < 15; i++) {
            authors.where("rank", in(many.subList(0, 20))).count();
          }
          long before = onePerGenericRun.count();
          for (int i = 0; i < 15; i++) {
            assertThat(authors.where("rank", in(many)).count()).isEqualTo(100);
          }

          assertThat(onePerGenericRun.count()).isPositive().isEqualTo(before);
        });
  }

  @OnBothDatabases
  void inTakes300000Uuids(TestDatabase db) {
    Chats c = new Chats(db);
    List<Object> ids = new ArrayList<>();
    IntStream.range(0, 300_000).forEach(i -> ids.add(new UUID(i, i)));
    ids.addAll(List.of(c.ada.id(), c.grace.id(), c.linus.id()));

    assertThat(c.users().where("id", in(ids)).orderByDescending("age").limit(2).list())
        .containsExactly(c.grace, c.ada);
  }

  @OnBothDatabases
  void thousandsOfConditionsJustWork(TestDatabase db) {
    Chats c = new Chats(db);
    List<Where> pairs = new ArrayList<>();
    List<Where> throughRelation = new ArrayList<>();
    Where oneByOne = or();
    Query<User> chained = c.users();
    for (int i = 0; i < 5000; i++) {
      pairs.add(and(is("age", i), is("mentor.name", "Grace")));
      throughRelation.add(
          is("messages", and(is("text", i == 4999 ? "bye" : "x" + i), is("sender.age", 85))));
      oneByOne = or(oneByOne, is("age", i + 30));
      chained = i < 1500 ? chained.where("age", not(i + 30)) : chained;
    }

    assertThat(c.users().where(or(pairs)).list()).containsExactly(c.linus);
    assertThat(c.chats().where(or(throughRelation)).list()).containsExactly(c.engines);
    assertThat(c.users().where(oneByOne).list()).containsExactly(c.ada, c.grace);
    assertThat(chained.list()).containsExactly(c.linus, c.loner);
  }

  @OnBothDatabases
  void thousandsOfAlternativesThatEachLeadThroughARelationJustWork(TestDatabase db) {
    Chats c = new Chats(db);
    List<Where> alternatives = new ArrayList<>();
    for (int i = 0; i < 5000; i++) {
      alternatives.add(and(is("age", i), is("messages.text", i % 2 == 0 ? "hi" : "bye")));
    }

    assertThat(c.users().where(or(alternatives)).list()).containsExactly(c.ada, c.grace);
  }
}

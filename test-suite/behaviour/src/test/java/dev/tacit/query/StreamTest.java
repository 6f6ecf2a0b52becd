package dev.tacit.query;

import static dev.tacit.Where.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tacit.Entity;
import dev.tacit.Id;
import dev.tacit.Orm;
import dev.tacit.Query;
import dev.tacit.query.Library.Author;
import dev.tacit.testing.OnBothDatabases;
import dev.tacit.testing.TestDatabase;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;

class StreamTest {

  @OnBothDatabases
  void aStreamGivesTheListAcrossChunks(TestDatabase db) {
    Query<Author> all = new Library(db, 3072, 0).authors();

    for (Query<Author> query :
        List.of(
            all,
            all.where("rank", not(3)).offset(100).limit(2100),
            all.limit(1024),
            all.orderByDescending("id").offset(5),
            all.orderByDescending("rank").orderBy("name"),
            all.where("rank", gt(0)).orderBy("rank").offset(7).limit(1500))) {
      assertThat(query.stream().map(author -> author.id).toList())
          .hasSizeGreaterThan(1000)
          .isEqualTo(query.list().stream().map(author -> author.id).toList());
    }
  }

  @OnBothDatabases
  void aLoopThatChangesTheSortKeyMeetsEachObjectOnce(TestDatabase db) {
    Library library = new Library(db, 2500, 0);

    library.authors().orderBy("rank").stream().forEach(author -> author.rank += 10);

    library.orm.flush();
    assertThat(db.number("select count(*) from author where rank = id % 7 + 10")).isEqualTo(2500);
  }

  @OnBothDatabases
  void aLoopThatInsertsComesToAnEnd(TestDatabase db) {
    Library library = new Library(db, 2500, 0);

    library.authors().stream().limit(10_000).forEach(author -> new Author("copy"));

    assertThat(library.authors().count()).isEqualTo(5000);
  }

  @OnBothDatabases
  void aLoopThatDeletesMissesNothingAndNeverMeetsWhatItDeleted(TestDatabase db) {
    Library library = new Library(db, 2100, 0);
    List<Long> met = new ArrayList<>();

    library.orm.transaction(
        () ->
            library.authors().stream()
                .forEach(
                    author -> {
                      met.add(author.id);
                      if (author.id % 100 == 1) {
                        library
                            .authors()
                            .where("id", in(author.id, author.id + 1, author.id + 50))
                            .delete();
                      }
                    }));

    assertThat(met).hasSize(2100 - 42).doesNotHaveDuplicates().noneMatch(id -> id % 100 == 2);
    assertThat(db.count("author")).isEqualTo(2100 - 63);
  }

  @OnBothDatabases
  void aSortedStreamInATransactionSeesItsChangesAndCommitsNothing(TestDatabase db) {
    Library library = new Library(db, 1100, 0);

    assertThatThrownBy(
            () ->
                library.orm.transaction(
                    () -> {
                      library.author(7).name = "A";
                      assertThat(library.authors().orderBy("name").stream().map(a -> a.id))
                          .hasSize(1100)
                          .startsWith(7L, 1L);
                      throw new IllegalStateException("undo");
                    }))
        .hasMessage("undo");

    assertThat(db.text("select name from author where id = 7")).isEqualTo("a7");
  }

  @OnBothDatabases
  void lazyLoadsWhileStreamingGrowWithTheChunks(TestDatabase db) {
    Library library = new Library(db, 4000, 1);

    assertThat(library.authors().stream().mapToInt(author -> author.books.size()).sum())
        .isEqualTo(4000);
    assertThat(library.statements.all()).hasSizeLessThanOrEqualTo(11);

    library.statements.clear();
    assertThat(
            library.authors().with("books").stream().mapToInt(author -> author.books.size()).sum())
        .isEqualTo(4000);
    assertThat(library.statements.all()).hasSize(9);
  }

  @OnBothDatabases
  void openStreamsHoldNoConnection(TestDatabase db) {
    Library library = new Library(db, 1100, 0);
    List<Iterator<Author>> open = new ArrayList<>();

    // Far more than the pool has.
    for (int i = 0; i < 40; i++) {
      open.add(library.authors().orderBy(i % 2 == 0 ? "id" : "name").stream().iterator());
      assertThat(open.get(i).next().id).isEqualTo(1);
    }

    assertThat(open.get(0)).toIterable().hasSize(1099);
    Stream<Author> closed = library.authors().stream();
    Iterator<Author> rest = closed.iterator();
    closed.close();
    assertThatThrownBy(rest::hasNext).hasMessageContaining("closed");
  }

  @OnBothDatabases
  void textKeysAreWalkedInTheOrderOfTheList(TestDatabase db) {
    Orm orm = db.closeAfterTest(Orm.open(db.url(), Word.class));
    List<String> starts = List.of("a", "B", "é", "_", "\"", "\\", "😀", " ");
    for (int i = 0; i < 2200; i++) {
      new Word(starts.get(i % starts.size()) + i);
    }
    Query<Word> words = orm.find(Word.class);

    for (Query<Word> query :
        List.of(words, words.orderByDescending("text"), words.orderBy("length"))) {
      assertThat(query.stream().toList()).hasSize(2200).isEqualTo(query.list());
    }
  }

  static class Word extends Entity {
    @Id final String text;
    final int length;

    Word(String text) {
      this.text = text;
      this.length = text.length();
    }
  }
}

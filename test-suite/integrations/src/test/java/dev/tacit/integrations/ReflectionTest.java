package dev.tacit.integrations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.gson.Gson;
import com.google.gson.JsonParser;
import dev.tacit.Entity;
import dev.tacit.MappingException;
import dev.tacit.Orm;
import dev.tacit.OrmException;
import dev.tacit.integrations.library.Author;
import dev.tacit.integrations.library.Book;
import dev.tacit.integrations.library.Library;
import dev.tacit.testing.OnBothDatabases;
import dev.tacit.testing.OnSqlite;
import dev.tacit.testing.TestDatabase;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Field;
import java.util.List;
import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;
import java.util.concurrent.atomic.AtomicReferenceFieldUpdater;
import org.junit.jupiter.api.Test;
import org.springframework.beans.BeanUtils;
import org.springframework.expression.spel.standard.SpelExpressionParser;
import org.springframework.util.ReflectionUtils;
import tools.jackson.databind.json.JsonMapper;

class ReflectionTest {
  private static final String ADA =
      """
      {"name": "Ada", "royalties": 0, "style": {"tone": "dry"}, "books": [{"title": "Notes"}],
       "mentor": {"name": "Mary", "royalties": 0, "style": {"tone": "dry"}, "books": [],
                  "mentor": null}}
      """;

  private static void assertIsAda(String json) {
    assertThat(JsonParser.parseString(json)).isEqualTo(JsonParser.parseString(ADA));
  }

  @OnBothDatabases
  void gsonSeesLazyRelationsAndNothingOfOurs(TestDatabase db) {
    assertIsAda(new Gson().newBuilder().serializeNulls().create().toJson(Library.open(db).ada()));
  }

  @OnBothDatabases
  void jacksonSeesLazyRelationsAndNothingOfOurs(TestDatabase db) throws Exception {
    assertIsAda(new ObjectMapper().writeValueAsString(Library.open(db).ada()));
  }

  @OnBothDatabases
  void jackson3DoesTheSameThroughMethodHandles(TestDatabase db) {
    Library library = Library.open(db);
    JsonMapper mapper = new JsonMapper();

    assertIsAda(mapper.writeValueAsString(library.ada()));
    mapper.readerForUpdating(library.ada()).readValue("{\"royalties\": 7}");
    library.orm().flush();

    assertThat(db.number("select royalties from author where name = 'Ada'")).isEqualTo(7);
  }

  @OnBothDatabases
  void anExpressionLanguageReadsAndWrites(TestDatabase db) {
    Library library = Library.open(db);
    SpelExpressionParser parser = new SpelExpressionParser();

    assertThat(parser.parseExpression("books[0].title").getValue(library.ada())).isEqualTo("Notes");
    parser.parseExpression("mentor.name").setValue(library.ada(), "Somerville");
    library.orm().flush();

    assertThat(db.texts("select name from author")).containsOnly("Ada", "Somerville");
  }

  @OnBothDatabases
  void aPatchToAStoredEntityIsSaved(TestDatabase db) throws Exception {
    Library library = Library.open(db);
    ObjectMapper mapper = new ObjectMapper();

    mapper.readerForUpdating(library.ada()).readValue("{\"books\": [{\"title\": \"Sketch\"}]}");
    mapper.readerForUpdating(library.ada().style).readValue("{\"tone\": \"warm\"}");
    library.orm().flush();

    assertThat(db.texts("select title from book join author___books_jt on target_id = id"))
        .containsExactly("Sketch");
    assertThat(db.text("select style from author where name = 'Ada'")).contains("warm");
  }

  @OnBothDatabases
  void aParsedBodyStaysOutOfTheDatabaseUntilItIsAdded(TestDatabase db) {
    Orm orm = Library.open(db).orm();
    Gson gson = new Gson();
    String body = "{\"title\": \"Draft\"}";

    Book draft = Orm.unsaved(() -> gson.fromJson(body, Book.class));
    orm.flush();
    assertThat(db.texts("select title from book")).containsOnly("Notes");

    orm.add(draft);
    var unused = gson.fromJson("{\"title\": \"Direct\"}", Book.class);
    orm.flush();
    assertThat(db.texts("select title from book")).containsOnly("Notes", "Draft", "Direct");
  }

  @OnBothDatabases
  void copyingEveryFieldLeavesTheTargetItsOwnRow(TestDatabase db) {
    Library library = Library.open(db);
    Author copy = new Author("Blank");
    library.orm().flush();

    ReflectionUtils.shallowCopyFieldState(library.ada(), copy);
    copy.royalties = 2;
    library.orm().flush();

    assertThat(db.numbers("select royalties from author where name = 'Ada'"))
        .containsExactlyInAnyOrder(0L, 2L);
    assertThat(db.count("author___books_jt")).isEqualTo(2);
  }

  @OnSqlite
  void aDeepComparisonSeesOnlyTheData(TestDatabase db) {
    Author ada = Library.open(db).ada();
    Author expected = Orm.unsaved(() -> new Author("Ada"));
    expected.mentor = Orm.unsaved(() -> new Author("Mary"));
    expected.books.add(Orm.unsaved(() -> new Book("Notes")));

    assertThat(ada).usingRecursiveComparison().isEqualTo(expected);
  }

  @OnSqlite
  void aWriteThroughReflectionToAClosedOrmThrows(TestDatabase db) throws Exception {
    Library library = Library.open(db);
    Field name = Author.class.getField("name");
    library.orm().close();

    assertThatThrownBy(() -> name.set(library.ada(), "Late")).isInstanceOf(OrmException.class);
    assertThat(library.ada().name).isEqualTo("Ada");
  }

  @OnBothDatabases
  void fieldSetIsAnAssignment(TestDatabase db) throws Exception {
    Library library = Library.open(db);
    Author ada = library.ada();
    Field name = Author.class.getField("name");

    Author.class.getField("royalties").setShort(ada, (short) 3);
    assertThatThrownBy(() -> name.set(ada, null)).isInstanceOf(OrmException.class);
    assertThatThrownBy(() -> name.set(ada, 1)).isInstanceOf(IllegalArgumentException.class);
    assertThatThrownBy(
            () ->
                library
                    .orm()
                    .transaction(
                        () -> {
                          name.set(ada, "Rolled back");
                          library.orm().flush();
                          name.set(new Book("Not an author"), "x");
                        }))
        .isInstanceOf(IllegalArgumentException.class);
    library.orm().flush();

    assertThat(ada.name).isEqualTo("Ada");
    assertThat(db.number("select royalties from author where name = 'Ada'")).isEqualTo(3);
  }

  @OnSqlite
  void methodHandlesReadAndWrite(TestDatabase db) throws Throwable {
    Library library = Library.open(db);
    MethodHandles.Lookup lookup = MethodHandles.lookup();
    MethodHandle books = lookup.findGetter(Author.class, "books", List.class);
    MethodHandle royalties = lookup.findSetter(Author.class, "royalties", long.class);

    assertThat((List<?>) books.invokeExact(library.ada())).hasSize(1);
    royalties.invokeExact(library.ada(), 9L);
    library.orm().flush();

    assertThat(db.number("select royalties from author where name = 'Ada'")).isEqualTo(9);
  }

  static class Counter extends Entity {
    volatile int hits;
    volatile String label;
    transient volatile int scratch;
    private int secret;

    Counter(int hits) {
      this.hits = hits;
    }
  }

  @Test
  void rawAccessToAStoredFieldIsRefusedByName() throws Exception {
    MethodHandles.Lookup lookup = MethodHandles.lookup();
    Field hits = Counter.class.getDeclaredField("hits");

    assertThatThrownBy(() -> lookup.findVarHandle(Counter.class, "hits", int.class))
        .isInstanceOf(MappingException.class)
        .hasMessageContainingAll("findVarHandle", "Counter.hits", "transient");
    assertThatThrownBy(() -> lookup.unreflectVarHandle(hits)).isInstanceOf(MappingException.class);
    assertThatThrownBy(() -> AtomicIntegerFieldUpdater.newUpdater(Counter.class, "hits"))
        .hasMessageContaining("Counter.hits");
    assertThatThrownBy(
            () -> AtomicReferenceFieldUpdater.newUpdater(Counter.class, String.class, "label"))
        .hasMessageContaining("Counter.label");
    assertThatThrownBy(() -> lookup.findVarHandle(Author.Style.class, "tone", String.class))
        .hasMessageContaining("Style.tone");

    Counter counter = Orm.unsaved(() -> new Counter(0));
    AtomicIntegerFieldUpdater.newUpdater(Counter.class, "scratch").set(counter, 2);
    assertThat(counter.scratch).isEqualTo(2);
  }

  @Test
  void reflectionStillChecksItsCallersAccess() throws Exception {
    Counter counter = Orm.unsaved(() -> new Counter(0));
    Field secret = Counter.class.getDeclaredField("secret");

    secret.set(counter, 1);
    assertThatThrownBy(() -> ReflectionUtils.setField(secret, counter, 2))
        .hasMessageContaining("cannot access a member");
    assertThat(counter.secret).isEqualTo(1);
  }

  @Test
  void springFindsTheOnlyConstructorEvenIfItIsNotPublic() {
    assertThat(BeanUtils.getResolvableConstructor(Counter.class).getParameterTypes())
        .containsExactly(int.class);
  }
}

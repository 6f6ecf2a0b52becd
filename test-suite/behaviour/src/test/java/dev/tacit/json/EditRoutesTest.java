package dev.tacit.json;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.tacit.Entity;
import dev.tacit.Orm;
import dev.tacit.testing.ChildJvm;
import dev.tacit.testing.Jdk;
import dev.tacit.testing.OnBothDatabases;
import dev.tacit.testing.Statements;
import dev.tacit.testing.TestDatabase;
import dev.tacit.testing.Threads;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeEach;

/** Takes each route in each situation, and expects what plain JDK collections come to hold. */
class EditRoutesTest {
  private static final Gson GSON = new GsonBuilder().serializeNulls().create();
  private static final List<String> COLUMNS =
      List.of("words", "labels", "groups", "grid", "items", "shelf", "extra");

  private final Statements sql = new Statements();
  private final Map<String, Consumer<Parts>> routes = EditRoutes.all();
  private final List<Parts.Doc> docs = new ArrayList<>();
  private Orm orm;

  @BeforeEach
  void open(TestDatabase db) {
    orm = db.closeAfterTest(builder(db.url()).onStatement(sql).open());
    routes.keySet().forEach(route -> docs.add(new Parts.Doc(route)));
    orm.flush();
    sql.clear();
  }

  private static Orm.Builder builder(String url) {
    return Orm.builder().url(url).entities(Parts.Doc.class).flushDelay(Duration.ofHours(1));
  }

  @OnBothDatabases
  void throughReferencesKeptOverFlushesAndRefreshes(TestDatabase db) {
    Runnable edit = edits(docs);
    db.execute("update doc set revision = 1, _version = _version + 1");
    assertThat(all()).allMatch(doc -> doc.revision == 1);
    for (int i = 0; i < 3; i++) {
      orm.flush();
    }

    edit.run();

    assertEdited(db);
  }

  @OnBothDatabases
  void onLoadedObjectsThatAreDroppedAtOnce(TestDatabase db) {
    Threads.run(() -> edits(all()).run());
    System.gc();

    assertEdited(db);
  }

  @OnBothDatabases
  void throughReferencesThatOutliveTheUsersHoldOnTheOwner(TestDatabase db) {
    Runnable edit = Threads.call(() -> edits(all()));
    for (int i = 0; i < 3; i++) {
      orm.flush();
      System.gc();
    }

    edit.run();
    System.gc();

    assertEdited(db);
  }

  @OnBothDatabases
  void onAnotherThread(TestDatabase db) {
    Threads.run(edits(docs)::run);

    assertEdited(db);
  }

  @OnBothDatabases
  void onObjectsThatWereAddedLater(TestDatabase db) {
    docs.forEach(Entity::delete);
    docs.replaceAll(doc -> Orm.unsaved(() -> new Parts.Doc(doc.route)));
    docs.forEach(orm::add);
    Runnable edit = edits(docs);
    orm.flush();

    edit.run();

    assertEdited(db);
  }

  @OnBothDatabases
  void aCommitSavesWithoutAFlush(TestDatabase db) {
    orm.transaction(edits(docs)::run);

    assertStored(db, routes);
  }

  @OnBothDatabases
  void aTransactionOnAnotherThreadSaves(TestDatabase db) {
    Threads.run(() -> orm.transaction(() -> edits(docs).run()));

    assertStored(db, routes);
  }

  @OnBothDatabases
  void aRollbackRestoresAndKeptReferencesGoOnSaving(TestDatabase db) {
    Runnable edit = edits(docs);

    rollBack(edit);
    assertUntouched(db);
    rollBack(
        () -> {
          edit.run();
          all();
        });
    assertUntouched(db);

    edit.run();
    assertEdited(db);
  }

  @OnBothDatabases
  void aRollbackKeepsWhatWasChangedBeforeTheTransaction(TestDatabase db) {
    edits(docs).run();

    rollBack(this::wreck);

    assertEdited(db);
  }

  @OnBothDatabases
  void aSavepointTakesBackOnlyItsOwnChanges(TestDatabase db) {
    orm.transaction(
        () -> {
          rollBack(edits(docs));
          orm.transaction(edits(docs)::run);
          rollBack(this::wreck);
          rollBack(
              () -> {
                wreck();
                all();
              });
        });

    assertEdited(db);
  }

  @OnBothDatabases
  void readingWritesNothing(TestDatabase db) {
    Runnable read =
        () -> all().forEach(doc -> assertThat(GSON.toJson(doc.parts())).contains("ink"));
    read.run();
    Threads.run(read::run);
    orm.transaction(read::run);
    for (Parts.Doc doc : docs) {
      doc.words.set(0, "c");
      doc.labels.add("red");
      doc.groups.remove("absent");
      doc.items.get(0).name = "pen";
      doc.grid[0][0] = 2;
      doc.nested = Parts.initial();
    }

    assertUntouched(db);
    assertThat(sql.writes()).isEmpty();
  }

  @OnBothDatabases
  void theSequencedMethodsSave(TestDatabase db) {
    Jdk jdk = Jdk.orSkip(25);
    TestDatabase other = db.another();

    String expected =
        ChildJvm.of(Sequenced.class, other.url()).jdk(jdk).run().assertSuccess().stdout();

    assertThat(stored(other))
        .hasSize(10)
        .isEqualTo(JsonParser.parseString(expected).getAsJsonObject().asMap());
  }

  /** Prints what the routes make of plain collections, and takes them on stored ones. */
  static class Sequenced {
    public static void main(String[] args) {
      try (Orm orm = builder(args[0]).open()) {
        EditRoutes.sequenced()
            .forEach(
                (name, route) -> {
                  Parts.Doc doc = new Parts.Doc(name);
                  orm.flush();
                  doc.parts().forEach(route);
                });
      }
      System.out.println(GSON.toJson(expected(EditRoutes.sequenced())));
    }
  }

  private List<Parts.Doc> all() {
    return orm.find(Parts.Doc.class).list();
  }

  /** Takes hold of the parts now, and returns what edits them. */
  private Runnable edits(List<Parts.Doc> targets) {
    List<Runnable> edits = new ArrayList<>();
    for (Parts.Doc doc : targets) {
      Consumer<Parts> route = routes.get(doc.route);
      doc.parts().forEach(parts -> edits.add(() -> route.accept(parts)));
    }
    return () -> edits.forEach(Runnable::run);
  }

  private void wreck() {
    for (Parts.Doc doc : docs) {
      for (Parts parts : doc.parts()) {
        parts.grid()[0][0] = -1;
        parts.items().forEach(item -> item.codes[0] = "wrecked");
        parts.items().clear();
        parts.groups().clear();
        parts.shelf().top().name = "wrecked";
      }
      doc.nested = Parts.initial();
    }
  }

  private void rollBack(Runnable work) {
    assertThatThrownBy(
            () ->
                orm.transaction(
                    () -> {
                      work.run();
                      throw new IllegalStateException("give up");
                    }))
        .hasMessage("give up");
  }

  private void assertEdited(TestDatabase db) {
    orm.flush();
    assertStored(db, routes);
  }

  private void assertUntouched(TestDatabase db) {
    Map<String, Consumer<Parts>> nothing = new HashMap<>(routes);
    nothing.replaceAll((name, route) -> parts -> {});
    Map<String, JsonElement> expected = expected(nothing);
    for (Parts.Doc doc : docs) {
      assertThat(GSON.toJsonTree(doc.parts())).as(doc.route).isEqualTo(expected.get(doc.route));
    }
    orm.flush();
    assertStored(db, nothing);
  }

  private static void assertStored(TestDatabase db, Map<String, Consumer<Parts>> taken) {
    Map<String, JsonElement> stored = stored(db);
    expected(taken).forEach((name, json) -> assertThat(stored.get(name)).as(name).isEqualTo(json));
  }

  private static Map<String, JsonElement> expected(Map<String, Consumer<Parts>> taken) {
    Map<String, JsonElement> expected = new HashMap<>();
    taken.forEach(
        (name, route) -> {
          Parts plain = Parts.initial();
          route.accept(plain);
          expected.put(name, GSON.toJsonTree(List.of(plain, plain)));
        });
    return expected;
  }

  private static Map<String, JsonElement> stored(TestDatabase db) {
    Map<String, JsonElement> stored = new HashMap<>();
    String query = "select route, nested, \"" + String.join("\", \"", COLUMNS) + "\" from doc";
    for (List<@Nullable Object> row : db.rows(query)) {
      JsonObject columns = new JsonObject();
      for (int i = 0; i < COLUMNS.size(); i++) {
        columns.add(COLUMNS.get(i), JsonParser.parseString(String.valueOf(row.get(i + 2))));
      }
      JsonElement nested = JsonParser.parseString(String.valueOf(row.get(1)));
      stored.put(String.valueOf(row.get(0)), GSON.toJsonTree(List.of(columns, nested)));
    }
    return stored;
  }
}

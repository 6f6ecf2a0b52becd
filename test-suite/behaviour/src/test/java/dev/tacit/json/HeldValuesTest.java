package dev.tacit.json;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tacit.ConstraintException;
import dev.tacit.Entity;
import dev.tacit.Json;
import dev.tacit.Orm;
import dev.tacit.OrmException;
import dev.tacit.testing.Await;
import dev.tacit.testing.LogCapture;
import dev.tacit.testing.OnBothDatabases;
import dev.tacit.testing.TestDatabase;
import dev.tacit.testing.Threads;
import java.lang.ref.WeakReference;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Date;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeEach;

/** Values that the user keeps, shares or replaces, and those that are refused. */
@SuppressWarnings({"JavaUtilDate", "ThreadPriorityCheck"})
class HeldValuesTest {
  @Json
  static class Settings {
    String theme = "system";
    Map<String, List<String>> shortcuts = new HashMap<>();
  }

  static class User extends Entity {
    Settings settings = new Settings();
    List<String> tags = new ArrayList<>();
  }

  @Json
  static class Link {
    @Nullable Link next;
    int[] counts = {0};
  }

  record Guarded(List<String> names) {
    Guarded {
      names = new ArrayList<>(names);
    }
  }

  static class Box extends Entity {
    byte[] bytes = {1};
    Date day = new Date(0);
    int[] numbers = {1};
    String[] names = {"a"};
    List<int[]> rows = List.of(new int[] {1});
    Link link = new Link();
    Guarded guarded = new Guarded(List.of());
    Map<String, Object> extra = new HashMap<>();
  }

  private final List<OrmException> errors = new CopyOnWriteArrayList<>();
  private TestDatabase db;
  private Orm orm;

  @BeforeEach
  void open(TestDatabase database) {
    db = database;
    open(Duration.ofHours(1));
  }

  private void open(Duration delay) {
    Orm.Builder builder = Orm.builder().url(db.url()).entities(User.class, Box.class);
    orm = db.closeAfterTest(builder.flushDelay(delay).onError(errors::add).open());
  }

  private List<String> stored(String table, String column) {
    orm.flush();
    return db.texts("select \"" + column + "\" from \"" + table + "\" order by id").stream()
        .map(json -> String.valueOf(json).replace(" ", "").replace('"', '\''))
        .toList();
  }

  @OnBothDatabases
  void aChangeAtAnyDepthIsSavedAndAssigningCopies() {
    User ada = new User();
    orm.flush();

    ada.settings.theme = "dark";
    ada.settings.shortcuts.computeIfAbsent("save", action -> new ArrayList<>()).add("ctrl+s");
    List<String> mine = new ArrayList<>();
    ada.tags = mine;
    mine.add("not saved");
    ada.tags.add("saved");

    assertThat(stored("user", "settings"))
        .containsExactly("{'theme':'dark','shortcuts':{'save':['ctrl+s']}}");
    assertThat(stored("user", "tags")).containsExactly("['saved']");
  }

  @OnBothDatabases
  void aSharedValueSavesEveryOwnerThatStillHasIt() {
    Box first = new Box();
    Box second = new Box();
    Link link = first.link;
    int[] numbers = first.numbers;
    second.link = link;
    second.numbers = numbers;
    orm.flush();

    link.counts[0] = 5;
    numbers[0] = 5;
    assertThat(stored("box", "link")).containsOnly("{'next':null,'counts':[5]}");
    assertThat(stored("box", "numbers")).containsExactly("[5]", "[5]");

    first.link = new Link();
    first.delete();
    link.counts[0] = 6;
    numbers[0] = 6;
    assertThat(stored("box", "link")).containsExactly("{'next':null,'counts':[6]}");
    assertThat(stored("box", "numbers")).containsExactly("[6]");
  }

  @OnBothDatabases
  void anEqualValueThatIsAssignedIsTheOneThatSaves() {
    Box box = new Box();
    orm.flush();
    Link link = new Link();
    int[] numbers = {1};
    byte[] bytes = {1};
    Date day = new Date(0);
    box.link = link;
    box.numbers = numbers;
    box.bytes = bytes;
    box.day = day;
    orm.flush();

    link.counts = new int[] {2};
    numbers[0] = 2;
    bytes[0] = 2;
    day.setTime(2);

    assertAllAre(2, box.id());
  }

  @OnBothDatabases
  void whatAConstructorMadeSavesAndRollsBack() {
    Box box = new Box();
    orm.flush();

    orm.transaction(() -> setAll(box, 2));
    assertThatThrownBy(
            () ->
                orm.transaction(
                    () -> {
                      setAll(box, 3);
                      orm.find(Box.class).count();
                      setAll(box, 4);
                      throw new IllegalStateException("give up");
                    }))
        .hasMessage("give up");

    assertAllAre(2, box);
    assertAllAre(2, box.id());
  }

  @OnBothDatabases
  void anObjectFromARolledBackTransactionIsTrackedOnceAdded() {
    List<Box> made = new ArrayList<>();
    assertThatThrownBy(
            () ->
                orm.transaction(
                    () -> {
                      made.add(new Box());
                      throw new IllegalStateException("give up");
                    }))
        .hasMessage("give up");
    Box box = made.get(0);
    setAll(box, 2);
    orm.add(box);
    assertAllAre(2, box.id());

    setAll(box, 3);

    assertAllAre(3, box.id());
  }

  @OnBothDatabases
  void arraysTakenBeforeAnObjectIsAddedAreWatched() {
    Box box = Orm.unsaved(Box::new);
    Runnable edit = editLater(box, 2);
    orm.flush();
    orm.add(box);
    orm.flush();

    edit.run();

    assertAllAre(2, box.id());
  }

  @OnBothDatabases
  void aQueryNeverOverwritesAnArrayThatWasJustChanged() {
    Box box = new Box();
    Runnable edit = editLater(box, 2);
    orm.flush();
    db.execute("update box set names = '[]', _version = _version + 1");

    edit.run();
    orm.find(Box.class).list();

    assertThat(box.names).isEmpty();
    assertAllAre(2, box.id());
  }

  @OnBothDatabases
  void refreshDiscardsChangesInPlaceAndTrackingGoesOn() {
    Box box = new Box();
    setAll(box, 2);
    orm.flush();
    box.names[0] = "\0";
    assertThatThrownBy(orm::flush).hasMessageContaining("Box.names");

    orm.refresh(box);

    assertThat(box.names).containsExactly("a");
    setAll(box, 3);
    assertAllAre(3, box.id());
  }

  @OnBothDatabases
  void aRefusedArrayIsSavedOnceItIsMended() {
    Box box = new Box();
    User ada = new User();
    orm.flush();
    box.names[0] = "\0";
    setAll(box, 2);
    ada.tags.add("kept");
    assertThatThrownBy(orm::flush).hasMessageContainingAll("Box.names", "NUL");
    assertThat(stored("user", "tags")).containsExactly("['kept']");

    box.names[0] = "b";

    assertThat(stored("box", "names")).containsExactly("['b']");
    assertAllAre(2, box.id());
  }

  @OnBothDatabases
  void arraysSaveWithinTheDelayAndAtClose() {
    orm.close();
    open(Duration.ofMillis(5));
    Box box = new Box();
    orm.flush();

    box.numbers[0] = 7;
    Await.until(() -> "[7]".equals(db.text("select numbers from box")));
    box.numbers[0] = 8;
    orm.close();

    assertThat(db.text("select numbers from box")).isEqualTo("[8]");
  }

  @OnBothDatabases
  void anArrayThatOutlivesItsEntityIsSavedByKey() {
    Object id = new Box().id();
    orm.flush();
    List<WeakReference<Box>> owner = new ArrayList<>();
    int[] numbers =
        Threads.call(
            () -> {
              Box box = orm.get(Box.class, id).orElseThrow();
              owner.add(new WeakReference<>(box));
              return box.numbers;
            });
    Await.until(
        () -> {
          orm.flush();
          System.gc();
          return owner.get(0).refersTo(null);
        });

    numbers[0] = 2;
    assertThat(stored("box", "numbers")).containsExactly("[2]");
    numbers[0] = 3;
    assertThat(stored("box", "numbers")).containsExactly("[3]");
    assertThat(errors).isEmpty();
  }

  @OnBothDatabases
  void aRecordThatCopiesItsListIsCompared() {
    Box box = new Box();
    orm.flush();

    box.guarded.names().add("a");

    assertThat(stored("box", "guarded")).containsExactly("{'names':['a']}");
  }

  @OnBothDatabases
  void aRefreshUpdatesAHeldValueInPlace() {
    User ada = new User();
    List<String> tags = ada.tags;
    orm.flush();
    db.execute("update \"user\" set tags = '[\"theirs\"]', _version = _version + 1");
    orm.find(User.class).list();

    tags.add("mine");

    assertThat(stored("user", "tags")).containsExactly("['theirs','mine']");
  }

  @OnBothDatabases
  void racingThreadsLoseNoElement() {
    orm.close();
    open(Duration.ofMillis(1));
    User shared = new User();
    Box box = new Box();
    Object id = box.id();
    orm.flush();

    Threads.race(
        4,
        thread -> {
          for (int i = 0; i < 10; i++) {
            shared.tags.add("plain");
            orm.transaction(() -> shared.tags.add("atomic"));
            orm.transaction(() -> orm.get(Box.class, id).orElseThrow().numbers[0]++);
          }
        });

    assertThat(stored("user", "tags").get(0).split(",")).hasSize(80);
    assertThat(stored("box", "numbers")).containsExactly("[41]");
  }

  @OnBothDatabases
  void transactionsOnOneSharedArrayLoseNoIncrement() {
    Box box = new Box();
    orm.flush();

    Threads.race(
        4,
        thread -> {
          for (int i = 0; i < 25; i++) {
            orm.transaction(
                () -> {
                  int seen = box.numbers[0];
                  Thread.yield();
                  box.numbers[0] = seen + 1;
                });
          }
        });

    assertThat(stored("box", "numbers")).containsExactly("[101]");
  }

  @OnBothDatabases
  void anArrayTakenFromACopyOfItsListRollsBackOnAnotherThread() {
    Box box = new Box();
    orm.flush();

    Threads.run(
        () ->
            assertThatThrownBy(
                    () ->
                        orm.transaction(
                            () -> {
                              new ArrayList<>(box.rows).get(0)[0] = 2;
                              throw new IllegalStateException("give up");
                            }))
                .hasMessage("give up"));

    assertThat(box.rows.get(0)).containsExactly(1);
    assertThat(stored("box", "rows")).containsExactly("[[1]]");
  }

  @OnBothDatabases
  void aValueOfADeletedOrClosedOwnerRefusesChanges() {
    User deleted = new User();
    List<String> tags = deleted.tags;
    Settings settings = new User().settings;
    deleted.delete();

    assertThatThrownBy(() -> tags.add("late")).hasMessageContaining("deleted");
    orm.close();
    assertThatThrownBy(() -> settings.theme = "late").hasMessageContaining("closed");
  }

  @OnBothDatabases
  void aChangeToAnArrayAfterTheDeleteIsWarnedOfOnce() {
    Box box = new Box();
    orm.flush();
    try (LogCapture log = LogCapture.start()) {
      box.bytes[0] = 2;
      box.link.counts[0] = 2;
      box.delete();
      orm.flush();
      assertThat(log.warnings()).isEmpty();

      for (int i = 2; i < 4; i++) {
        box.numbers[0] = i;
        orm.flush();
      }

      assertThat(log.warnings()).singleElement().asString().contains("Box.numbers", "deleted");
    }
    assertThat(db.count("box")).isZero();
  }

  @OnBothDatabases
  void whatJsonCannotHoldIsRefusedAtTheLineAndNothingElseIsLost() {
    Box box = new Box();
    User ada = new User();
    box.extra.put("kept", 1);
    Link deep = new Link();
    for (int i = 0; i < 100; i++) {
      Link outer = new Link();
      outer.next = deep;
      deep = outer;
    }
    Link tooDeep = deep;

    assertRefused(() -> box.link.next = box.link, "Box.link", "cycle");
    assertRefused(() -> box.extra.put("self", box.extra), "Box.extra", "cycle");
    assertRefused(() -> box.link = tooDeep, "Box.link", "100 levels");
    assertRefused(() -> box.extra.put("user", ada), "Box.extra", "entity");
    assertRefused(() -> box.extra.put("text", new Object()), "Box.extra", "declare");
    assertRefused(() -> box.extra.put("nan", Double.NaN), "Box.extra", "NaN");
    assertRefused(() -> box.extra.put(null, 1), "Box.extra", "null");
    assertRefused(() -> box.extra.put("\0", 1), "Box.extra", "NUL");
    assertRefused(() -> ada.tags.addAll(List.of("fine", "\uD800")), "User.tags", "surrogate");
    assertRefused(() -> ada.settings.theme = "a\0", "User.settings", "NUL");

    assertThat(stored("box", "extra")).containsExactly("{'kept':1}");
    assertThat(stored("box", "link")).containsExactly("{'next':null,'counts':[0]}");
    assertThat(stored("user", "tags")).containsExactly("[]");
  }

  private static void assertRefused(Runnable change, String... words) {
    assertThatThrownBy(change::run)
        .isInstanceOf(ConstraintException.class)
        .hasMessageContainingAll(words);
  }

  private static void setAll(Box box, int value) {
    editLater(box, value).run();
  }

  private static Runnable editLater(Box box, int value) {
    int[] counts = box.link.counts;
    int[] numbers = box.numbers;
    byte[] bytes = box.bytes;
    Date day = box.day;
    return () -> {
      counts[0] = value;
      numbers[0] = value;
      bytes[0] = (byte) value;
      day.setTime(value);
    };
  }

  /** Judges by another thread's copy, which comes from the database. */
  private void assertAllAre(int value, Object id) {
    orm.flush();
    assertAllAre(value, Threads.call(() -> orm.get(Box.class, id).orElseThrow()));
  }

  private static void assertAllAre(int value, Box box) {
    assertThat(new long[] {box.link.counts[0], box.numbers[0], box.bytes[0], box.day.getTime()})
        .containsOnly(value);
  }
}

package dev.tacit.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tacit.ConstraintException;
import dev.tacit.Entity;
import dev.tacit.Orm;
import dev.tacit.testing.OnBothDatabases;
import dev.tacit.testing.Statements;
import dev.tacit.testing.TestDatabase;
import dev.tacit.testing.Threads;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeEach;

/** To-ones and to-manys: what they write, and when they load. */
class RelationsTest {
  static class Song extends Entity {
    String title;

    Song(String title) {
      this.title = title;
    }

    @Override
    public boolean equals(Object other) {
      throw new AssertionError("equals was called");
    }

    @Override
    public int hashCode() {
      throw new AssertionError("hashCode was called");
    }

    @Override
    public String toString() {
      throw new AssertionError("toString was called");
    }
  }

  static class Playlist extends Entity {
    List<Song> songs = new ArrayList<>();
    final Set<Song> liked = new HashSet<>();
    private @Nullable Song opener;
    int copied;

    Playlist() {}

    Playlist(Playlist original) {
      songs.addAll(original.songs);
      copied = songs.size();
    }

    Song opener() {
      return opener;
    }
  }

  private final Statements sql = new Statements();
  private Orm orm;
  private Song a;
  private Song b;
  private Song c;
  private Playlist playlist;

  @BeforeEach
  void open(TestDatabase db) {
    orm =
        db.closeAfterTest(
            Orm.builder()
                .url(db.url())
                .entities(Playlist.class)
                .flushDelay(Duration.ofHours(1))
                .onStatement(sql)
                .open());
    a = new Song("a");
    b = new Song("b");
    c = new Song("c");
    playlist = new Playlist();
    playlist.songs.addAll(List.of(b, a, b));
    playlist.opener = a;
    orm.flush();
    sql.clear();
  }

  /** Another thread's object for the playlist, with nothing loaded. */
  private Playlist unloaded() {
    Playlist twin = Threads.call(() -> orm.get(Playlist.class, playlist.id()).orElseThrow());
    sql.clear();
    return twin;
  }

  private static String titles(Collection<Song> songs) {
    return songs.stream().map(song -> song.title).collect(Collectors.joining());
  }

  private String stored(TestDatabase db) {
    orm.flush();
    return String.join(
        "",
        db.texts(
            "select s.title from playlist___songs_jt j join song s on s.id = j.target_id order by j.position"));
  }

  @OnBothDatabases
  void aListKeepsOrderAndDuplicatesAndLoadsOnce(TestDatabase db) {
    Playlist twin = unloaded();

    assertThat(titles(twin.songs) + titles(twin.songs)).isEqualTo("babbab");
    assertThat(sql.selects()).hasSize(1);
    assertThat(twin.songs.get(0)).isSameAs(twin.songs.get(2));
    assertThat(stored(db)).isEqualTo("bab");
  }

  @OnBothDatabases
  void aToOneLoadsThroughItsGetterAndNoLinksIsEmpty() {
    Playlist twin = unloaded();

    assertThat(twin.opener().title).isEqualTo("a");
    assertThat(twin.liked.size()).isZero();
  }

  @OnBothDatabases
  void aRelationLoadsInsideAConstructor() {
    Playlist copy = new Playlist(unloaded());

    assertThat(copy.copied).isEqualTo(3);
    assertThat(Threads.call(() -> titles(orm.get(Playlist.class, copy.id()).orElseThrow().songs)))
        .isEqualTo("bab");
  }

  @OnBothDatabases
  void insertingOrRemovingOneElementWritesOneRow(TestDatabase db) {
    String positions = "select position from playlist___songs_jt order by position";
    List<Long> before = db.numbers(positions);

    playlist.songs.add(1, c);
    assertThat(stored(db)).isEqualTo("bcab");
    assertThat(db.numbers(positions)).containsAll(before);
    playlist.songs.remove(0);
    assertThat(stored(db)).isEqualTo("cab");

    assertThat(db.numbers(positions)).containsAll(before.subList(1, 3));
    assertThat(sql.writes()).hasSize(2);
  }

  @OnBothDatabases
  void insertingAtOnePlaceAgainAndAgainKeepsTheOrder(TestDatabase db) {
    for (int i = 0; i < 70; i++) {
      playlist.songs.add(1, i % 2 == 0 ? c : a);
      orm.flush();
    }

    assertThat(stored(db)).isEqualTo("b" + "ac".repeat(35) + "ab");
  }

  @OnBothDatabases
  void addingToOrReplacingAnUnloadedListDoesNotLoadIt(TestDatabase db) {
    unloaded().songs.add(c);
    assertThat(stored(db)).isEqualTo("babc");
    assertThat(sql.selects()).isEmpty();

    unloaded().songs = new ArrayList<>(List.of(c, a));
    assertThat(stored(db)).isEqualTo("ca");
    assertThat(sql.selects()).isEmpty();

    unloaded().songs.clear();
    assertThat(stored(db)).isEmpty();
    assertThat(sql.selects()).isEmpty();
  }

  @OnBothDatabases
  void whatWasAddedUnreadFollowsWhatIsStored() {
    Playlist twin = unloaded();

    twin.songs.add(c);

    assertThat(titles(twin.songs)).isEqualTo("babc");
  }

  @OnBothDatabases
  void anUnloadedToOneCanBeClearedAndReplaced(TestDatabase db) {
    unloaded().opener = c;
    orm.flush();
    assertThat(db.text("select title from song join playlist on opener_id = song.id"))
        .isEqualTo("c");

    unloaded().opener = null;
    orm.flush();
    assertThat(db.text("select opener_id from playlist")).isNull();
  }

  @OnBothDatabases
  void aSetHoldsARowOnceWhicheverObjectStandsForIt(TestDatabase db) {
    Song twin = unloaded().opener();

    assertThat(playlist.liked.add(a)).isTrue();
    assertThat(playlist.liked.add(twin)).isFalse();
    orm.flush();
    assertThat(db.count("playlist___liked_jt")).isOne();

    assertThat(playlist.liked.remove(twin)).isTrue();
    orm.flush();
    assertThat(db.count("playlist___liked_jt")).isZero();
  }

  @OnBothDatabases
  void twoListsSwapThroughALocalVariable() {
    Playlist other = new Playlist();
    other.songs.add(c);

    List<Song> held = playlist.songs;
    playlist.songs = other.songs;
    other.songs = held;

    assertThat(titles(unloaded().songs)).isEqualTo("c");
    assertThat(Threads.call(() -> titles(orm.get(Playlist.class, other.id()).orElseThrow().songs)))
        .isEqualTo("bab");
  }

  @OnBothDatabases
  void nullIsRefusedAsAListAndAsAnElement(TestDatabase db) {
    assertThatThrownBy(() -> playlist.songs = null)
        .isInstanceOf(ConstraintException.class)
        .hasMessageContaining("Playlist.songs");
    assertThatThrownBy(() -> playlist.songs.addAll(Arrays.asList(c, null)))
        .isInstanceOf(ConstraintException.class);

    assertThat(stored(db)).isEqualTo("bab");
  }

  @OnBothDatabases
  void appendsOfTwoThreadsAreBothKept(TestDatabase db) {
    Playlist twin = unloaded();
    assertThat(twin.songs.size()).isEqualTo(3);

    playlist.songs.add(c);
    twin.songs.add(a);

    assertThat(stored(db)).isIn("babca", "babac");
  }

  @OnBothDatabases
  void aToOneThatAQueryRefreshesNeverReadsAsNullOnAnotherThread(TestDatabase db) {
    AtomicBoolean stop = new AtomicBoolean();
    Future<?> reader =
        Threads.start(
            () -> {
              while (!stop.get()) {
                Objects.requireNonNull(playlist.opener);
              }
            });

    for (int i = 0; i < 60; i++) {
      db.execute(
          "update playlist set opener_id = (select id from song where title = ?)",
          i % 2 == 0 ? "b" : "c");
      orm.find(Playlist.class).list();
    }
    stop.set(true);

    Threads.join(reader);
    playlist.opener = b;
    orm.flush();
    assertThat(db.text("select title from song join playlist on opener_id = song.id"))
        .isEqualTo("b");
  }

  @OnBothDatabases
  void aLockOnAnEntityHoldsUpNoFlush(TestDatabase db) {
    Song locked = a;
    synchronized (locked) {
      locked.title = "z";
      Threads.run(orm::flush);
    }

    assertThat(stored(db)).isEqualTo("bzb");
  }
}

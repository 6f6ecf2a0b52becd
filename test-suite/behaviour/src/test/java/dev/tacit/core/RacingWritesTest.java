package dev.tacit.core;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tacit.Entity;
import dev.tacit.Orm;
import dev.tacit.testing.OnBothDatabases;
import dev.tacit.testing.Statements;
import dev.tacit.testing.TestDatabase;
import dev.tacit.testing.Threads;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Writes that race the flusher, and each other. */
class RacingWritesTest {
  private static final int WRITES = 3_000_000;
  private static final int THREADS = 3;
  private static final int CELLS = 50;

  static class Cell extends Entity {
    final int number;
    long first;
    long second;
    String third = "";

    Cell(int number) {
      this.number = number;
    }
  }

  /** A lost write shows only if it is the last to its field, so the run is checked in 100 parts. */
  @OnBothDatabases
  void threeMillionWritesLeaveTheDatabaseEqualToTheObjects(TestDatabase db) {
    Statements sql = new Statements();
    Orm orm =
        db.closeAfterTest(
            Orm.builder()
                .url(db.url())
                .entities(Cell.class)
                .flushDelay(Duration.ZERO)
                .onStatement(sql)
                .open());
    List<Cell> cells = IntStream.range(0, CELLS).mapToObj(Cell::new).toList();
    int parts = 100;
    int each = WRITES / parts / THREADS;
    for (int part = 0; part < parts; part++) {
      long base = (long) part * each;
      Threads.race(
          THREADS,
          thread -> {
            for (int i = 1; i <= each; i++) {
              Cell cell = cells.get(i % CELLS);
              switch (thread) {
                case 0 -> cell.first = base + i;
                case 1 -> cell.second = -base - i;
                default -> cell.third = "v" + (base + i);
              }
            }
          });
      orm.flush();

      assertThat(db.rows("select first, second, third from cell order by number"))
          .isEqualTo(
              cells.stream()
                  .map(cell -> List.<Object>of(cell.first, cell.second, cell.third))
                  .toList());
    }
    assertThat(sql.writes()).as("the flusher ran during the writes").hasSizeGreaterThan(parts + 1);
  }

  @OnBothDatabases
  void ofTwoObjectsForOneRowTheLastWriterWinsPerColumn(TestDatabase db) {
    Orm orm =
        db.closeAfterTest(
            Orm.builder()
                .url(db.url())
                .entities(Cell.class)
                .flushDelay(Duration.ofHours(1))
                .open());
    Cell mine = new Cell(0);
    Cell theirs = Threads.call(() -> orm.find(Cell.class).one().orElseThrow());

    mine.first = 1;
    theirs.first = 2;
    theirs.second = 2;
    mine.second = 1;
    theirs.third = "theirs";
    orm.flush();

    assertThat(db.rows("select first, second, third from cell"))
        .containsExactly(List.of(2L, 1L, "theirs"));
  }

  @OnBothDatabases
  void aQueryThatRacesTheWriterNeverPutsAnOldValueBack(TestDatabase db) {
    Orm orm =
        db.closeAfterTest(
            Orm.builder().url(db.url()).entities(Cell.class).flushDelay(Duration.ZERO).open());
    Cell cell = new Cell(0);
    AtomicBoolean stop = new AtomicBoolean();
    Future<Long> increments =
        Threads.start(
            () -> {
              long count = 0;
              for (; !stop.get(); count++) {
                cell.first++;
                LockSupport.parkNanos(count % 100 * 3000);
              }
              return count;
            });

    for (int i = 0; i < 500; i++) {
      assertThat(orm.find(Cell.class).list()).containsExactly(cell);
    }
    stop.set(true);
    long expected = Threads.join(increments);
    orm.flush();

    assertThat(db.number("select first from cell")).isEqualTo(expected);
  }

  @Test
  void anInMemoryDatabaseIsOneForAllThreads() {
    try (Orm orm = Orm.open("jdbc:sqlite::memory:", Cell.class)) {
      Threads.race(4, thread -> orm.transaction(() -> new Cell(thread)));

      assertThat(Threads.call(() -> orm.find(Cell.class).count())).isEqualTo(4);
    }
  }
}

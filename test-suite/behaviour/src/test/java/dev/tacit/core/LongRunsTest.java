package dev.tacit.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tacit.Entity;
import dev.tacit.Orm;
import dev.tacit.OrmException;
import dev.tacit.testing.Await;
import dev.tacit.testing.ChildJvm;
import dev.tacit.testing.LogCapture;
import dev.tacit.testing.OnSqlite;
import dev.tacit.testing.TestDatabase;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** What must not pile up in a program that runs for long. */
class LongRunsTest {
  static class Job extends Entity {
    String name;
  }

  static class Batch extends Entity {
    final List<Job> jobs = new ArrayList<>();
  }

  static final class ForgottenObjects {
    public static void main(String[] args) {
      List<OrmException> errors = new CopyOnWriteArrayList<>();
      try (LogCapture log = LogCapture.start();
          Orm orm = Orm.builder().url(args[0]).entities(Batch.class).onError(errors::add).open()) {
        WeakReference<Job> dropped = new WeakReference<>(new Job());
        new Batch().jobs.add(dropped.get());
        Job late = new Job();
        Batch ofLate = new Batch();
        ofLate.jobs.add(late);

        Await.until(() -> errors.size() == 2);
        Await.until(() -> log.warnings().stream().anyMatch(line -> line.contains("Job.name")));
        assertThat(errors).allMatch(error -> error.getMessage().contains("Job.name"));
        assertThatThrownBy(orm::flush).hasMessageContaining("Job.name");
        orm.flush();
        Await.until(
            () -> {
              System.gc();
              return dropped.refersTo(null);
            });
        late.name = "late";
      }
    }
  }

  @OnSqlite
  void anObjectThatStaysIncompleteIsRefusedOnceAndLetGoButCanStillBeCompleted(TestDatabase db) {
    ChildJvm.of(ForgottenObjects.class, db.url())
        .jvmArgs("-Dtacit.patience.seconds=1")
        .run()
        .assertSuccess();

    assertThat(db.texts("select name from job join batch___jobs_jt on id = target_id"))
        .containsExactly("late");
  }

  /** A copy of the list for each nested call would take over 100 MB. */
  static final class ManySavepoints {
    public static void main(String[] args) {
      try (Orm orm = Orm.open(args[0], Batch.class)) {
        List<Job> jobs = new ArrayList<>();
        for (int i = 0; i < 7; i++) {
          jobs.add(new Job());
          jobs.get(i).name = "job " + i;
        }
        Batch batch = new Batch();
        Collections.nCopies(2000, jobs).forEach(batch.jobs::addAll);
        List<Job> before = List.copyOf(batch.jobs);

        assertThatThrownBy(
                () ->
                    orm.transaction(
                        () -> {
                          for (int i = 0; i < 2000; i++) {
                            int index = i * 5;
                            orm.transaction(() -> batch.jobs.remove(index));
                          }
                          throw new IllegalStateException("undo");
                        }))
            .hasMessage("undo");

        assertThat(batch.jobs.equals(before)).isTrue();
      }
    }
  }

  @OnSqlite
  void manyNestedCallsOverOneLongListRollBackInLittleMemory(TestDatabase db) {
    ChildJvm.of(ManySavepoints.class, db.url()).jvmArgs("-Xmx48m").run().assertSuccess();

    assertThat(db.count("batch___jobs_jt")).isEqualTo(14_000);
  }
}

package dev.tacit.mapping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tacit.ConstraintException;
import dev.tacit.Entity;
import dev.tacit.Id;
import dev.tacit.OrmException;
import dev.tacit.Table;
import dev.tacit.Where;
import dev.tacit.testing.OnBothDatabases;
import dev.tacit.testing.OnSqlite;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Rows as people and other tools store them, through loads, queries, writes and transactions. */
class ExistingValuesTest extends MappingFixture {
  enum Stage {
    OPEN,
    IN_PROGRESS
  }

  @Table(existing = true)
  static class Job extends Entity {
    int id;
    String title;
    Stage stage;
    boolean urgent;
    BigDecimal fee;
    float weight;
    Instant due;
    @Nullable LocalDateTime seen;
  }

  private static final Instant NOON = Instant.parse("2024-03-01T12:00:00Z");

  private void openJobs() {
    db.execute(
        db.isSqlite()
            ? """
              create table JOB (ID integer primary key, TITLE varchar(8), STAGE text, URGENT boolean,
                FEE numeric(6,2), WEIGHT real, DUE datetime, SEEN integer);
              insert into JOB values
                (1, 'one', 'open', 'Y', 9, 0.1, '2024-03-01 12:00:00', 1709294400),
                (2, 'two', 'in progress', 'N', 10.5, 0.2, '2024-03-01T13:30:00+02:00', null),
                (3, 'three', 'open', 1, '0.30', 0.3, '2024-03-01T12:00:00.250Z', null),
                (4, 'four', 'open', 'false', 100, 0.4, '2024-03-02 08:00:00', 1709366400);
              """
            : """
              create type stage as enum ('open', 'in progress');
              create table "JOB" ("ID" serial primary key, "TITLE" varchar(8), "STAGE" stage,
                "URGENT" char(1), "FEE" numeric(6,2), "WEIGHT" real, "DUE" text, "SEEN" bigint);
              insert into "JOB" values
                (1, 'one', 'open', 'Y', 9, 0.1, '2024-03-01 12:00:00', 1709294400),
                (2, 'two', 'in progress', 'N', 10.5, 0.2, '2024-03-01T13:30:00+02:00', null),
                (3, 'three', 'open', '1', 0.3, 0.3, '2024-03-01T12:00:00.250Z', null),
                (4, 'four', 'open', 'f', 100, 0.4, '2024-03-02 08:00:00', 1709366400);
              """);
    open(Job.class);
  }

  private Job job(int id) {
    return orm.get(Job.class, id).orElseThrow();
  }

  private List<Integer> ids(String field, Object value) {
    return orm.find(Job.class).where(field, value).orderBy("id").select(job -> job.id);
  }

  @OnBothDatabases
  void everySpellingIsReadAndComparedByItsMeaning() {
    openJobs();

    assertThat(job(2).due).isEqualTo(NOON.minusSeconds(1800));
    assertThat(job(2).stage).isEqualTo(Stage.IN_PROGRESS);
    assertThat(job(1).fee).isEqualTo(new BigDecimal("9.00"));
    assertThat(job(1).seen).isEqualTo(LocalDateTime.of(2024, 3, 1, 12, 0));
    assertThat(ids("urgent", true)).containsExactly(1, 3);
    assertThat(ids("stage", Stage.IN_PROGRESS)).containsExactly(2);
    assertThat(ids("due", NOON)).containsExactly(1);
    assertThat(ids("due", Where.gt(NOON))).containsExactly(3, 4);
    assertThat(ids("seen", Where.gt(LocalDateTime.of(2024, 3, 2, 0, 0)))).containsExactly(4);
    assertThat(ids("fee", Where.lt(BigDecimal.TEN))).containsExactly(1, 3);
    assertThat(ids("weight", 0.3f)).containsExactly(3);
    assertThat(orm.find(Job.class).orderBy("due").select(job -> job.id))
        .containsExactly(2, 1, 3, 4);
    Instant noon = NOON;
    assertThat(orm.find(Job.class).where(job -> !job.urgent && job.due.isBefore(noon)).list())
        .containsExactly(job(2));
  }

  @OnBothDatabases
  void aTransactionKnowsEachOldValueAgainAndWritesInTheFormOfTheColumn() {
    openJobs();
    List<Job> jobs = orm.find(Job.class).list();
    List<String> runs = new ArrayList<>();

    orm.transaction(
        () -> {
          runs.add("run");
          for (Job job : jobs) {
            job.title = job.title.toUpperCase(Locale.ROOT);
            job.stage = job.stage == Stage.OPEN ? Stage.IN_PROGRESS : Stage.OPEN;
            job.urgent = !job.urgent;
            job.fee = job.fee.add(BigDecimal.ONE);
            job.weight *= 2;
            job.due = job.due.plusSeconds(60);
            job.seen = LocalDateTime.of(2024, 3, 1, 12, 0, 5);
          }
        });

    assertThat(runs).hasSize(1);
    assertThat(
            db.rows(
                """
                select "TITLE", cast("STAGE" as text), "URGENT", "DUE", "SEEN" from "JOB" where "ID" = 1
                """))
        .containsExactly(List.of("ONE", "in progress", "N", "2024-03-01 12:01:00", 1709294405L));
  }

  @OnBothDatabases
  void aValueThatTheColumnCannotHoldIsRefusedAtTheAssignment() {
    openJobs();
    Job job = job(1);

    assertThatThrownBy(() -> job.title = "far too long")
        .isInstanceOf(ConstraintException.class)
        .hasMessageContainingAll("Job.title", "8");
    assertThatThrownBy(() -> job.fee = new BigDecimal("0.125"))
        .isInstanceOf(ConstraintException.class)
        .hasMessageContaining("Job.fee");
    assertThat(job.title + job.fee).isEqualTo("one9.00");
  }

  @OnBothDatabases
  void anAmbiguousValueNamesTableColumnAndKey() {
    openJobs();
    db.execute("update \"JOB\" set \"DUE\" = '01/02/2024' where \"ID\" = 4");

    assertThatThrownBy(() -> job(4))
        .isInstanceOf(OrmException.class)
        .hasMessageContainingAll("table JOB", "column DUE", "key 4");
    assertThat(job(1).title).isEqualTo("one");
  }

  @Table(existing = true)
  static class Device extends Entity {
    @Id UUID serial;
    @Nullable Device hub;
  }

  @OnSqlite
  void keysKeepTheirSpellingAndJoin() {
    db.execute(
        """
        create table device (serial text primary key, hub text references device);
        insert into device values ('AAAAAAAA-0000-4000-8000-00000000000A', null),
          ('BBBBBBBB-0000-4000-8000-00000000000B', 'AAAAAAAA-0000-4000-8000-00000000000A');
        """);
    open(Device.class);
    Device leaf = orm.get(Device.class, "bbbbbbbb-0000-4000-8000-00000000000b").orElseThrow();

    new Device().hub = leaf.hub;
    orm.flush();

    assertThat(orm.find(Device.class).where("hub", leaf.hub).count()).isEqualTo(2);
    assertThat(db.number("select count(*) from device where serial = upper(serial)")).isEqualTo(3);
  }

  @Table(existing = true)
  static class Part extends Entity {
    @Id String code;
    int stock;
    @Nullable Part within;
  }

  @OnBothDatabases
  void aReferenceToAMissingRowIsNotReadAsNull() {
    db.execute(
        """
        create table part (code text primary key, stock int, within text);
        insert into part values ('bolt', 1, 'gone');
        """);
    open(Part.class);

    assertThatThrownBy(() -> assertThat(only(Part.class).within).isNull())
        .isInstanceOf(OrmException.class)
        .hasMessageContainingAll("Part.within", "gone");
  }

  @OnBothDatabases
  void aRowWithoutAKeyIsNotSkipped() {
    db.execute(
        """
      create table part (code text unique, stock int, within text);
      insert into part (stock) values (1);
      """);
    open(Part.class);

    assertThatThrownBy(() -> orm.find(Part.class).list())
        .isInstanceOf(OrmException.class)
        .hasMessageContainingAll("table part", "NULL", "code");
  }

  static class Task extends Entity {
    long id;
    boolean done;
    Instant due;
    Stage stage;
  }

  @OnBothDatabases
  void rowsTypedIntoTacitsOwnTablesLoadAndAreFound() {
    open(Task.class);
    db.execute(
        """
        insert into task (done, due, stage) values
          ('true', '2024-03-01 12:00:00+00:00', 'OPEN'), ('0', '2024-03-01T13:00+02:00', 'OPEN');
        """);

    assertThat(one(Task.class, "due", NOON).done).isTrue();
    assertThat(one(Task.class, "done", false).due).isEqualTo(NOON.minusSeconds(3600));
    assertThat(orm.find(Task.class).orderBy("due").select(task -> task.id)).containsExactly(2L, 1L);
    orm.transaction(() -> one(Task.class, "done", true).stage = Stage.IN_PROGRESS);
    assertThat(db.text("select stage from task where id = 1")).isEqualTo("IN_PROGRESS");
  }
}

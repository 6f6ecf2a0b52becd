package dev.tacit.internal.db;

import static dev.tacit.internal.db.Databases.commit;
import static dev.tacit.internal.db.Databases.failureOf;
import static dev.tacit.internal.db.Databases.logged;
import static dev.tacit.internal.db.Databases.open;
import static dev.tacit.internal.db.Databases.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tacit.ConstraintException;
import dev.tacit.internal.db.SqlFailure.Kind;
import dev.tacit.testing.Await;
import dev.tacit.testing.ChildJvm;
import dev.tacit.testing.ChildProcess;
import dev.tacit.testing.LogCapture;
import dev.tacit.testing.OnBothDatabases;
import dev.tacit.testing.OnPostgres;
import dev.tacit.testing.OnSqlite;
import dev.tacit.testing.Statements;
import dev.tacit.testing.TestDatabase;
import java.sql.SQLException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;

class SqlConnectionTest {
  private static final String ENDLESS =
      "with recursive r(n) as (select 1 union all select n from r) select count(*) from r";

  private final Statements statements = new Statements();
  private Database database;

  @BeforeEach
  void createTable(TestDatabase db) {
    db.execute(
        "create table t (n integer primary key, parent integer references t, s text unique)");
    database = open(db, statements);
  }

  @OnBothDatabases
  void onlyWhatIsCommittedAndNotUndoneIsStored(TestDatabase db) {
    try (SqlConnection abandoned = database.begin(false)) {
      abandoned.execute(insert(1));
    }
    try (SqlConnection connection = database.begin(true)) {
      connection.execute(insert(2));
      connection.savepoint(1);
      connection.execute(insert(3));
      assertThat(failureOf(() -> connection.execute(insert(2))).kind()).isEqualTo(Kind.UNIQUE);
      connection.rollbackTo(1);
      connection.release(1);
      connection.execute(insert(4));
      connection.commit();
    }
    assertThat(db.numbers("select n from t order by n")).containsExactly(2L, 4L);
    assertThat(statements.all()).hasSize(5).allMatch(sql -> sql.startsWith("insert"));
  }

  @OnBothDatabases
  void aTransactionThatTheDatabaseGaveUpNeitherGoesOnNorCommits(TestDatabase db) {
    try (SqlConnection connection = database.begin(false)) {
      connection.execute(insert(1));
      String fatal = (db.isSqlite() ? "insert or rollback" : "insert") + " into t (n) values (1)";
      failureOf(() -> connection.execute(new Sql(fatal)));
      assertThatThrownBy(() -> connection.execute(insert(2))).hasMessageContaining("rolled back");
      assertThatThrownBy(connection::commit).hasMessageContaining("rolled back");
    }
    commit(database, connection -> connection.execute(insert(3)));
    assertThat(db.numbers("select n from t")).containsExactly(3L);
  }

  @OnBothDatabases
  void aDeferredForeignKeyFailsTheCommitAndFreesTheConnection(TestDatabase db) {
    db.execute("create table child (n integer references t deferrable initially deferred)");
    SqlFailure failure = failureOf(() -> commit(database, "insert into child values (9)"));
    assertThat(failure.kind()).isEqualTo(Kind.FOREIGN_KEY);
    commit(database, "insert into t (n) values (1)");
    assertThat(db.count("child")).isZero();
  }

  @OnBothDatabases
  void aFailureNamesTheColumnButNoValue(TestDatabase db) {
    db.execute("insert into t (n, s) values (1, 'hunter2')");
    ColumnForm form = ColumnForm.text(database.dialect());
    Sql duplicate = new Sql("insert into t (n, s) values (2, ").bind(form, "hunter2").append(")");
    SqlFailure failure = failureOf(() -> commit(database, c -> c.execute(duplicate)));
    assertThat(failure.table()).isEqualTo("t");
    assertThat(failure.columns()).containsExactly("s");
    assertThat(failure.toOrmException("saving a T"))
        .isInstanceOf(ConstraintException.class)
        .hasMessageContainingAll("saving a T", duplicate.text());
    assertThat(logged(failure)).doesNotContain("hunter2");

    Sql junk = new Sql("insert into t (n) values (").bind(form, "hunter2");
    junk.append(db.isSqlite() ? ")" : "::int)");
    SqlFailure badData = failureOf(() -> commit(database, c -> c.execute(junk)));
    assertThat(badData.kind()).isEqualTo(Kind.REFUSED);
    assertThat(badData.isAboutData()).isTrue();
    assertThat(logged(badData)).doesNotContain("hunter2");
    assertThat(failureOf(() -> text(database, "select * from missing")).isAboutData()).isFalse();
  }

  @OnBothDatabases
  void aReaderCanRunItsOwnStatementAgain(TestDatabase db) {
    db.execute("insert into t (n) values (1), (2)");
    String sql = "select n from t order by n";
    try (SqlConnection connection = database.borrow()) {
      assertThat(text(connection, sql)).isEqualTo("1");
      String seen =
          connection.query(
              new Sql(sql),
              rows -> {
                StringBuilder text = new StringBuilder();
                while (rows.next()) {
                  text.append(text(connection, sql)).append(rows.getString(1));
                }
                return text.toString();
              });
      assertThat(seen).isEqualTo("1112");
    }
  }

  @OnBothDatabases
  void statementsOutliveALoanUpToABound(TestDatabase db) throws SQLException {
    for (int i = 0; i < 3 * Link.CACHED_STATEMENTS; i++) {
      assertThat(text(database, "select " + i)).isEqualTo("" + i);
    }
    Link link = database.links.take();
    assertThat(link.cachedStatements()).isEqualTo(Link.CACHED_STATEMENTS);
    database.links.giveBack(link);
  }

  @OnBothDatabases
  void aQueryInPiecesGivesItsFirstRowsBeforeItsLast(TestDatabase db) {
    Sql endless = new Sql(ENDLESS.replace("count(*)", "n")).inPieces();
    try (SqlConnection connection = database.borrow()) {
      assertThat(connection.query(endless, ResultReader::firstText).orElse("")).isEqualTo("1");
      failureOf(
          () ->
              connection.query(
                  new Sql("select * from missing").inPieces(), ResultReader::firstText));
      connection.execute(insert(1));
      assertThat(db.count("t")).as("committed by itself again").isEqualTo(1);
    }
    try (SqlConnection connection = database.begin(false)) {
      connection.execute(insert(2));
      assertThat(connection.query(endless, ResultReader::firstText).orElse("")).isEqualTo("1");
    }
    assertThat(db.count("t")).isEqualTo(1);
  }

  @OnBothDatabases
  void cancelStopsTheRunningStatement(TestDatabase db) {
    try (SqlConnection connection = database.borrow()) {
      var running = CompletableFuture.supplyAsync(() -> failureOf(() -> text(connection, ENDLESS)));
      Await.until(
          () -> {
            connection.cancel();
            return running.isDone();
          });
      assertThat(running.join().kind()).isEqualTo(Kind.LOCKED);
    }
  }

  @OnBothDatabases
  void anotherThreadCanCloseATransactionInMidStatement(TestDatabase db) {
    SqlConnection connection = database.begin(false);
    connection.execute(insert(1));
    var running = CompletableFuture.runAsync(() -> text(connection, ENDLESS));
    Await.until(() -> statements.all().contains(ENDLESS));
    connection.close();

    assertThatThrownBy(running::join).isNotNull();
    assertThatThrownBy(() -> connection.execute(insert(2))).hasMessageContaining("closed");
    commit(database, other -> other.execute(insert(3)));
    assertThat(db.numbers("select n from t")).containsExactly(3L);
  }

  @OnBothDatabases
  void anInterruptedThreadCanStillSave(TestDatabase db) {
    try (SqlConnection forcesThePoolToStart = database.borrow()) {
      Thread.currentThread().interrupt();
      commit(database, connection -> connection.execute(insert(1)));
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
    assertThat(db.count("t")).isEqualTo(1);
  }

  @OnBothDatabases
  void aListenerThatThrowsIsLoggedOnceAndStopsNothing(TestDatabase db) {
    Database listened =
        open(
            db,
            sql -> {
              throw new IllegalStateException("broken listener");
            });
    try (LogCapture log = LogCapture.start()) {
      commit(listened, "insert into t (n) values (1)");
      commit(listened, "insert into t (n) values (2)");
      assertThat(log.warnings()).hasSize(1);
    }
    assertThat(db.count("t")).isEqualTo(2);
  }

  @OnBothDatabases
  void moreThreadsThanConnectionsAllGetThrough(TestDatabase db) throws InterruptedException {
    db.execute("insert into t (n, parent) values (0, null)");
    Database second = open(db);
    List<Thread> threads =
        IntStream.range(0, 3 * OwnPool.SIZE)
            .mapToObj(i -> new Thread(() -> increment(i % 3 == 0 ? second : database, 5)))
            .toList();
    threads.forEach(Thread::start);
    for (Thread thread : threads) {
      thread.join();
    }
    assertThat(db.number("select n from t")).isEqualTo(threads.size() * 5L);
  }

  @OnSqlite
  void aWriterGetsItsTurnsBesideAProcessThatNeverPauses(TestDatabase db) {
    db.execute("insert into t (n) values (0); create table mine (n integer)");
    try (ChildProcess other = ChildJvm.of(Hog.class, db.url()).withoutAgent().start()) {
      other.awaitLine("writing");
      for (int turn = 0; turn < 5; turn++) {
        long before = db.number("select n from t");
        Await.until(() -> db.number("select n from t") > before);
        commit(database, "insert into mine values (1)");
      }
      assertThat(other.isAlive()).as(other.stderr()).isTrue();
    }
    assertThat(db.count("mine")).isEqualTo(5);
  }

  @OnSqlite
  void foreignKeysAreOffOnlyDuringAMigration(TestDatabase db) {
    try (SqlConnection migration = database.beginMigration()) {
      assertThat(text(migration, "pragma foreign_keys")).isEqualTo("0");
    }
    assertThat(failureOf(() -> commit(database, "insert into t (n, parent) values (1, 9)")).kind())
        .isEqualTo(Kind.FOREIGN_KEY);
  }

  @OnSqlite
  void aFullDiskIsAnOutage(TestDatabase db) {
    try (SqlConnection connection = database.begin(false)) {
      connection.execute("pragma max_page_count = 10");
      Sql large = new Sql("insert into t (n, s) values (1, hex(randomblob(100000)))");
      assertThat(failureOf(() -> connection.execute(large)).kind()).isEqualTo(Kind.OUTAGE);
    }
  }

  @OnPostgres
  void settingsEndWithTheirTransaction(TestDatabase db) {
    String settings =
        "select current_setting('transaction_isolation') || ' ' || current_setting('lock_timeout')";
    try (SqlConnection connection = database.begin(true)) {
      assertThat(text(connection, settings)).isEqualTo("serializable 0");
      connection.commit();
    }
    try (SqlConnection connection = database.beginBehind()) {
      assertThat(text(connection, settings)).isEqualTo("read committed 200ms");
      connection.commit();
    }
    assertThat(text(database, settings)).isEqualTo("read committed 0");
  }

  @OnPostgres
  void aTransactionIsReadCommittedWhateverTheServersDefault(TestDatabase db) {
    try (Database strict =
            open(db.url() + "&options=-cdefault_transaction_isolation=serializable");
        SqlConnection connection = strict.begin(false)) {
      assertThat(text(connection, "show transaction_isolation")).isEqualTo("read committed");
    }
  }

  @OnPostgres
  void conflictsAndLockWaitsAreToldApart(TestDatabase db) {
    db.execute("insert into t (n) values (1)");
    Sql update = new Sql("update t set s = 'x'");
    try (SqlConnection late = database.begin(true)) {
      text(late, "select n from t");
      try (SqlConnection holder = database.begin(false);
          SqlConnection behind = database.beginBehind()) {
        holder.execute(update);
        assertThat(failureOf(() -> behind.execute(update)).kind()).isEqualTo(Kind.LOCKED);
        holder.commit();
      }
      assertThat(failureOf(() -> late.execute(update)).kind()).isEqualTo(Kind.CONFLICT);
    }
  }

  private static Sql insert(int n) {
    return new Sql("insert into t (n) values (" + n + ")");
  }

  /** Reads before it writes, which is what fails on SQLite unless the lock is taken first. */
  private static void increment(Database database, int times) {
    for (int i = 0; i < times; i++) {
      commit(
          database,
          connection -> {
            text(connection, "select n from t");
            connection.execute(new Sql("update t set n = n + 1"));
          });
    }
  }

  static final class Hog {
    public static void main(String[] args) throws InterruptedException {
      Database database = open(args[0]);
      System.out.println("writing");
      while (true) {
        try (SqlConnection connection = database.begin(false)) {
          connection.execute(new Sql("update t set n = n + 1"));
          Thread.sleep(50);
          connection.commit();
        }
      }
    }
  }
}

package dev.tacit.internal.db;

import static dev.tacit.internal.db.Databases.commit;
import static dev.tacit.internal.db.Databases.failureOf;
import static dev.tacit.internal.db.Databases.open;
import static dev.tacit.internal.db.Databases.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tacit.internal.db.SqlFailure.Kind;
import dev.tacit.testing.Await;
import dev.tacit.testing.CuttingRelay;
import dev.tacit.testing.CuttingRelay.Cut;
import dev.tacit.testing.OnPostgres;
import dev.tacit.testing.TestDatabase;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.BeforeEach;

class OutageTest {
  private static final String INSERT = "insert into t values (1)";
  private static final String RECEIPTS =
      "create table tacit_receipt (writer uuid primary key, counter bigint not null,"
          + " written_at timestamptz not null)";

  @BeforeEach
  void createTable(TestDatabase db) {
    db.execute("create table t (n integer)");
  }

  static void endOtherSessions(TestDatabase db) {
    db.execute(
        "select pg_terminate_backend(pid, 10000) from pg_stat_activity where datname ="
            + " current_database() and pid <> pg_backend_pid() and backend_type = 'client backend'");
  }

  @OnPostgres
  void aDeadConnectionFailsNeitherAReadNorANewTransaction(TestDatabase db) {
    Database database = open(db);
    endOtherSessions(db);
    assertThat(text(database, "select 1")).isEqualTo("1");
    endOtherSessions(db);
    commit(database, INSERT);
    endOtherSessions(db);
    try (SqlConnection connection = database.begin(true)) {
      assertThat(text(connection, "show transaction_isolation")).isEqualTo("serializable");
    }
    assertThat(db.count("t")).isEqualTo(1);
  }

  @OnPostgres
  void aTransactionUnderWayIsNotMovedToAnotherConnection(TestDatabase db) {
    try (SqlConnection connection = open(db).begin(false)) {
      connection.execute(new Sql(INSERT));
      endOtherSessions(db);
      assertThat(failureOf(() -> connection.execute(new Sql(INSERT))).kind())
          .isEqualTo(Kind.OUTAGE);
      assertThat(failureOf(connection::commit).kind()).isEqualTo(Kind.OUTAGE);
    }
    assertThat(db.count("t")).isZero();
  }

  @OnPostgres
  void aReadOnlyServerIsAnOutageThatANewConnectionCanEnd(TestDatabase db) throws SQLException {
    String alter = "alter database \"" + db.text("select current_database()") + "\" ";
    try (Connection admin = db.connect()) {
      admin.createStatement().execute(alter + "set default_transaction_read_only = on");
      Database database;
      try {
        database = open(db);
        assertThat(failureOf(() -> commit(database, INSERT)).kind()).isEqualTo(Kind.OUTAGE);
        assertThat(text(database, "show transaction_read_only")).isEqualTo("on");
      } finally {
        admin.createStatement().execute(alter + "reset default_transaction_read_only");
      }
      commit(database, INSERT);
    }
    assertThat(db.count("t")).isEqualTo(1);
  }

  @OnPostgres
  void aUrlWithTwoHostsMovesToTheSecondAndWithoutEitherIsAnOutage(TestDatabase db)
      throws IOException {
    CuttingRelay first = db.closeAfterTest(new CuttingRelay(db.url()));
    CuttingRelay second = db.closeAfterTest(new CuttingRelay(db.url()));
    String firstHost = first.url().split("/", -1)[2];
    try (Database database = open(second.url().replace("//", "//" + firstHost + ","))) {
      commit(database, INSERT);
      assertThat(second.requests()).isZero();
      first.close();
      commit(database, INSERT);
      second.close();
      SqlFailure failure = failureOf(() -> commit(database, INSERT));
      assertThat(failure.kind()).isEqualTo(Kind.OUTAGE);
      assertThat(failure).hasMessageContaining("refused");
    }
    assertThat(db.count("t")).isEqualTo(2);
  }

  @OnPostgres
  void beginningCostsNoRoundTrip(TestDatabase db) throws IOException {
    CuttingRelay relay = db.closeAfterTest(new CuttingRelay(db.url()));
    try (Database database = open(relay.url());
        SqlConnection connection = database.begin(false)) {
      int before = relay.requests();
      connection.execute(new Sql(INSERT));
      connection.commit();
      assertThat(relay.requests() - before).isEqualTo(2);
    }
  }

  @OnPostgres
  void theOutcomeOfALostCommitIsFoundOutWithAndWithoutReceipts(TestDatabase db) throws IOException {
    CuttingRelay relay = db.closeAfterTest(new CuttingRelay(db.url()));
    try (Database database = open(relay.url())) {
      for (int round = 0; round < 2; round++) {
        for (Cut cut : new Cut[] {Cut.LOSE_REQUEST, Cut.LOSE_ANSWER, Cut.LOSE_REQUEST}) {
          long before = db.count("t");
          loseCommit(database, relay, cut);
          boolean committed = cut == Cut.LOSE_ANSWER;
          Await.until(() -> answers(database));
          assertThat(database.lastBehindCommitted()).isEqualTo(committed);
          assertThat(db.count("t") - before).isEqualTo(committed ? 1 : 0);
        }
        if (round == 0) {
          db.execute(RECEIPTS);
        }
      }
      assertThat(db.count("tacit_receipt")).isEqualTo(1);
    }
  }

  @OnPostgres
  void aCommitStillUnderWayIsWaitedFor(TestDatabase db) throws IOException, SQLException {
    db.execute(RECEIPTS);
    db.execute(
        "create function stall() returns trigger language plpgsql as"
            + " 'begin set local lock_timeout = 0; perform pg_advisory_xact_lock(1); return null; end';"
            + " create constraint trigger stall after insert on t initially deferred"
            + " for each row execute function stall()");
    CuttingRelay relay = db.closeAfterTest(new CuttingRelay(db.url()));
    try (Database database = open(relay.url())) {
      CompletableFuture<Boolean> answer;
      try (Connection blocker = db.connect()) {
        blocker.createStatement().execute("select pg_advisory_lock(1)");
        loseCommit(database, relay, Cut.LOSE_ANSWER);
        answer = CompletableFuture.supplyAsync(database::lastBehindCommitted);
        Await.until(() -> db.number("select count(*) from pg_locks where not granted") == 2);
      }
      assertThat(answer.join()).isTrue();
    }
    assertThat(db.count("t")).isEqualTo(1);
  }

  @OnPostgres
  void receiptsGoAtCloseOrWithAge(TestDatabase db) {
    db.execute(RECEIPTS);
    db.execute(
        "insert into tacit_receipt values (gen_random_uuid(), 100, now() - interval '1 year'),"
            + " (gen_random_uuid(), 200, now() - interval '1 day')");
    try (Database database = open(db.url())) {
      try (SqlConnection connection = database.beginBehind()) {
        connection.commit();
      }
      assertThat(db.numbers("select counter from tacit_receipt")).containsOnly(1L, 200L);
    }
    assertThat(db.numbers("select counter from tacit_receipt")).containsExactly(200L);
  }

  private static void loseCommit(Database database, CuttingRelay relay, Cut cut) {
    try (SqlConnection connection = database.beginBehind()) {
      connection.execute(new Sql(INSERT));
      relay.cutNext(cut);
      assertThat(failureOf(connection::commit).kind()).isEqualTo(Kind.COMMIT_UNKNOWN);
    }
  }

  private static boolean answers(Database database) {
    try {
      database.lastBehindCommitted();
      return true;
    } catch (SqlFailure notYet) {
      return false;
    }
  }
}

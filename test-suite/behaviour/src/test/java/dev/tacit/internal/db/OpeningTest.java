package dev.tacit.internal.db;

import static dev.tacit.internal.db.Databases.commit;
import static dev.tacit.internal.db.Databases.logged;
import static dev.tacit.internal.db.Databases.open;
import static dev.tacit.internal.db.Databases.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tacit.OrmException;
import dev.tacit.testing.ChildJvm;
import dev.tacit.testing.OnBothDatabases;
import dev.tacit.testing.OnPostgres;
import dev.tacit.testing.OnSqlite;
import dev.tacit.testing.TestDatabase;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OpeningTest {
  @OnSqlite
  void everySqliteConnectionIsDurableAndChecksForeignKeys(TestDatabase db) {
    Database database = open(db);
    try (SqlConnection first = database.borrow();
        SqlConnection pooled = database.borrow()) {
      for (SqlConnection connection : new SqlConnection[] {first, pooled}) {
        assertThat(text(connection, "pragma journal_mode")).isEqualTo("wal");
        assertThat(text(connection, "pragma synchronous")).isEqualTo("2");
        assertThat(text(connection, "pragma foreign_keys")).isEqualTo("1");
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {":memory:", "", "file::memory:?cache=shared", "file:x?mode=memory"})
  void anInMemoryDatabaseIsSharedByThreadsAndByNothingElse(String name) {
    Path file;
    try (Database database = open("jdbc:sqlite:" + name);
        Database other = open("jdbc:sqlite:" + name)) {
      commit(database, "create table t (n integer)");
      commit(database, "insert into t values (1)");
      try (SqlConnection writing = database.begin(false)) {
        writing.execute(new Sql("insert into t values (2)"));
        var seen = CompletableFuture.supplyAsync(() -> text(database, "select count(*) from t"));
        assertThat(seen.join()).isEqualTo("1");
      }
      assertThat(text(other, "select count(*) from sqlite_master")).isEqualTo("0");
      file = Path.of(text(database, "select file from pragma_database_list"));
    }
    assertThat(file.getParent()).doesNotExist();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "postgres://ada:hunter2@127.0.0.1:PORT/app",
        "jdbc:mysql://127.0.0.1:PORT/app?password=hunter2",
        "jdbc:sqlserver://127.0.0.1:PORT;password=hunter2",
        "jdbc:postgresql://ada:hunter2@127.0.0.1:PORT/app",
        "jdbc:postgresql://ada:hunter2?x@127.0.0.1:PORT/app",
        "jdbc:postgresql://127.0.0.1:PORT/app&password=hunter2",
        "jdbc:postgresql://127.0.0.1:PORT/app?password=hunter2%",
        "jdbc:postgresql://127.0.0.1:PORT/app?user=ada&password=x@hunter2",
        "jdbc:postgresql://127.0.0.1:PORTx/app?password=hunter2"
      })
  void aBadUrlOrAClosedPortIsReportedWithoutThePassword(String url) throws IOException {
    String port;
    try (ServerSocket unused = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = Integer.toString(unused.getLocalPort());
    }
    assertThatThrownBy(() -> open(url.replace("PORT", port)))
        .isInstanceOf(OrmException.class)
        .hasMessageContainingAll("Cannot open", "127.0.0.1:" + port)
        .satisfies(e -> assertThat(logged(e)).doesNotContain("hunter2"));
  }

  @OnPostgres
  void credentialsOverrideTheUrl(TestDatabase db) {
    var settings = new DatabaseSettings(db.url(), "nobody", "hunter2", null, null);
    assertThatThrownBy(() -> Database.open(settings))
        .hasMessageContaining("role \"nobody\" does not exist")
        .satisfies(e -> assertThat(logged(e) + settings).doesNotContain("hunter2"));
  }

  @OnSqlite
  void aFileThatCannotBeUsedIsNamed(TestDatabase db) throws IOException {
    Files.writeString(db.file(), "These words are not a database. ".repeat(20));
    assertThatThrownBy(() -> open(db.url()))
        .isInstanceOf(OrmException.class)
        .hasMessageContainingAll(db.url(), "not a database");
    assertThatThrownBy(() -> open(db.url() + "-missing/app.db"))
        .isInstanceOf(OrmException.class)
        .hasMessageContaining("-missing/app.db");
  }

  @OnSqlite
  void aReadOnlyFileCanBeRead(TestDatabase db) {
    db.execute("create table t (n integer); insert into t values (7)");
    try (Database database = open("jdbc:sqlite:file:" + db.file() + "?mode=ro")) {
      assertThat(text(database, "select n from t")).isEqualTo("7");
      assertThatThrownBy(() -> commit(database, "delete from t")).hasMessageContaining("readonly");
    }
  }

  @Test
  void noDatabaseIsAnError() {
    assertThatThrownBy(() -> Database.open(new DatabaseSettings(null, null, null, null, null)))
        .hasMessageContaining("Call url() or dataSource()");
  }

  @OnBothDatabases
  void openingAndPoolingPrintNothingAndLeaveNoThreadToWaitFor(TestDatabase db) {
    var result = ChildJvm.of(TwoConnections.class, db.url()).withoutAgent().run().assertSuccess();
    assertThat(result.lines()).containsExactly("12");
    assertThat(result.stderr()).isEmpty();
  }

  static final class TwoConnections {
    public static void main(String[] args) {
      Database database = open(args[0]);
      System.out.println(text(database.borrow(), "select 1") + text(database.borrow(), "select 2"));
    }
  }
}

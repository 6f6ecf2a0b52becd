package dev.tacit.operations;

import dev.tacit.testing.Await;
import dev.tacit.testing.ChildProcess;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A primary and its synchronous standby, on the loopback address. */
final class ReplicatedPostgres implements AutoCloseable {
  private final Path directory;
  private final List<EmbeddedPostgres> running = new ArrayList<>();
  private int primaryPort;
  private int standbyPort;

  ReplicatedPostgres(Path directory) {
    this.directory = directory;
  }

  /** The embedded binaries lack pg_basebackup, so the standby is a copy of the stopped primary. */
  void start() throws IOException {
    Path primary = directory.resolve("primary");
    Path standby = directory.resolve("standby");
    server(primary).start().close();
    try (Stream<Path> files = Files.walk(primary)) {
      for (Path file : files.toList()) {
        Files.copy(
            file, standby.resolve(primary.relativize(file)), StandardCopyOption.COPY_ATTRIBUTES);
      }
    }
    configure(primary, "synchronous_standby_names = '*'");
    running.add(server(primary).start());
    primaryPort = running.get(0).getPort();
    configure(
        standby, "primary_conninfo = 'host=127.0.0.1 user=postgres port=" + primaryPort + "'");
    Files.createFile(standby.resolve("standby.signal"));
    running.add(server(standby).start());
    standbyPort = running.get(1).getPort();
    String state = "select sync_state from pg_stat_replication";
    Await.until(
        "a synchronous standby", () -> Tellers.texts(url(primaryPort), state).contains("sync"));
  }

  private EmbeddedPostgres.Builder server(Path data) {
    var log = ProcessBuilder.Redirect.appendTo(directory.resolve("log").toFile());
    return EmbeddedPostgres.builder()
        .setDataDirectory(data)
        .setCleanDataDirectory(false)
        .setPGStartupWait(Duration.ofSeconds(60))
        .setServerConfig("synchronous_commit", "on")
        .setOutputRedirector(log)
        .setErrorRedirector(log);
  }

  private static void configure(Path data, String setting) throws IOException {
    Files.writeString(data.resolve("postgresql.conf"), setting + "\n", StandardOpenOption.APPEND);
  }

  /** Names the standby first, so that the driver has to find the primary. */
  String multiHostUrl() {
    return "jdbc:postgresql://127.0.0.1:%d,127.0.0.1:%d/postgres?user=postgres"
        .formatted(standbyPort, primaryPort);
  }

  String standbyUrl() {
    return url(standbyPort);
  }

  private static String url(int port) {
    return "jdbc:postgresql://127.0.0.1:" + port + "/postgres?user=postgres";
  }

  /** Returns once the primary holds commits that the standby will never get. */
  void cutReplication() throws SQLException {
    try (Connection standby = DriverManager.getConnection(standbyUrl());
        Statement statement = standby.createStatement()) {
      statement.execute("alter system set primary_conninfo = ''");
      statement.execute("select pg_reload_conf()");
    }
    String stranded =
        "select exists (select from pg_stat_activity where wait_event = 'SyncRep')"
            + " and not exists (select from pg_stat_replication)";
    Await.until("stranded commits", () -> Tellers.texts(url(primaryPort), stranded).contains("t"));
  }

  /** On SIGQUIT every process exits at once, with no checkpoint and nothing more replicated. */
  void crashPrimary() throws IOException {
    Path pidFile = directory.resolve("primary/postmaster.pid");
    String pid = Files.readAllLines(pidFile).get(0);
    try (ChildProcess kill =
        ChildProcess.start(new ProcessBuilder("sh", "-c", "kill -QUIT " + Long.parseLong(pid)))) {
      kill.awaitExit().assertSuccess();
    }
    Await.until("the primary's end", () -> !Files.exists(pidFile));
  }

  void promoteStandby() throws SQLException {
    if (!Tellers.texts(standbyUrl(), "select pg_promote()").contains("t")) {
      throw new IllegalStateException("The standby was not promoted");
    }
  }

  @Override
  public void close() throws IOException {
    for (EmbeddedPostgres server : running) {
      server.close();
    }
  }
}

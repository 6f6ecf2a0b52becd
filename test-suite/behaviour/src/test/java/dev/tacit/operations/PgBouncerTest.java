package dev.tacit.operations;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tacit.testing.Await;
import dev.tacit.testing.ChildProcess;
import dev.tacit.testing.PostgresServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** Runs with {@code -Dtacit.pgbouncer=/path/to/pgbouncer}. */
@EnabledIfSystemProperty(named = "tacit.pgbouncer", matches = ".+")
class PgBouncerTest {
  /** Fewer server connections than threads, each wiped after every transaction. */
  private static final String SETTINGS =
      """
      [databases]
      postgres = host=127.0.0.1 port=%d user=postgres
      [pgbouncer]
      listen_addr = 127.0.0.1
      listen_port = %d
      unix_socket_dir =
      auth_type = any
      pool_mode = transaction
      default_pool_size = 4
      server_round_robin = 1
      server_reset_query = DISCARD ALL
      server_reset_query_always = 1
      ignore_startup_parameters = extra_float_digits
      """;

  @Test
  void worksInTransactionModeAndThroughThePoolersRestart(@TempDir Path directory) throws Exception {
    int port = freePort();
    String url = "jdbc:postgresql://127.0.0.1:" + port + "/postgres?user=postgres";
    try (PostgresServer server = PostgresServer.start()) {
      // PgBouncer refuses to run as root.
      String user = System.getProperty("user.name").equals("root") ? "user = nobody\n" : "";
      Path settings = directory.resolve("pgbouncer.ini");
      Files.writeString(settings, SETTINGS.formatted(server.port(), port) + user);
      try (ChildProcess pooler = start(settings);
          Tellers tellers = new Tellers(url)) {
        tellers.awaitProgress();
        assertThat(tellers.errors()).isEmpty();

        pooler.kill();

        try (ChildProcess restarted = start(settings)) {
          tellers.awaitProgress();
          tellers.audit(server.url());
          assertThat(restarted.isAlive()).isTrue();
        }
      }
    }
  }

  private static ChildProcess start(Path settings) {
    ChildProcess pooler =
        ChildProcess.start(
            new ProcessBuilder(System.getProperty("tacit.pgbouncer"), settings.toString()));
    Await.until(() -> !pooler.isAlive() || pooler.stderr().contains("process up"));
    assertThat(pooler.isAlive()).as(pooler.stderr()).isTrue();
    return pooler;
  }

  private static int freePort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    }
  }
}

package dev.tacit.testing;

import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * A real PostgreSQL server, for a test that must stop and restart one. Other tests share a server
 * through {@link OnBothDatabases}, since a start takes seconds.
 *
 * <p>Its collation is ICU's en-US, so SQL that relies on the default order of text sorts
 * differently from Java and SQLite.
 */
public final class PostgresServer implements AutoCloseable {
  private final Path directory = TempFiles.newDirectory("postgres");
  private final Thread stopAtExit = new Thread(this::destroy, "stop-postgres");
  private @Nullable EmbeddedPostgres running;
  private int port;

  private PostgresServer() {}

  /** Starts a server on a free port. It stops at {@link #close}, or else when the JVM exits. */
  public static PostgresServer start() {
    PostgresServer server = new PostgresServer();
    Runtime.getRuntime().addShutdownHook(server.stopAtExit);
    server.restart();
    return server;
  }

  public synchronized int port() {
    return port;
  }

  /** The URL of the server's default database. */
  public String url() {
    return url("postgres");
  }

  String url(String database) {
    return "jdbc:postgresql://127.0.0.1:" + port() + "/" + database + "?user=postgres";
  }

  /** The server's default database. Closing it leaves the server and the data as they are. */
  public TestDatabase database() {
    return new TestDatabase(url(), () -> {});
  }

  /** Ends all connections and stops the server, keeping its data. */
  public synchronized void stop() {
    if (running == null) {
      return;
    }
    try {
      running.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    running = null;
  }

  /** Stops the server if it runs, and starts it on the same port with the same data. */
  public synchronized void restart() {
    stop();
    var log = ProcessBuilder.Redirect.appendTo(directory.resolve("log").toFile());
    try {
      running =
          EmbeddedPostgres.builder()
              .setDataDirectory(directory.resolve("data"))
              .setCleanDataDirectory(false)
              .setRegisterShutdownHook(false)
              .setPort(port)
              .setPGStartupWait(Duration.ofSeconds(60))
              .setLocaleConfig("locale", "C")
              .setLocaleConfig("locale-provider", "icu")
              .setLocaleConfig("icu-locale", "en-US")
              .setServerConfig("fsync", "off")
              .setServerConfig("full_page_writes", "off")
              // The library turns this off, which would change what a commit means.
              .setServerConfig("synchronous_commit", "on")
              .setServerConfig("autovacuum", "off")
              .setOutputRedirector(log)
              .setErrorRedirector(log)
              .start();
      port = running.getPort();
    } catch (IOException | RuntimeException e) {
      throw new IllegalStateException("PostgreSQL did not start. Its log:\n" + log(), e);
    }
  }

  /** What the server has logged so far. */
  public String log() {
    try {
      return Files.readString(directory.resolve("log"));
    } catch (IOException e) {
      return "(unreadable: " + e + ")";
    }
  }

  @Override
  public void close() {
    Runtime.getRuntime().removeShutdownHook(stopAtExit);
    destroy();
  }

  private void destroy() {
    stop();
    TempFiles.delete(directory);
  }
}

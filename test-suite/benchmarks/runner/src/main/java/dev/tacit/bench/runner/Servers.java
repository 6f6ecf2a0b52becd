package dev.tacit.bench.runner;

import dev.tacit.bench.Db;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The databases of one run: a SQLite file, and a PostgreSQL server started on first use. */
final class Servers implements AutoCloseable {
  private static final Path SQLITE_FILE = Fork.WORK.resolve("benchmark.db");

  private EmbeddedPostgres postgres;

  /** Returns a URL to work in. A SQLite file is new each time, so none inherits free pages. */
  String url(Db db) throws IOException {
    if (db == Db.SQLITE) {
      deleteSqliteFile();
      return "jdbc:sqlite:" + SQLITE_FILE;
    }
    if (postgres == null) {
      var log = ProcessBuilder.Redirect.appendTo(Fork.WORK.resolve("postgres.log").toFile());
      // The library turns off the first two. These are PostgreSQL's own defaults.
      postgres =
          EmbeddedPostgres.builder()
              .setServerConfig("fsync", "on")
              .setServerConfig("synchronous_commit", "on")
              .setServerConfig("max_connections", "100")
              .setOutputRedirector(log)
              .setErrorRedirector(log)
              .start();
    }
    return "jdbc:postgresql://127.0.0.1:" + postgres.getPort() + "/postgres?user=postgres";
  }

  @Override
  public void close() throws IOException {
    if (postgres != null) {
      postgres.close();
    }
    deleteSqliteFile();
  }

  private static void deleteSqliteFile() throws IOException {
    for (String suffix : List.of("", "-wal", "-shm")) {
      Files.deleteIfExists(Path.of(SQLITE_FILE + suffix));
    }
  }
}

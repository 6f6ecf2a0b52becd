package dev.tacit.internal.db;

import dev.tacit.OrmException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * Stands in for an in-memory SQLite database. A real one either belongs to one connection, or makes
 * readers wait for a writer; only a file has the write-ahead log that lets them go on.
 */
final class TemporaryDatabaseFile {
  private final Path path;
  private final List<File> filesThenDirectory;

  TemporaryDatabaseFile() {
    Path directory;
    try {
      directory = Files.createTempDirectory("tacit-memory-");
    } catch (IOException e) {
      throw new OrmException(
          "Cannot open an in-memory SQLite database: it is kept in a temporary file, and none can"
              + " be made. Point -Djava.io.tmpdir at a writable directory.",
          e);
    }
    path = directory.resolve("db");
    filesThenDirectory =
        List.of(
            path.toFile(), new File(path + "-wal"), new File(path + "-shm"), directory.toFile());
    // The JVM deletes in reverse order, and only after the hook that saves the last changes.
    for (int i = filesThenDirectory.size() - 1; i >= 0; i--) {
      filesThenDirectory.get(i).deleteOnExit();
    }
  }

  Path path() {
    return path;
  }

  void delete() {
    for (File file : filesThenDirectory) {
      // What cannot be deleted now gets another try at exit.
      boolean unused = file.delete();
    }
  }
}
